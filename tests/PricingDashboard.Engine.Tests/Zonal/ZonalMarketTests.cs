using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine.Tests.Zonal;

public class ZonalMarketTests
{
    [Theory]
    [InlineData(0, 4.0, 2.0, -20.0, 40.0)]
    [InlineData(12, 4.0, 2.0, -14.0, 52.0)] // 3 minutes to unwind 12 MW at the up rate, then 7 down at 2
    [InlineData(-12, 4.0, 2.0, -32.0, 16.0)] // 6 minutes to unwind at the down rate, then 4 up at 4
    [InlineData(100, 4.0, 2.0, 60.0, 140.0)]
    [InlineData(-100, 4.0, 2.0, -120.0, -80.0)]
    [InlineData(-12, 4.0, 0.0, -12.0, -12.0)]
    [InlineData(12, null, 2.0, -20.0, null)]
    [InlineData(100, 4.0, null, 60.0, 140.0)]
    public void A_ramp_first_unwinds_the_previous_deployment(
        double previous,
        double? up,
        double? down,
        double? low,
        double? high
    ) => Assert.Equal((low, high), new ZonalRules().Reach(previous, up, down));

    [Fact]
    public void A_congested_csc_deploys_down_behind_it_and_up_beyond_it()
    {
        // The schedules export 200 MW at a net factor of 0.5, so 40 MW must move to reach 80. 15 = λ − 0.3 μ and 50 = λ
        // + 0.2 μ.
        var market = ZonalCases
            .Of(
                [
                    [100],
                    [400],
                ],
                [new(0, 300, [new(50, 30)], [new(100, 15)]), new(1, 200, [new(30, 40), new(70, 50)], [])],
                (80, [0.3, -0.2])
            )
            .Under2005();
        var result = market.Price().Single();

        Assert.Equal([(0, 40), (40, 0)], Deployed(result));
        Assert.Equal([15, 50], market.Lmps(0, result.Detail.Prices).Select(Round));
        Assert.Equal(
            (36, 70),
            (Round(result.Summary.SystemLambda), Round(result.Detail.Prices.Constraints.Single().ShadowPrice))
        );
        Assert.Equal((30 * 40) + (10 * 50) - (40 * 15), result.Summary.Cost, 4);
        Assert.Empty(result.Detail.Warnings);
    }

    [Fact]
    public void Deployments_chain_across_chunks()
    {
        // The cheap portfolio gains 10 MW an interval. In the last, 5 MW over schedule, it can shed only 10 at its up
        // rate.
        double[] load = [.. Enumerable.Repeat(2000.0, 30), 1005];
        var results = ZonalCases
            .Of([load], [new(0, 500, [new(900, 20)], [], 1, 50), new(0, 500, [new(2000, 60)], [new(400, 5)])])
            .Under2005()
            .Price()
            .ToList();

        Assert.Equal(
            Enumerable.Range(1, 30).Select(i => 10.0 * i),
            results.Take(30).Select(result => Deployed(result)[0].Up)
        );
        Assert.Equal([(290, 0), (0, 285)], Deployed(results[30]));
        Assert.Equal([60, 5], results.TakeLast(2).Select(result => Round(result.Summary.SystemLambda)));
    }

    [Fact]
    public void Crossing_bids_are_deployed_both_ways()
    {
        // Buying 30 MW back at 40 and selling it again at 25 lowers equation 1, whatever the net.
        var result = ZonalCases
            .Of(
                [
                    [110],
                ],
                [new(0, 100, [new(50, 25)], [new(30, 40)])]
            )
            .Under2005()
            .Price()
            .Single();

        Assert.Equal([(40, 30)], Deployed(result));
        Assert.Equal((25, (40 * 25) - (30 * 40)), (Round(result.Summary.SystemLambda), Round(result.Summary.Cost)));
    }

    [Theory]
    [InlineData(200, 10_000, "under-generation penalty")]
    [InlineData(20, -10_000, "over-generation penalty")]
    public void An_interval_that_cannot_balance_is_priced_by_a_penalty(double load, double price, string words)
    {
        var result = ZonalCases
            .Of(
                [
                    [load],
                ],
                [new(0, 100, [new(50, 25)], [new(30, 10)])]
            )
            .Under2005()
            .Price()
            .Single();

        Assert.Equal(
            (price, 50),
            (
                Round(result.Summary.SystemLambda),
                Round(result.Summary.UnderGenerationMw + result.Summary.OverGenerationMw)
            )
        );
        Assert.Contains(words, Assert.Single(result.Detail.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_csc_that_cannot_be_held_is_priced_at_its_cap()
    {
        var result = ZonalCases
            .Of(
                [
                    [100],
                    [400],
                ],
                [new(0, 300, [], [new(10, 15)]), new(1, 200, [new(70, 50)], [])],
                (80, [0.3, -0.2])
            )
            .Under2005()
            .Price()
            .Single();

        var csc = Assert.Single(result.Detail.Prices.Constraints);
        Assert.Equal((5600, 15), (csc.ShadowPrice, Round(csc.ViolationMw)));
        Assert.Contains("holds C0", Assert.Single(result.Detail.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Bids_win_over_a_ramp_that_cannot_reach_them()
    {
        var result = ZonalCases
            .Of(
                [
                    [150],
                ],
                [new(0, 100, [new(20, 25)], [], 1, 1, 90), new(0, 0, [new(99, 30)], [])]
            )
            .Under2005()
            .Price()
            .Single();

        Assert.Equal([(20, 0), (30, 0)], Deployed(result));
        Assert.Contains("P0 cannot ramp", Assert.Single(result.Detail.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_what_if_changes_the_bids()
    {
        var source = ZonalCases.Of(
            [
                [110],
            ],
            [new(0, 100, [new(50, 25)], [new(30, 10)])]
        );
        var result = CaseChanges
            .Apply(source, [new(CaseChangeKind.ShiftOffer) { Resource = "P0", Price = 7 }])
            .Case.Under2005()
            .Price()
            .Single();

        Assert.Equal((32, 320), (Round(result.Summary.SystemLambda), Round(result.Summary.Cost)));
    }

    private static double Round(double value) => Math.Round(value, 4);

    private static List<(double Up, double Down)> Deployed(IntervalResult result) =>
        [.. result.Detail.Deployments.Select(deployment => (Round(deployment.UpMw), Round(deployment.DownMw)))];
}
