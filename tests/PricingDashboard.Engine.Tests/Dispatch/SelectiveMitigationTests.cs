using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class SelectiveMitigationTests
{
    /// <summary>Half of the load is behind the line, so G2's shift factor is -0.5 and G1's and G3's are +0.5.</summary>
    private static MarketCase Pocket(double limit = 60, double cap = 45) =>
        new()
        {
            Buses = [new("1") { LoadMw = 100 }, new("2") { LoadMw = 100 }],
            Branches = [Line(1, 0, 1, limit) with { Competitive = false }],
            Resources =
            [
                Unit("G1", 0, 300, 10),
                Unit("G2", 1, 200, 500) with
                {
                    MitigatedCap = cap,
                },
                Unit("G3", 0, 50, 400) with
                {
                    MitigatedCap = 5,
                },
            ],
        };

    [Fact]
    public void Only_a_unit_that_relieves_the_constraint_is_capped()
    {
        var priced = Pocket().Price(Ordc2023);

        AssertNear([10, 45], priced.Lmps);
        AssertNear(
            [10, 45, 400],
            priced.Market.Resources(priced.Result, null).Select(unit => unit.Curve!.PriceAbove(0))
        );
    }

    [Fact]
    public void Nobody_is_capped_while_the_constraint_is_slack()
    {
        var priced = Pocket(limit: 150).Price(Ordc2023);

        Assert.Equal(500, priced.Market.Resources(priced.Result, null)[1].Curve!.PriceAbove(0));
    }

    [Fact]
    public void A_shift_factor_short_of_the_threshold_leaves_the_offer_alone()
    {
        var strict = Ordc2023 with { Dispatch = Ordc2023.Dispatch with { MitigationShiftFactor = 0.6 } };

        AssertNear([10, 500], Pocket().Price(strict).Lmps);
    }

    [Fact]
    public void With_all_load_behind_the_constraint_its_units_are_still_capped() =>
        AssertNear([10, 45], (Pocket() with { Buses = [new("1"), new("2") { LoadMw = 100 }] }).Price(Ordc2023).Lmps);

    [Fact]
    public void The_margin_keeps_a_capped_offer_behind_the_reference_lmp() =>
        AssertNear([10, 10 + (0.0001 * 5)], Pocket(cap: 5).Price(Ordc2023).Lmps);

    [Fact]
    public void A_mitigated_cap_may_rise_with_output()
    {
        // G2 gives 40 of its 200 MW, a fifth of the way from $45 to $95.
        var grid = Pocket();
        grid = grid with { Resources = [grid.Resources[0], grid.Resources[1] with { MitigatedCapAtHsl = 95 }] };

        AssertNear([10, 55], grid.Price(Ordc2023).Lmps);
    }

    [Fact]
    public void A_stores_charging_bid_is_not_capped()
    {
        var store = new Resource("BAT", 0, -50, 50) { Kind = ResourceKinds.Storage, MitigatedCap = 45 };
        var offer = OfferCurve.Of((-50, 60), (0, 80), (50, 500));

        var curve = Mitigation.Apply(offer, store, 10, BuiltInVersions.Rtc2025.Parameters.Dispatch, isCapped: true);

        AssertNear([70, 80], [curve.PriceBelow(-25), curve.PriceBelow(25)]);
    }

    [Fact]
    public void A_unit_without_a_floor_may_take_that_of_its_fuel()
    {
        // The line traps wind that asks -$200. Without the line gas sets $30, so wind is floored at -$100.
        var grid = Pocket() with
        {
            Resources = [Unit("W", 0, 180, -200) with { Kind = ResourceKinds.Wind }, Unit("G", 1, 200, 30)],
        };

        AssertNear([-200, 30], grid.Price(Ordc2023).Lmps);
        AssertNear(
            [-100, 30],
            grid.Price(Ordc2023 with { Dispatch = Ordc2023.Dispatch with { FloorsByFuel = true } }).Lmps
        );
    }
}
