using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// Writes bids as ordinary limits and offers around the schedule, so that whatever reads or changes a resource serves a
/// portfolio too.
/// </summary>
public static class PortfolioOffers
{
    /// <param name="source">A case whose resources have schedules and ramp rates only.</param>
    /// <param name="portfolios">One for each resource.</param>
    public static MarketCase Add(MarketCase source, IReadOnlyList<Portfolio> portfolios)
    {
        var resources = source.Resources.ToArray();
        var telemetry = source.Telemetry.ToList();
        var offers = new List<OfferSeries>();
        var schedules = source
            .Telemetry.Where(series => series.Field == TelemetryField.OutputScheduleMw)
            .ToDictionary(s => s.Resource, s => s.Values);
        foreach (var (r, portfolio) in portfolios.Index())
        {
            var schedule = schedules.GetValueOrDefault(r) ?? new([], []);
            int[] changes =
            [
                .. schedule
                    .Intervals.Union(portfolio.UpBids.Intervals)
                    .Union(portfolio.DownBids.Intervals)
                    .Union([0])
                    .Order(),
            ];
            var states = Array.ConvertAll(changes, interval =>
                Around(
                    schedule.PositionAt(interval) < 0
                        ? source.Resources[r].OutputScheduleMw ?? 0
                        : schedule.At(interval),
                    portfolio.Stack(interval)
                )
            );
            var first = states[0];
            resources[r] = resources[r] with
            {
                LslMw = first.Lsl,
                HslMw = first.Hsl,
                Offer = first.Curve.Points.Count > 0 ? first.Curve : null,
            };
            if (changes.Length > 1)
            {
                telemetry.Add(new(r, TelemetryField.LslMw, new(changes, [.. states.Select(state => state.Lsl)])));
                telemetry.Add(new(r, TelemetryField.HslMw, new(changes, [.. states.Select(state => state.Hsl)])));
                offers.Add(new(r, new(changes, [.. states.Select(state => state.Curve)])));
            }
        }

        return source with
        {
            Portfolios = portfolios,
            Resources = resources,
            Telemetry = telemetry,
            Offers = offers,
        };
    }

    private static (double Lsl, double Hsl, OfferCurve Curve) Around(double scheduleMw, List<StackedBid> stack)
    {
        OfferPoint[] points =
        [
            .. stack.SelectMany(bid =>
                new OfferPoint[] { new(scheduleMw + bid.FromMw, bid.Price), new(scheduleMw + bid.ToMw, bid.Price) }
            ),
        ];
        return points.Length == 0 ? (scheduleMw, scheduleMw, new([])) : (points[0].Mw, points[^1].Mw, new(points));
    }
}
