using PricingDashboard.Engine.Analysis.Caps;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Analysis;

public class CapBoundsTests
{
    private static readonly SlopedUnit Sloped = new(100, 500, 0, 800);

    [Fact]
    public void The_proposal_s_pairs_give_its_impacts_and_its_caps()
    {
        var pairs = ShiftFactorPair.Proposed;

        AssertNear([0.025, 0.03, 0.04, 0.05, 0.05, 0.05, 0.05], pairs.Select(pair => pair.Impact));
        Assert.Equal([5680, 4733, 3550, 2840, 2840, 2840, 2840], pairs.Select(pair => pair.CapNeeded(160 - 18)));
    }

    [Theory]
    [InlineData(5000, 500, 100, 250)]
    [InlineData(2800, 280, 320, 140)]
    [InlineData(9000, 900, -300, 300)]
    public void A_cap_bounds_the_component_the_cost_and_a_unit_s_move(double cap, double most, double lmp, double mw)
    {
        // At a lambda of 600 the unit makes 400 MW. It gives up 1 MW for each $2, down to its LSL.
        var bounds = CapBounds.Of(cap, 0.1, 600, 50_000, Sloped);

        AssertNear(
            [most, most * 50_000, lmp, mw, mw / 10],
            [bounds.LargestComponent, bounds.CongestionCost, bounds.Lmp, bounds.AdjustmentMw, bounds.ReliefMw]
        );
    }

    [Fact]
    public void A_flat_offer_is_refused() =>
        Assert.Throws<InputException>(() => CapBounds.Of(5000, 0.1, 600, 0, Sloped with { HighPrice = 0 }));
}
