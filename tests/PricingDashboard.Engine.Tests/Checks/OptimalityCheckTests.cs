using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Checks;

/// <summary>The check is shown answers written by hand, never a solver's.</summary>
public class OptimalityCheckTests
{
    private static readonly ConstraintKey L1 = new(0, null, 1);

    [Fact]
    public void The_right_answer_passes() =>
        Assert.Empty(Faults(TwoBus, [60, 40], [10, 30], 30, new ConstraintResult(L1, 60, 60, 20, 5000, 0)));

    [Fact]
    public void An_overload_left_out_of_the_model_fails() =>
        Assert.Contains("over its limit", Assert.Single(Faults(TwoBus, [100, 0], [10, 10], 10)));

    [Fact]
    public void An_overload_after_an_outage_fails() =>
        Assert.All(
            Faults(TwoBus with { Branches = [Line(1, 0, 1, 60), Line(2, 0, 1, 60)] }, [100, 0], [10, 10], 10)
                .DefaultIfEmpty(""),
            fault => Assert.Contains("after an outage", fault)
        );

    [Fact]
    public void A_price_on_a_slack_line_fails() =>
        Assert.Contains(
            "does not bind",
            Assert.Single(Faults(TwoBus, [50, 50], [10, 30], 30, new ConstraintResult(L1, 50, 60, 20, 5000, 0)))
        );

    [Fact]
    public void A_violation_below_the_cap_fails() =>
        Assert.Contains(
            "with a cap of",
            Assert.Single(Faults(TwoBus, [70, 30], [10, 30], 30, new ConstraintResult(L1, 70, 60, 20, 5000, 10)))
        );

    [Fact]
    public void A_price_that_a_unit_would_not_accept_fails() =>
        Assert.Contains(
            "G2 would leave",
            Assert.Single(
                Faults(TwoBus, [60, 40], [10, 30.01], 30.01, new ConstraintResult(L1, 60, 60, 20.01, 5000, 0))
            )
        );

    [Fact]
    public void Lmps_that_do_not_follow_from_the_shadow_prices_fail() =>
        Assert.Contains(
            "bus 1",
            Assert.Single(Faults(TwoBus, [60, 40], [10, 30], 30, new ConstraintResult(L1, 60, 60, 19, 5000, 0)))
        );

    [Fact]
    public void Unbalanced_power_fails() =>
        Assert.Contains(
            "power balance",
            Assert.Single(Faults(TwoBus, [60, 41], [10, 30], 30, new ConstraintResult(L1, 60, 60, 20, 5000, 0)))
        );

    [Fact]
    public void NaN_fails() =>
        Assert.NotEmpty(
            Faults(
                TwoBus,
                [60, 40],
                [double.NaN, double.NaN],
                double.NaN,
                new ConstraintResult(L1, 60, 60, 20, 5000, 0)
            )
        );

    private static List<string> Faults(
        MarketCase grid,
        double[] basePoints,
        double[] lmps,
        double lambda,
        params ConstraintResult[] constraints
    )
    {
        var network = Market.Create(grid, Ordc2015, new() { Contingencies = ContingencyScope.All }).NetworkOf(0, [0]);
        var step = new ScedStep(
            default,
            network,
            [.. grid.Resources.Select(r => ScedResource.Of(r, 5, Ordc2015))],
            new(Ordc2015.PowerBalance, _ => 5000)
        );
        return OptimalityCheck.Faults(step, new(basePoints, new([new(0, lambda, 100, 0, 0)], constraints), lmps, []));
    }
}
