using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine.Tests.Zonal;

internal sealed record Bidder(
    int Zone,
    double ScheduleMw,
    BidBlock[] Up,
    BidBlock[] Down,
    double? RampUp = null,
    double? RampDown = null,
    double PreviousMw = 0
);

internal static class ZonalCases
{
    /// <param name="loads">By zone, then by interval.</param>
    /// <param name="bidders">Named P0, P1 and so on.</param>
    /// <param name="cscs">Each with its shift factors by zone.</param>
    public static MarketCase Of(double[][] loads, Bidder[] bidders, params (double LimitMw, double[] Factors)[] cscs) =>
        PortfolioOffers.Add(
            new()
            {
                Buses = [.. loads.Select((_, zone) => new Bus($"Z{zone}"))],
                Times = [.. loads[0].Select((_, i) => CaseTimeline.DefaultTime.AddMinutes(15 * i))],
                Loads =
                [
                    .. loads.Select(
                        (mw, zone) => new LoadSeries(zone, null, new([.. Enumerable.Range(0, mw.Length)], mw))
                    ),
                ],
                Constraints =
                [
                    .. cscs.Select(
                        (csc, k) =>
                            new ListedConstraint($"C{k}", csc.LimitMw)
                            {
                                ShiftFactors = [.. csc.Factors.Select((sf, z) => new BusShiftFactor(z, sf))],
                            }
                    ),
                ],
                Resources =
                [
                    .. bidders.Select(
                        (b, r) =>
                            new Resource($"P{r}", b.Zone, 0, 0)
                            {
                                OutputScheduleMw = b.ScheduleMw,
                                RampUpMwMin = b.RampUp,
                                RampDownMwMin = b.RampDown,
                            }
                    ),
                ],
            },
            [.. bidders.Select(b => new Portfolio(new([0], [b.Up]), new([0], [b.Down]), new([0], [b.PreviousMw])))]
        );

    public static Market Under2005(this MarketCase source) =>
        Market.Create(source, BuiltInVersions.Zonal2005.Parameters);
}
