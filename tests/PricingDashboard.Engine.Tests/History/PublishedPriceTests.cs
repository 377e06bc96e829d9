using PricingDashboard.Engine.History;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.History;

public class PublishedPriceTests
{
    private static readonly DateTimeOffset Noon = new(2016, 8, 11, 12, 0, 0, TimeSpan.FromHours(-5));

    // From noon these hold for 60, 300, 300 and 240 seconds.
    private static readonly DateTimeOffset[] Runs =
    [
        Noon.AddMinutes(-4),
        Noon.AddMinutes(1),
        Noon.AddMinutes(6),
        Noon.AddMinutes(11),
    ];

    private static readonly PublishedData Lmps = new()
    {
        Lmps = new(
            Runs,
            [new("LZ", ""), new("WIND", "")],
            [
                [150, -900],
                [30, -900],
                [60, -900],
                [15, -900],
            ]
        ),
    };

    [Fact]
    public void A_price_is_the_time_weighted_LMP_plus_both_adders_and_is_compared_with_the_time_weighted_one()
    {
        var data = Lmps with
        {
            Adders = new(Runs) { Rtorpa = [0, 9, 0, 0], Rtordpa = [15, 0, 0, 0] },
            SettlementPrices = new(
                [Noon],
                [new("LZ", "LZEW"), new("LZ", "LZ")],
                [
                    [99, 47.5],
                ]
            ),
        };
        var rebuilt = RebuiltPrices.Of(data, floor: -251)!;

        // (150 × 60 + 30 × 300 + 60 × 300 + 15 × 240) / 900 = 44, and the adders add 3 and 1.
        Assert.Equal([48, -251], Assert.Single(rebuilt.Prices.Prices));
        Assert.Equal([new("LZ", 1, 0.5, 0.5, Noon)], rebuilt.Errors);
        Assert.Equal((2, 0), (rebuilt.PartlyCovered, rebuilt.WithoutAdders));
    }

    [Fact]
    public void Quarter_hour_adders_stand_in_and_absent_ones_are_counted()
    {
        Assert.Equal(
            46,
            RebuiltPrices.Of(Lmps with { QuarterHourAdders = new([Noon]) { Rtorpa = [2] } }, null)!.Prices.Prices[0][0]
        );
        Assert.Equal(1, RebuiltPrices.Of(Lmps, null)!.WithoutAdders);
    }

    [Fact]
    public void A_constraint_is_counted_when_it_binds_stands_at_its_cap_or_is_above_the_versions()
    {
        double[] prices = [0, 1000, 3500, 4000];
        var rows = prices.Select(
            (price, run) => new PublishedShadowPrice(Runs[run], "LINE", "OUTAGE", price) { Cap = 4000, Kv = 138 }
        );
        var record = Assert.Single(ConstraintRecord.Of(rows, BuiltInVersions.Nodal2010.Parameters.TransmissionCaps));
        Assert.Equal((3, 1, 1, 8500.0 / 3), (record.Bound, record.AtCap, record.Clipped, record.Mean));
    }
}
