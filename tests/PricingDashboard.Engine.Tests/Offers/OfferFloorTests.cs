using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Offers;

public class OfferFloorTests
{
    private static readonly Resource Ruc = new("RUC", 0, 10, 100)
    {
        Status = ResourceStatus.OnRuc,
        Offer = OfferCurve.Of((10, 40), (100, 40)),
    };

    private static readonly Resource NonSpinning = Unit("G", 0, 100, 20) with { NonSpinMw = 30 };

    [Theory]
    [InlineData("nodal-2010", 40)]
    [InlineData("ordc-2015", 1500)]
    [InlineData("ordc-2023", 250)]
    public void A_ruc_unit_is_offered_at_no_less_than_the_floor(string version, double lambda)
    {
        // Step one of the penalty curve is $250, so a flat penalty keeps it out of the way.
        var rules = BuiltInVersions.Find(version)!.Parameters;
        rules = rules with { PowerBalance = rules.PowerBalance with { UnderGeneration = [new(null, 9001)] } };

        Assert.Equal(lambda, OneBus(150, Unit("BASE", 0, 100, 20), Ruc).Price(rules).Summary.SystemLambda, 6);
    }

    [Fact]
    public void A_ruc_curve_keeps_its_dearer_part_and_is_flat_from_zero()
    {
        var (curve, reason) = ProxyOffers.For(Ruc with { Offer = OfferCurve.Of((50, 150), (100, 350)) }, Ordc2023);

        Assert.Equal(ProxyReason.RucFloor, reason);
        AssertNear([250, 250, 290, 350], new double[] { 1, 75, 85, 100 }.Select(curve.PriceBelow));
    }

    [Theory]
    [InlineData(60, 20, 30)]
    [InlineData(95, 75, 5)]
    public void On_line_non_spin_is_open_to_sced_at_its_floor(double load, double lambda, double nonSpinLeft)
    {
        var priced = OneBus(load, NonSpinning).Price(BuiltInVersions.Ordc2019.Parameters);

        AssertNear(
            [load, lambda, nonSpinLeft],
            [priced.BasePoints[0], priced.Summary.SystemLambda, priced.Summary.Reserves.Rtolnsrs]
        );
    }

    [Fact]
    public void The_floor_is_named_as_what_sets_the_price()
    {
        var priced = OneBus(95, NonSpinning).Price(Ordc2023);

        var marginal = new IntervalExplainer(priced.Market, priced.Result, null).Marginal;

        Assert.Equal(OfferSource.NonSpinFloor, Assert.Single(marginal).Source);
    }

    [Fact]
    public void Non_spin_lies_under_the_other_upward_services_and_a_dearer_offer_stands()
    {
        // RRS holds 90 to 100 MW, so Non-Spin is 60 to 90. The curve passes $75 at 75 MW.
        var unit = Unit("G", 0, 100, 0, 100) with { NonSpinMw = 30, RrsMw = 10 };

        var (curve, _) = ProxyOffers.For(unit, Ordc2023);

        AssertNear([59, 75, 75, 80], new double[] { 59, 61, 75, 80 }.Select(curve.PriceBelow));
        Assert.Equal(90, OneBus(50, unit).Price(Ordc2023).Result.Detail.HdlMw[0]);
    }

    [Fact]
    public void Before_2019_non_spin_is_held_back() =>
        Assert.Equal(25, OneBus(95, NonSpinning).Price().Summary.UnderGenerationMw, 6);

    [Theory]
    [InlineData(-50, 10, -20, 100)]
    [InlineData(-50, 10, 20, 2000)]
    [InlineData(-50, -30, -10, 100)]
    [InlineData(-50, -30, 5, 2000)]
    [InlineData(20, 50, 10, 100)]
    [InlineData(20, 50, -5, -250)]
    [InlineData(-20, 50, -25, -250)]
    public void A_store_has_proxy_prices_of_its_own(double from, double to, double mw, double price)
    {
        var store = Store with { Offer = OfferCurve.Of((from, 100), (to, 100)) };

        Assert.Equal(price, ProxyOffers.For(store, Rtc2025).Curve.PriceBelow(mw));
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(-20.0, -20)]
    public void A_store_without_a_curve_steps_from_the_floor_to_the_cap(double? schedule, double step)
    {
        var (curve, _) = ProxyOffers.For(Store with { OutputScheduleMw = schedule }, Rtc2025);

        AssertNear([-250, 2000], [curve.PriceBelow(step), curve.PriceAbove(step)]);
    }

    [Theory]
    [InlineData(5, 150, 20)]
    [InlineData(0, 105, 1000)]
    public void An_off_cycle_run_has_five_minutes_of_ramp(double leastMinutes, double hdl, double lambda)
    {
        // Only 30 seconds pass before the next run, in which 10 MW/min give 5 MW and leave 35 short.
        var start = CaseTimeline.DefaultTime;
        var grid = OneBus(140, Unit("G", 0, 500, 20) with { OutputMw = 100, RampUpMwMin = 10 }) with
        {
            Times = [start, start.AddSeconds(30), start.AddMinutes(5)],
        };

        var first = grid.PriceAll(
            Ordc2015 with
            {
                Dispatch = Ordc2015.Dispatch with { LeastRampMinutes = leastMinutes },
            }
        )[0];

        AssertNear([hdl, lambda], [first.Result.Detail.HdlMw[0], first.Summary.SystemLambda]);
    }

    private static Resource Store => new("BAT", 0, -50, 50) { Kind = ResourceKinds.Storage };
    private static MarketParameters Rtc2025 => BuiltInVersions.Rtc2025.Parameters;
}
