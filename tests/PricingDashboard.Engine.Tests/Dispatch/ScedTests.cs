using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class ScedTests
{
    [Fact]
    public void A_binding_line_separates_prices()
    {
        var priced = TwoBus.Price();

        AssertNear([60, 40], priced.BasePoints);
        AssertNear([10, 30], priced.Lmps);
        Assert.Equal(30, priced.Summary.SystemLambda, 9);
        Assert.Equal((60 * 10) + (40 * 30), priced.Summary.Cost, 6);
        var line = Assert.Single(priced.Constraints);
        AssertNear([60, 60, 20, 5000, 0], [line.FlowMw, line.LimitMw, line.ShadowPrice, line.Cap, line.ViolationMw]);
    }

    [Fact]
    public void Sloped_offers_meet_at_one_price()
    {
        // 10 + 0.2a = 20 + 0.1b with a + b = 110.
        var priced = OneBus(110, Unit("A", 0, 100, 10, 30), Unit("B", 0, 100, 20, 30)).Price();

        AssertNear([70, 40], priced.BasePoints, 1e-9);
        Assert.Equal(24, priced.Summary.SystemLambda, 10);
        Assert.Equal((70 * 17) + (40 * 22), priced.Summary.Cost, 8);
    }

    [Fact]
    public void Equal_offers_share_pro_rata() =>
        AssertNear(
            [25, 75, 0],
            OneBus(100, Unit("A", 0, 100, 20), Unit("B", 0, 300, 20), Unit("C", 0, 300, 21)).Price().BasePoints
        );

    [Fact]
    public void Pro_rata_sharing_stops_at_a_line_limit() =>
        AssertNear(
            [60, 40],
            (TwoBus with { Resources = [Unit("G1", 0, 900, 10), Unit("G2", 1, 100, 10)] }).Price().BasePoints
        );

    [Fact]
    public void An_offer_is_used_before_a_penalty_at_its_price()
    {
        var priced = OneBus(3, Unit("A", 0, 100, 250)).Price();

        AssertNear([3, 0, 250], [priced.BasePoints[0], priced.Summary.UnderGenerationMw, priced.Summary.SystemLambda]);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(100, 10)]
    [InlineData(200, 30)]
    public void At_the_end_of_a_step_the_price_is_that_of_the_last_mw_if_there_is_one(double load, double lambda) =>
        Assert.Equal(
            lambda,
            OneBus(load, Unit("A", 0, 100, 10), Unit("B", 0, 100, 30)).Price().Summary.SystemLambda,
            9
        );

    [Theory]
    [InlineData(5, 250)]
    [InlineData(3, 250)]
    [InlineData(45, 2250)]
    [InlineData(175, 7500)]
    [InlineData(5000, 9001)]
    public void A_shortage_is_priced_on_the_penalty_curve(double shortage, double lambda)
    {
        var summary = OneBus(100 + shortage, Unit("A", 0, 100, 10)).Price().Summary;

        AssertNear([shortage, lambda, 1000], [summary.UnderGenerationMw, summary.SystemLambda, summary.Cost]);
        Assert.Equal(Scarcity.Capacity, summary.Scarcity);
    }

    [Fact]
    public void A_surplus_is_priced_at_the_floor()
    {
        var summary = OneBus(30, Unit("A", 0, 100, 10) with { LslMw = 50 }).Price().Summary;

        AssertNear([20, -250], [summary.OverGenerationMw, summary.SystemLambda]);
    }

    [Fact]
    public void Offers_are_clipped_to_the_cap_where_their_slope_crosses_it()
    {
        var rules = BuiltInVersions.Nodal2010.Parameters with
        {
            PowerBalance = new() { UnderGeneration = [new(null, 3001)], OverGenerationPrice = -250 },
        };

        Assert.Equal(2400, OneBus(40, Unit("A", 0, 100, 0, 6000)).Price(rules).Summary.SystemLambda, 6);
        Assert.Equal(3000, OneBus(80, Unit("A", 0, 100, 0, 6000)).Price(rules).Summary.SystemLambda, 6);
    }

    [Fact]
    public void Each_live_island_has_its_own_lambda_and_a_dead_one_has_no_price()
    {
        var priced = (
            TwoBus with
            {
                Buses = [.. TwoBus.Buses, new("3"), new("4") { LoadMw = 100 }, new("5") { LoadMw = 10 }],
                Branches = [Line(1, 0, 1, 60), Line(2, 2, 3, 60)],
                Resources = [.. TwoBus.Resources, Unit("G3", 2, 200, 20), Unit("G4", 3, 200, 60)],
            }
        ).Price();

        AssertNear([10, 30, 20, 60, double.NaN], priced.Lmps);
        Assert.Matches("Bus 5 .* 10 MW", Assert.Single(priced.Result.Detail.Warnings));
    }

    [Fact]
    public void A_shift_factor_below_the_cutoff_counts_as_zero()
    {
        var listed = TwoBus with
        {
            Branches = [],
            Constraints = [new("C", 30) { ShiftFactors = [new(0, 0.5), new(1, 0.04)] }],
        };

        // Exact: 0.5 G1 + 0.04 (G2 - 100) = 30 with G1 + G2 = 100. Cut: 0.5 G1 = 30.
        Assert.Equal(30 / 0.46, listed.Price().BasePoints[0], 6);
        var cut = listed.Price(Ordc2015 with { ShiftFactorCutoff = 0.05 });
        AssertNear(
            [60, 40, 30, 27.6],
            [
                cut.BasePoints[0],
                cut.Constraints[0].ShadowPrice,
                cut.Constraints[0].FlowMw,
                cut.Constraints[0].TrueFlowMw,
            ]
        );
    }

    [Fact]
    public void An_interface_limits_the_sum_of_its_branches()
    {
        var priced = (
            TwoBus with
            {
                Branches = [Line(1, 0, 1), Line(2, 1, 0, reactance: 0.3)],
                Constraints = [new("West", 70) { Kind = ConstraintKind.Generic, Interface = [new(0, 1), new(1, -1)] }],
            }
        ).Price();

        AssertNear([70, 30], priced.BasePoints);
        AssertNear([10, 30], priced.Lmps);
    }

    [Fact]
    public void The_same_input_gives_the_same_bits()
    {
        var first = RandomGrids.Of(7).Price();
        var second = RandomGrids.Of(7).Price();

        Assert.Equal(first.BasePoints, second.BasePoints);
        Assert.Equal(first.Lmps, second.Lmps);
        Assert.Equal(first.Constraints, second.Constraints);
    }

    [Fact]
    public void A_dc_line_is_a_fixed_injection()
    {
        var priced = (
            TwoBus with
            {
                Buses = [new("1") { FixedInjectionMw = -25 }, new("2") { LoadMw = 100, FixedInjectionMw = 25 }],
            }
        ).Price();

        AssertNear([85, 15], priced.BasePoints);
    }

    [Fact]
    public void An_offer_step_is_filled_in_order()
    {
        var stepped = new Resource("A", 0, 0, 100) { Offer = OfferCurve.Of((0, 10), (50, 10), (50, 40), (100, 40)) };

        AssertNear([50, 20], OneBus(70, stepped, Unit("B", 0, 100, 25)).Price().BasePoints);
    }
}
