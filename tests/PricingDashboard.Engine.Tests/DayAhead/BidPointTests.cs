using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

/// <summary>On two buses at $10 and $30 with 25 and 75 MW of load and 60 MW between them, and a dead one.</summary>
public class BidPointTests
{
    private static readonly int[] Buses = [0, 1, 2];

    [Theory]
    [InlineData("Zone", 22, 0, 25, 85, 15)]
    [InlineData("Zone", 26, 20, 25, 90, 30)]
    [InlineData("Hub", 22, 20, 20, 95, 25)]
    public void A_bid_is_spread_by_load_at_a_zone_and_equally_at_a_hub(
        string point,
        double limit,
        double cleared,
        double price,
        double cheapMw,
        double dearMw
    )
    {
        var hour = Clear(new("B", BidKind.EnergyBid, 0, 20, limit) { Point = point });

        var award = Assert.Single(hour.Commitment().Bids);
        AssertNear([cleared, price, cheapMw, dearMw], [award.Mw, award.Price, .. hour.BasePoints]);
    }

    [Fact]
    public void A_path_from_a_hub_to_a_zone_pays_their_difference()
    {
        // Of each MW, a half less a quarter crosses the line.
        var hour = Clear(
            new("P", BidKind.PtpBid, 0, 40, 6)
            {
                Point = "Hub",
                Sink = 0,
                SinkPoint = "Zone",
            }
        );
        var lines = SettlementAccumulator.Settle(hour.Market, [hour.Result]).Statement;

        AssertNear([25 - 20, 75, 25], [hour.Commitment().Bids[0].Price, .. hour.BasePoints]);
        Assert.Equal(40 * 5, lines.Single(line => line.Line == "pathBids").Amount, 6);
    }

    [Fact]
    public void A_block_at_a_zone_is_committed_against_the_zones_price() =>
        AssertNear(
            [80, 0],
            Clear(new("O", BidKind.EnergyOffer, 0, 20, 24) { Point = "Zone", IsBlock = true }).BasePoints
        );

    private static Priced Clear(DayAheadBid bid)
    {
        var source = TwoBus with
        {
            Buses = [new("1") { LoadMw = 25 }, new("2") { LoadMw = 75 }, new("Dead") { LoadMw = 50 }],
            DayAhead = new()
            {
                Bids = [bid],
                Points = [new("Zone", [Buses], IsZone: true), new("Hub", [Buses], IsZone: false)],
            },
        };
        return source.Clear().Single();
    }
}
