using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Analysis;

public class ExplanationTests
{
    private static readonly MarketParameters NoAdder = Ordc2015 with
    {
        Ordc = null,
        PowerBalance = new()
        {
            UnderGeneration = [new(5, 250), new(10, 300), new(null, 9001)],
            OverGenerationPrice = -250,
        },
    };

    private static readonly MarketParameters LowCap = NoAdder with
    {
        TransmissionCaps = NoAdder.TransmissionCaps with { BaseCase = 15 },
    };

    [Fact]
    public void A_bus_price_is_lambda_congestion_and_the_adder()
    {
        // All load is at bus 2, so lambda is 30 and bus 1 has a shift factor of 1. Reserves are below X: RTORPA is
        // 9,000 - 30.
        var price = Explainer(TwoBus, Ordc2015).Explain("1")!;

        Assert.Equal(["System lambda", "L1", "RTORPA"], price.Parts.Select(part => part.Label));
        AssertNear([30, -20, 8970, 8980], [.. price.Parts.Select(part => part.Value), price.Price!.Value]);
        Assert.Equal(
            ["G1 (offer $10.00) is marginal at this LMP.", "Congestion on L1 takes off $20.00."],
            price.Reasons.Take(2)
        );
        Assert.EndsWith("takes lambda to VOLL, $9,000.00.", price.Reasons[2]);
    }

    [Fact]
    public void A_zone_weights_its_parts_by_load_and_a_hub_equally()
    {
        // Shift factors are 0.8 and -0.2, and lambda is 0.2 × 10 + 0.8 × 30. The dead bus counts in neither.
        var bus = new Bus("1") { Zone = "Z", Hub = "H" };
        var interval = Explainer(
            TwoBus with
            {
                Buses = [bus with { LoadMw = 25 }, bus with { Id = "2", LoadMw = 100 }, bus with { Id = "Dead" }],
            }
        );

        AssertNear([26], interval.Explain("Z")!.Parts.Select(part => part.Value));
        AssertNear([26, -6], interval.Explain("H")!.Parts.Select(part => part.Value));
        Assert.Contains("from 2 marginal units", interval.Explain("H")!.Reasons[0]);
        Assert.Null(interval.Explain("Dead")!.Price);
        Assert.Null(interval.Explain("Nowhere"));
    }

    [Theory]
    [InlineData(
        107,
        20,
        "7 MW short of load for want of on-line capacity, "
            + "so step 2 of the power-balance penalty (5 MW to 10 MW) sets lambda at $300.00."
    )]
    [InlineData(150, 20, "step 3 of the power-balance penalty (above 10 MW) sets lambda at $9,001.00.")]
    [InlineData(
        50,
        280,
        "That ends a step of the power-balance penalty, and the next step costs more than lambda. "
            + "G (offer $280.00) is marginal"
    )]
    [InlineData(50, 20_000, "G (at the offer cap of $9,000.00) is marginal")]
    public void The_penalty_step_or_the_offer_cap_is_named(double load, double offer, string words) =>
        Assert.Contains(
            words,
            string.Join(' ', Explainer(OneBus(load, Unit("G", 0, 100, offer))).Explain("1")!.Reasons)
        );

    [Fact]
    public void A_mitigated_offer_is_named_with_both_prices()
    {
        // Without the line, the reference LMP is 10, so G2 is cut to its mitigated cap.
        var grid = TwoBus with
        {
            Branches = [Line(1, 0, 1, 60) with { Competitive = false }],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 200, 200) with { MitigatedCap = 45 }],
        };

        Assert.Equal(
            "G2 (offer mitigated from $200.00 to $45.00) is marginal at this LMP.",
            Explainer(grid).Explain("2")!.Reasons[0]
        );
    }

    [Fact]
    public void Moves_are_measured_from_the_dispatch_without_the_limit()
    {
        var study = Study(Explainer(TwoBus));

        Assert.Equal(
            [("G1", -40, 40), ("G2", 40, 0)],
            study
                .Moves()!
                .Moves.Select(move => (move.Resource.Id, Math.Round(move.Mw, 6), Math.Round(move.ReliefMw, 6)))
        );
        Assert.Null(study.HigherCaps());
    }

    [Fact]
    public void A_violation_has_a_cheapest_relief_and_a_clearing_cap()
    {
        // The line is 40 MW over. G2 relieves 25 MW at 30 - 10, and G3 the rest at 80 - 10.
        var interval = Explainer(
            TwoBus with
            {
                Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 25, 30), Unit("G3", 1, 100, 80)],
            },
            LowCap
        );

        var caps = Study(interval).HigherCaps()!;

        Assert.Contains(
            "L1 is violated by 40 MW, so the cap of $15.00/MW sets its shadow price, not an offer.",
            interval.Explain("1")!.Reasons
        );
        AssertNear(
            [20.01, 25, 70.01, 40],
            [caps.Cheapest!.Cap, caps.Cheapest.ReliefMw, caps.Clearing!.Cap, caps.Clearing.ReliefMw]
        );
        Assert.Equal(["G1", "G2"], caps.Cheapest.Redispatch.Moves.Select(move => move.Resource.Id));
    }

    [Fact]
    public void The_contingencies_of_one_branch_are_studied_together()
    {
        // Losing either twin puts half of the transfer on L1, so its 30 MW allow 60, and relief costs (30 - 10) / 0.5.
        var grid = TwoBus with
        {
            Branches = [Line(1, 0, 1) with { EmergencyMw = 30, Cap = 15 }, Line(2, 0, 1), Line(3, 0, 1)],
            Contingencies = [new("C2", [1]), new("C3", [2])],
        };
        var interval = Explainer(grid);

        var clearing = new ConstraintStudy(interval, interval.Result.Detail.Prices.Constraints[0])
            .HigherCaps()!
            .Clearing!;

        AssertNear([40.01, 20, -40], [clearing.Cap, clearing.ReliefMw, clearing.Redispatch.Moves[0].Mw]);
    }

    [Fact]
    public void A_cap_may_clear_a_violation_by_leaving_load_unserved()
    {
        var clearing = Study(Explainer(TwoBus with { Resources = [Unit("G1", 0, 200, 10)] }, LowCap))
            .HigherCaps()!
            .Clearing!;

        AssertNear([9001 - 10 + 0.01, 40], [clearing.Cap, clearing.Redispatch.ShortageMw]);
    }

    [Fact]
    public void No_cap_clears_what_the_dispatch_limits_force()
    {
        var caps = Study(
                Explainer(
                    TwoBus with
                    {
                        Resources = [Unit("G1", 0, 200, 10) with { LslMw = 70 }, Unit("G2", 1, 200, 30)],
                    },
                    LowCap
                )
            )
            .HigherCaps()!;

        Assert.Null(caps.Clearing);
        AssertNear([10, 20.01, 30], [caps.UnavoidableMw, caps.Cheapest!.Cap, caps.Cheapest.ReliefMw]);
    }

    [Fact]
    public void The_stack_adds_slopes_and_blocks_above_the_lower_limits()
    {
        var stack = MeritOrder.Of(
            Explainer(OneBus(130, Unit("Slope", 0, 100, 10, 30), Unit("Block", 0, 50, 20) with { LslMw = 10 }))
        );

        Assert.Equal(OfferCurve.Of((10, 10), (60, 20), (100, 20), (150, 30)).Points, stack.Curve!.Points);
        AssertNear([10, 150, 130, 26], [stack.LdlMw, stack.HdlMw, stack.DemandMw, stack.CrossingPrice!.Value], 1e-5);
    }

    private static ConstraintStudy Study(IntervalExplainer interval) =>
        new(interval, interval.Result.Detail.Prices.Constraints.Single());

    private static IntervalExplainer Explainer(MarketCase marketCase, MarketParameters? parameters = null)
    {
        var (market, result) = marketCase.Price(parameters ?? NoAdder);
        return new(market, result, null);
    }
}
