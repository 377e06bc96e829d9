using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Analysis.Caps.CapFormulas;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Analysis;

/// <summary>
/// The numbers of ERCOT's Maximum Shadow Price Methodology and of its business practice on caps, by formula and by
/// SCED.
/// </summary>
public class CapWorkbenchTests
{
    private static MarketParameters Nodal2010 => BuiltInVersions.Nodal2010.Parameters;

    [Fact]
    public void The_proposals_caps_follow_from_its_inputs_with_4733_and_a_third_rounded()
    {
        var caps = new OfferMethod().Caps();

        Assert.Equal([5680, 5680, 5680, 4733, 3550, 2840], caps.Classes().Select(each => each.Cap));
        foreach (var (each, impact) in caps.DistinctClasses().Zip([0.025, 0.03, 0.04, 0.05]))
        {
            AssertScedSwitches(each.Cap, impact, 160 - 18, within: 0.02);
        }
    }

    [Theory]
    [InlineData(-0.015, 0.01, 0.025)]
    [InlineData(-0.02, 0.01, 0.03)]
    [InlineData(-0.03, 0.01, 0.04)]
    [InlineData(-0.04, 0.01, 0.05)]
    [InlineData(-0.05, 0, 0.05)]
    [InlineData(-0.06, -0.01, 0.05)]
    [InlineData(0.04, 0.09, 0.05)]
    public void Only_the_difference_of_a_pairs_shift_factors_counts(double up, double down, double impact)
    {
        Assert.Equal(impact, Impact(up, down), 12);
        AssertScedSwitches(142 / impact, impact, 142, up);
    }

    // The document rounds impacts to three decimals and MW to whole ones, 35.5 upwards.
    [Theory]
    [InlineData(5680, new[] { 0.004, 284, 0.009, 114, 0.018, 57, 0.035, 28 })]
    [InlineData(4733, new[] { 0.004, 237, 0.011, 95, 0.021, 47, 0.042, 24 })]
    [InlineData(3550, new[] { 0.006, 178, 0.014, 71, 0.028, 36, 0.056, 18 })]
    [InlineData(2840, new[] { 0.007, 142, 0.018, 57, 0.035, 28, 0.070, 14 })]
    public void The_table_of_minimum_impact_and_mw_moved(double cap, double[] printed)
    {
        foreach (var (offer, cells) in new double[] { 20, 50, 100, 200 }.Zip(printed.Chunk(2)))
        {
            AssertNear(
                cells,
                [
                    Math.Round(MinimumImpact(cap, offer), 3),
                    Math.Round(MwMoved(cap, offer), MidpointRounding.AwayFromZero),
                ]
            );
            AssertScedSwitches(cap, MinimumImpact(cap, offer), offer);
        }
    }

    [Fact]
    public void Five_hundred_dollars_at_ten_percent_is_a_cap_of_5000() =>
        Assert.Equal(5000, Assert.Single(new ComponentMethod(500, 0.1).Caps().DistinctClasses()).Cap);

    [Theory]
    [InlineData(5000, 50, 1, 1)]
    [InlineData(5000, 150, 3, 3)]
    [InlineData(4500, 45, 1, 1)]
    [InlineData(4500, 150, 3.4, 3.3333)] // Rounded up.
    [InlineData(3500, 35, 1, 1)]
    [InlineData(3500, 150, 4.3, 4.2857)] // Rounded to the nearest.
    [InlineData(2800, 28, 1, 1)]
    [InlineData(2800, 150, 5.35, 5.3571)] // Cut short, so the printed figure is just too small to move the pair.
    public void Figures_1_and_2(double cap, double offer, double printedPercent, double exactPercent)
    {
        Assert.Equal(exactPercent, 100 * MinimumImpact(cap, offer), 4);
        AssertScedSwitches(cap, MinimumImpact(cap, offer), offer);
        Assert.Equal(printedPercent >= exactPercent, Pair(cap, printedPercent / 100, offer - 0.01).BasePoints[1] > 1);
    }

    [Theory]
    [InlineData(2800, 0.02, 56)]
    [InlineData(3500, 0.02, 70)]
    [InlineData(4500, 0.02, 90)]
    [InlineData(5000, 0.02, 100)]
    [InlineData(2800, 0.6, 1680)]
    [InlineData(3500, 0.6, 2100)]
    [InlineData(4500, 0.6, 2700)]
    [InlineData(5000, 0.6, 3000)]
    [InlineData(150_000, 0.02, 3000)]
    public void Figure_3(double cap, double impact, double offer)
    {
        AssertNear([offer, cap], [LargestOfferDifference(cap, impact), CapNeeded(offer, impact)]);
        AssertScedSwitches(cap, impact, offer);
    }

    [Theory]
    [InlineData(150_000, 75_000)]
    [InlineData(5000, 2500)]
    public void The_congestion_component_at_a_shift_factor_of_minus_a_half(double cap, double component)
    {
        var priced = Listed(cap, 10, [(1, -0.5)], Unit("G", 0, 200, 10)).Price();

        AssertNear(
            [component, component],
            [CongestionComponent(cap, -0.5), priced.Lmps[1] - priced.Summary.SystemLambda]
        );
    }

    // The document's $300 and $30 take the penalty as 3,000. The curve ends at 3,001, which moves each up by a dollar.
    [Theory]
    [InlineData(3000, 0.60, 300)]
    [InlineData(3000, 0.66, 30)]
    [InlineData(3001, 0.60, 301)]
    [InlineData(3001, 0.66, 31)]
    public void Figure_4(double penalty, double shiftFactor, double offer)
    {
        var rules = Nodal2010 with
        {
            PowerBalance = Nodal2010.PowerBalance with { UnderGeneration = [new(null, penalty)] },
        };
        Priced At(double price) =>
            Listed(4500, 60 * shiftFactor, [(0, shiftFactor)], Unit("G", 0, 200, price)).Price(rules);
        var below = At(offer - 0.01).Summary;
        var above = At(offer + 0.01).Summary;

        Assert.Equal(offer, BreakEvenOffer(4500, penalty, shiftFactor), 9);
        Assert.Equal(
            [GivesWay.Constraint, GivesWay.Either, GivesWay.PowerBalance],
            new[] { -0.01, 0, 0.01 }.Select(step => FirstToGiveWay(4500, penalty, shiftFactor, offer + step))
        );
        AssertNear(
            [40 * shiftFactor, 0, 0, 40],
            [below.ViolationMw, below.UnderGenerationMw, above.ViolationMw, above.UnderGenerationMw]
        );
    }

    [Fact]
    public void A_cutoff_hides_the_flow_of_the_unit_below_it()
    {
        // Exactly, 0.5 a + 0.04 (100 − a) = 27 gives a = 50. Without the 0.04, a = 54, and the true flow is 27 + 0.04 ×
        // 46.
        var source = Listed(5000, 27, [(0, 0.5), (2, 0.04)], Unit("A", 0, 200, 10), Unit("B", 2, 200, 33));
        var market = Market.Create(source with { Buses = [.. source.Buses, new("3")] }, Nodal2010);

        var effects = CutoffEffect.Study(market, 0, null, [0.05, 0.01]);

        AssertNear([0, 0.01, 0.05], effects.Select(effect => effect.Cutoff));
        AssertNear([0, 0, 1.84], effects.Select(effect => effect.LargestFlowErrorMw));
        AssertNear([0, 0, 1.84], effects.Select(effect => effect.LargestTrueOverloadMw));
        AssertNear([0, 0, 4], effects.Select(effect => effect.RedispatchMw));
        AssertNear([35, 35, 33], effects.Select(effect => effect.Summary.SystemLambda));
        AssertNear([0, 0, 2], effects.Select(effect => effect.LargestLmpChange));
    }

    [Fact]
    public void A_constraint_that_the_cutoff_hides_from_SCED_still_shows_its_true_overload()
    {
        // SCED sees no flow, so the cheap unit makes all 100 MW and puts 4 MW on a 2 MW limit.
        var market = Market.Create(
            Listed(5000, 2, [(0, 0.04)], Unit("A", 0, 200, 10), Unit("B", 1, 200, 30)),
            Nodal2010
        );

        var effect = CutoffEffect.Study(market, 0, null, [0.05])[1];

        var hidden = Assert.Single(effect.Constraints);
        AssertNear([0, 4, 0, 2], [hidden.FlowMw, hidden.TrueFlowMw, hidden.ShadowPrice, effect.LargestTrueOverloadMw]);
    }

    private static void AssertScedSwitches(
        double cap,
        double impact,
        double offerDifference,
        double up = 0,
        double within = 0.01
    )
    {
        AssertNear([50, 50], Pair(cap, impact, offerDifference - within, up).BasePoints);
        AssertNear([100, 0], Pair(cap, impact, offerDifference + within, up).BasePoints);
    }

    // The limit is met when the pair has moved 50 MW. The load stands with the unit moved up, so the flow is the impact
    // times the other's output.
    private static Priced Pair(double cap, double impact, double offerDifference, double up = 0) =>
        Listed(
                cap,
                50 * impact,
                [(0, up + impact), (1, up)],
                Unit("Down", 0, 200, 18),
                Unit("Up", 1, 200, 18 + offerDifference)
            )
            .Price(BuiltInVersions.MaxSpProposal.Parameters);

    private static MarketCase Listed(
        double cap,
        double limit,
        (int Bus, double Factor)[] factors,
        params Resource[] resources
    ) =>
        TwoBus with
        {
            Branches = [],
            Resources = resources,
            Constraints =
            [
                new("C", limit)
                {
                    Cap = cap,
                    ShiftFactors = [.. factors.Select(each => new BusShiftFactor(each.Bus, each.Factor))],
                },
            ],
        };
}
