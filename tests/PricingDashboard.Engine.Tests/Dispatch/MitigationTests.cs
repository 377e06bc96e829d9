using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class MitigationTests
{
    /// <summary>G2 alone can relieve the line, and asks $500.</summary>
    private static MarketCase Pocket(double cap, bool competitive = false) =>
        TwoBus with
        {
            Branches = [Line(1, 0, 1, 60) with { Competitive = competitive }],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 200, 500) with { MitigatedCap = cap }],
        };

    [Fact]
    public void Behind_a_non_competitive_constraint_an_offer_is_capped_at_its_mitigated_cap()
    {
        var priced = Pocket(cap: 45).Price();

        AssertNear([10, 10], priced.Market.Lmps(0, priced.Result.Detail.Reference!.Prices));
        AssertNear([100, 0], priced.Result.Detail.Reference.BasePointMw);
        AssertNear([10, 45], priced.Lmps);
        var unit = priced.Market.Resources(priced.Result, null)[1];
        AssertNear([500, 45], [unit.Proxy!.PriceAbove(0), unit.Curve!.PriceAbove(0)]);
    }

    [Fact]
    public void The_cap_is_never_below_the_reference_lmp() =>
        AssertNear([10, 500], Pocket(cap: 45, competitive: true).Price().Lmps);

    [Fact]
    public void The_margin_adds_a_part_of_the_cap_to_the_reference() =>
        AssertNear(
            [10, 10.05],
            Pocket(cap: 5).Price(Ordc2015 with { Dispatch = new() { MitigationMargin = 0.01 } }).Lmps
        );

    [Fact]
    public void An_offer_is_floored_at_the_lesser_of_the_reference_lmp_and_its_floor()
    {
        // Without the line G2 sets the price, at $30 or -$40.
        MarketCase Trapped(double rival) =>
            Pocket(0) with
            {
                Resources = [Unit("G1", 0, 80, -200) with { MitigatedFloor = -20 }, Unit("G2", 1, 200, rival)],
            };

        AssertNear([-20, 30], Trapped(30).Price().Lmps);
        AssertNear([-40, -40], Trapped(-40).Price().Lmps);
    }

    [Fact]
    public void A_shortage_in_step_one_sets_the_reference()
    {
        // Step one leaves 8 MW short at $300 rather than take $2,000; step two then has the offer at $300.
        var priced = OneBus(108, Unit("A", 0, 100, 10), Unit("B", 0, 100, 2000) with { MitigatedCap = 50 }).Price();

        AssertNear(
            [300, 8],
            [
                priced.Result.Detail.Reference!.Prices.Islands[0].Lambda,
                priced.Result.Detail.Reference.Prices.Islands[0].UnderGenerationMw,
            ]
        );
        AssertNear([300, 3, 5], [priced.Summary.SystemLambda, priced.BasePoints[1], priced.Summary.UnderGenerationMw]);
    }

    [Fact]
    public void Plain_dc_mitigates_nothing() =>
        AssertNear([10, 500], Pocket(cap: 45).Price(BuiltInVersions.PlainDc.Parameters).Lmps);
}
