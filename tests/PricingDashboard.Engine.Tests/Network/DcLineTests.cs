using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Network;

public class DcLineTests
{
    [Theory]
    [InlineData(0, 1, -25, 25, 25)]
    [InlineData(1, 0, -25, 25, -25)]
    [InlineData(1, 0, 5, 25, 5)]
    public void A_line_beside_a_full_branch_goes_to_the_limit_that_pays(
        int from,
        int to,
        double min,
        double max,
        double flow
    )
    {
        var grid = TwoBus with { DcLines = [new("DC", from, to, min, max)] };
        var sent = from == 0 ? flow : -flow;

        Assert.All([grid.Price(), grid.Price(BuiltInVersions.Rtc2025.Parameters), grid.Clear().Single()], priced =>
        {
            AssertNear([flow], priced.Result.Detail.DcLineFlowMw);
            AssertNear([60 + sent, 40 - sent], priced.BasePoints);
        });
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(20, 20)]
    public void A_line_feeds_an_island_at_the_price_of_its_other_end(double min, double max)
    {
        var priced = Island(new("DC", 1, 2, min, max)).Price();

        AssertNear([70], priced.BasePoints);
        AssertNear([10, 10, 10], priced.Lmps);
        Assert.Equal(70, priced.Summary.LoadMw, 6);
        Assert.Equal(
            "G1",
            new IntervalExplainer(priced.Market, priced.Result, null).Explain("3")!.Marginal[0].Resource.Id
        );
    }

    [Fact]
    public void What_a_line_cannot_bring_is_a_shortage()
    {
        var priced = Island(new("DC", 1, 2, 0, 15)).Price(BuiltInVersions.PlainDc.Parameters);

        AssertNear([65], priced.BasePoints);
        Assert.Equal(5, priced.Summary.UnderGenerationMw, 6);
    }

    [Fact]
    public void A_line_from_a_dead_island_carries_nothing()
    {
        var priced = Island(new("DC", 2, 1, 20, 20)).Price();

        AssertNear([50], priced.BasePoints);
        AssertNear([0], priced.Result.Detail.DcLineFlowMw);
        Assert.Contains(priced.Result.Detail.Warnings, warning => warning.Contains("DC carries nothing"));
    }

    [Fact]
    public void A_fixed_injection_serves_an_island_too()
    {
        var grid = Island(new("DC", 1, 2, 0, 0));
        var priced = (
            grid with
            {
                DcLines = [],
                Buses =
                [
                    grid.Buses[0],
                    grid.Buses[1] with
                    {
                        FixedInjectionMw = -20,
                    },
                    grid.Buses[2] with
                    {
                        FixedInjectionMw = 20,
                    },
                ],
            }
        ).Price();

        AssertNear([70], priced.BasePoints);
        AssertNear([10, 10, 10], priced.Lmps);
    }

    [Theory]
    [InlineData(39, true)]
    [InlineData(40, false)]
    public void A_commitment_counts_on_the_line(double max, bool starts)
    {
        var grid = TwoBus with { DcLines = [new("DC", 0, 1, 0, max)] };

        var priced = grid.Committing(new CommitmentData(1) { StartupCost = 500, InitialHours = -9 }).Clear().Single();

        Assert.Equal(starts, priced.Result.Detail.Commitment!.Hours[1] > 0);
    }

    [Fact]
    public void The_check_refuses_a_line_that_is_held_back()
    {
        var held = ScedClearing.Clear(Step(10), SolverPath.FastThenGeneral[0], default)!;

        Assert.Empty(OptimalityCheck.Faults(Step(10), held));
        Assert.StartsWith("DC would leave 10 MW", Assert.Single(OptimalityCheck.Faults(Step(25), held)));

        static ScedStep Step(double max) =>
            new(
                default,
                Market.Create(TwoBus with { DcLines = [new("DC", 0, 1, 0, max)] }, Ordc2015).NetworkOf(0, [0]),
                [.. TwoBus.Resources.Select(unit => ScedResource.Of(unit, 5, Ordc2015))],
                new(Ordc2015.PowerBalance, _ => 5000)
            );
    }

    /// <summary>Bus 3 and its 20 MW are joined to the others by this line alone.</summary>
    private static MarketCase Island(DcLine line) =>
        new()
        {
            Buses = [new("1"), new("2") { LoadMw = 50 }, new("3") { LoadMw = 20 }],
            Branches = [Line(1, 0, 1)],
            DcLines = [line],
            Resources = [Unit("G1", 0, 200, 10)],
        };
}
