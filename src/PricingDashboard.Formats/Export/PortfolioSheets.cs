using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>
/// A zonal case's schedules and bids. Its resources' limits and curves follow from them, unless a what-if changed a
/// curve.
/// </summary>
internal static class PortfolioSheets
{
    public static IEnumerable<CaseSheet> Of(MarketCase source)
    {
        var all = Enumerable.Range(0, source.Portfolios.Count);
        var fromBids = PortfolioOffers.Add(source, source.Portfolios);
        var telemetry = source.Telemetry.ToDictionary(
            series => (series.Resource, series.Field),
            series => series.Values
        );
        return
        [
            new(
                "portfolios",
                "qse zone time schedule_mw ramp_up_mw_min ramp_down_mw_min previous_deployment_mw status",
                all.SelectMany(r => Schedules(source, r, field => telemetry.GetValueOrDefault((r, field))))
            ),
            new(
                "balancing_bids",
                "qse zone time direction mw price",
                from r in all
                from way in new[]
                {
                    (Name: "up", Bids: source.Portfolios[r].UpBids),
                    (Name: "down", Bids: source.Portfolios[r].DownBids),
                }
                from bids in CaseSheet.Timed(source, way.Bids)
                from block in bids.Value
                select (object?[])
                    [
                        source.Resources[r].Qse,
                        source.Buses[source.Resources[r].Bus].Id,
                        bids.Time,
                        way.Name,
                        block.Mw,
                        block.Price,
                    ]
            ),
            ResourceSheets.Offers(
                RecordTables.PortfolioOffers,
                source,
                [.. all.Where(r => !Points(source, r).SequenceEqual(Points(fromBids, r)))]
            ),
        ];
    }

    private static IEnumerable<OfferPoint> Points(MarketCase source, int r) =>
        source
            .Offers.Where(series => series.Resource == r)
            .SelectMany(series => series.Curves.Values)
            .Prepend(source.Resources[r].Offer)
            .SelectMany(curve => curve?.Points ?? []);

    private static IEnumerable<object?[]> Schedules(
        MarketCase source,
        int r,
        Func<TelemetryField, Series<double>?> telemetry
    )
    {
        var unit = source.Resources[r];
        var previous = source.Portfolios[r].PreviousDeploymentMw;
        var zone = source.Buses[unit.Bus].Id;
        var status = unit.Status == ResourceStatus.On ? null : unit.Status.Code();
        var schedule = telemetry(TelemetryField.OutputScheduleMw);
        var up = telemetry(TelemetryField.RampUpMwMin);
        var down = telemetry(TelemetryField.RampDownMwMin);
        if (unit.OutputScheduleMw is double standing)
        {
            yield return
            [
                unit.Qse,
                zone,
                null,
                standing,
                unit.RampUpMwMin,
                unit.RampDownMwMin,
                Stated(schedule, 0) is null ? Stated(previous, 0) : null,
                status,
            ];
        }

        foreach (var t in schedule?.Intervals ?? [])
        {
            yield return
            [
                unit.Qse,
                zone,
                source.Times[t],
                Stated(schedule, t),
                Stated(up, t),
                Stated(down, t),
                Stated(previous, t),
                status,
            ];
        }
    }

    private static double? Stated(Series<double>? series, int interval) =>
        series is not null && Array.BinarySearch(series.Intervals, interval) is >= 0 and var position
            ? series.Values[position]
            : null;
}
