using PricingDashboard.Engine.Zonal;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Zonal;

public class BalancingSettlementTests
{
    [Fact]
    public async Task Each_interval_s_deployment_is_valued_at_its_own_MCPE()
    {
        // Against a schedule of 100 MW: 20 up at $30, 60 up at $45, then 40 down at $12, for a quarter hour each.
        var market = ZonalCases
            .Of(
                [
                    [120, 160, 60],
                ],
                [new(0, 100, [new(40, 30), new(40, 45)], [new(50, 12)])]
            )
            .Under2005();

        var total = (await BalancingSettlement.OfAsync(market, market.Price().ToAsyncEnumerable())).Total;

        AssertNear(
            [75, 20, 10, 150 + 675, 120, 705],
            [total.ScheduledMwh, total.UpMwh, total.DownMwh, total.UpAmount, total.DownAmount, total.NetAmount]
        );
    }

    [Fact]
    public async Task A_portfolio_is_settled_in_its_zone_and_a_QSE_over_its_zones()
    {
        // The CSC moves 40 MW from Z0, where the MCPE is $15, to Z1, where it is $50.
        var source = ZonalCases.Of(
            [
                [100],
                [400],
            ],
            [new(0, 300, [], [new(100, 15)]), new(1, 200, [new(100, 50)], [])],
            (80, [0.3, -0.2])
        );
        source = source with { Resources = [.. source.Resources.Select(unit => unit with { Qse = "A" })] };
        var market = source.Under2005();

        var settled = await BalancingSettlement.OfAsync(market, market.Price().ToAsyncEnumerable());

        AssertNear([-150, 500], settled.Zones.Select(zone => zone.Balancing.NetAmount));
        AssertNear([350], settled.Qses.Select(qse => qse.Balancing.NetAmount));
    }
}
