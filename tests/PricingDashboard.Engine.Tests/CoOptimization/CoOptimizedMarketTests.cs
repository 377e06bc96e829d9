using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Offers;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.CoOptimization.ServiceCases;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.CoOptimization;

public class CoOptimizedMarketTests
{
    private static readonly Resource Store = new("S", 0, -100, 100)
    {
        Kind = ResourceKinds.Storage,
        StateOfChargeMwh = 20,
        MaxStateOfChargeMwh = 30,
    };

    private static MarketCase T6 =>
        OneBus(80, Unit("G1", 0, 100, 30), Unit("G2", 0, 100, 50))
            .Offering(0, Rrs, (100, 10))
            .Offering(1, Rrs, (100, 20));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void T6_energy_is_priced_with_the_service_that_it_displaces(bool byPlan)
    {
        var priced = (byPlan ? T6.Planning(Rrs, 40) : T6.Wanting(Rrs, (40, 1000))).Price(Rtc2025);

        AssertNear([40], priced.Lmps);
        AssertNear([20, 40, 0], priced.Figures(Rrs));
        AssertNear([80, 0, 20, 20], [.. priced.BasePoints, .. priced.Awards(Rrs)]);
        Assert.Equal((80 * 30) + (20 * 10) + (20 * 20), priced.Summary.Cost, 1e-6);
        Assert.Null(priced.Summary.Adders);
        Assert.Equal(
            "G1 (offer $30.00, plus $10.00 that it gives up in ancillary services) is marginal at this LMP.",
            Assert.Single(new IntervalExplainer(priced.Market, priced.Result, null).Explain("1")!.Reasons)
        );
    }

    [Fact]
    public void T6_under_the_old_design_the_responsibility_sends_load_to_the_dearer_unit() =>
        AssertNear([50], OneBus(80, Unit("G1", 0, 100, 30) with { RrsMw = 40 }, Unit("G2", 0, 100, 50)).Price().Lmps);

    [Fact]
    public void A_shortage_is_priced_on_the_demand_curve_and_lifts_energy()
    {
        var priced = OneBus(80, Unit("G1", 0, 100, 30) with { RrsMw = 50 })
            .Wanting(Rrs, (10, 900), (40, 500))
            .Offering(0, Rrs, (100, 7))
            .Price(Rtc2025);

        AssertNear([500, 20, 30], priced.Figures(Rrs));
        AssertNear([30 + 500 - 7], priced.Lmps);
        AssertNear([0, 0, 0], priced.Figures(NonSpin));
    }

    [Fact]
    public void Regulation_takes_five_sevenths_of_its_MW_from_the_ramp()
    {
        var slow = Unit("G1", 0, 200, 30) with { OutputMw = 100, RampUpMwMin = 2, RampDownMwMin = 2 };
        var priced = OneBus(105, slow)
            .Wanting(RegUp, (50, 700))
            .Wanting(RegDown, (50, 140))
            .Offering(0, RegUp, (50, 0))
            .Offering(0, RegDown, (50, 0))
            .Price(Rtc2025 with { CoOptimization = Rtc2025.CoOptimization! with { AwardsWithinRamp = false } });

        AssertNear([700, 7, 43, 140, 21, 29], [.. priced.Figures(RegUp), .. priced.Figures(RegDown)]);
        AssertNear([30 + ((700 - 140) * 7 / 5.0)], priced.Lmps);
    }

    [Fact]
    public void Relay_loads_give_at_most_their_share()
    {
        var priced = OneBus(
                50,
                Unit("G1", 0, 500, 30),
                new("L", 0, 0, 300) { Kind = ResourceKinds.NonControllableLoad }
            )
            .Wanting(Rrs, (100, 900))
            .Offering(0, Rrs, (100, 9))
            .Offering(1, Rrs, (100, 1))
            .Wanting(Ecrs, (100, 900))
            .Offering(0, Ecrs, (100, 8))
            .Offering(1, Ecrs, (100, 1))
            .Price(Rtc2025);

        AssertNear(
            [40, 60, 50, 50, 9, 8],
            [.. priced.Awards(Rrs), .. priced.Awards(Ecrs), priced.Of(Rrs).Mcpc, priced.Of(Ecrs).Mcpc]
        );
    }

    [Fact]
    public void A_controllable_load_consumes_in_order_to_offer_reserve()
    {
        var load = new Resource("C", 0, 10, 60)
        {
            Kind = ResourceKinds.ControllableLoad,
            Offer = OfferCurve.Of((10, 25), (60, 25)),
        };
        var priced = OneBus(50, Unit("G1", 0, 500, 30), load)
            .Wanting(Rrs, (20, 900))
            .Offering(1, Rrs, (50, 1))
            .Price(Rtc2025);

        AssertNear([80, 30, 1 + 30 - 25], [.. priced.BasePoints, priced.Of(Rrs).Mcpc]);
    }

    [Fact]
    public void An_off_line_unit_gives_only_non_spin_and_only_if_it_starts_in_time()
    {
        var off = Unit("Quick", 0, 40, 90) with { Status = ResourceStatus.Off, ColdStartMin = 20 };
        var priced = OneBus(100, Unit("G1", 0, 100, 30), off, off with { Id = "Slow", ColdStartMin = 120 })
            .Wanting(NonSpin, (70, 200))
            .Wanting(Rrs, (5, 300))
            .Price(Rtc2025);

        AssertNear([0, 40, 0, 0], [.. priced.Awards(NonSpin), priced.Of(Rrs).AwardedMw]);
    }

    [Theory]
    [InlineData(RegUp, 40)]
    [InlineData(RegDown, 20)]
    [InlineData(Rrs, 40)]
    [InlineData(Ecrs, 20)]
    [InlineData(NonSpin, 5)]
    public void A_store_must_be_able_to_sustain_its_award(AncillaryService service, double mw)
    {
        var idle = Store with { Offer = OfferCurve.Of((-100, -200), (0, -200), (0, 900), (100, 900)) };

        AssertNear(
            [0, mw],
            OneBus(50, Unit("G1", 0, 500, 30), idle)
                .Wanting(service, (80, 20))
                .Offering(1, service, (80, 1))
                .Price(Rtc2025)
                .Awards(service)
        );
    }

    [Fact]
    public void The_state_of_charge_is_carried_across_chunks_until_it_is_measured_again()
    {
        // 9 MW for five minutes is 0.75 MWh, so 20 MWh last 26 intervals and leave 0.5 MWh, which is 6 MW.
        var grid = OneBus(0, Unit("G1", 0, 500, 30), Store with { HslMw = 9, Offer = OfferCurve.Of((0, 5), (9, 5)) })
            .Wanting(Rrs, (0, 0))
            .Over(5, 0, [.. Enumerable.Repeat(50.0, 30)]);
        var run = (grid with { Telemetry = [new(1, TelemetryField.StateOfChargeMwh, new([29], [0.25]))] }).PriceAll(
            Rtc2025
        );

        Assert.True(run[0].Market.IsRampLinked);
        AssertNear([.. Enumerable.Repeat(9.0, 26), 6, 0, 0, 3], run.Select(priced => priced.BasePoints[1]));
    }

    [Theory]
    [InlineData(true, 3000, 1999.99, 50)]
    [InlineData(true, 300, 299.99, 50)]
    [InlineData(false, 3000, 3000, 30)]
    public void Proxy_offers_fill_a_plan_at_their_floor(bool proxies, double worth, double mcpc, double awarded)
    {
        var priced = OneBus(10, Unit("G1", 0, 100, 30), Unit("G2", 0, 100, 50))
            .Planning(Rrs, 50)
            .Wanting(Rrs, (50, worth))
            .Offering(0, Rrs, (30, 7))
            .Price(Rtc2025 with { CoOptimization = Rtc2025.CoOptimization! with { ProxyOffers = proxies } });

        AssertNear([mcpc, awarded, 50 - awarded], priced.Figures(Rrs));
        Assert.Equal(
            proxies,
            priced.Result.Detail.Warnings.Any(warning => warning.Contains("proxy", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_proxy_price_for_all_never_undercuts_a_submitted_offer()
    {
        var priced = OneBus(10, Unit("G1", 0, 100, 30), Unit("G2", 0, 100, 50))
            .Planning(Rrs, 40)
            .Wanting(Rrs, (20, 900), (20, 15))
            .Offering(0, Rrs, (50, 25))
            .Price(Rtc2025 with { CoOptimization = Rtc2025.CoOptimization! with { ProxyByResource = false } });

        AssertNear([20, 0, 25], [.. priced.Awards(Rrs), priced.Of(Rrs).Mcpc]);
    }

    [Fact]
    public void Prices_are_capped_at_voll_and_the_explanation_shows_the_cut()
    {
        var priced = OneBus(120, Unit("G1", 0, 100, 30)).Wanting(RegUp, (10, 9052)).Price(Rtc2025);
        var parts = new IntervalExplainer(priced.Market, priced.Result, null).Explain("1")!.Parts;

        AssertNear(
            [5000, 11_052.01, 5000, 20],
            [
                priced.Summary.SystemLambda,
                priced.Summary.UncappedSystemLambda!.Value,
                priced.Lmps[0],
                priced.Summary.UnderGenerationMw,
            ]
        );
        AssertNear([5000, 9052], [priced.Of(RegUp).Mcpc, priced.Of(RegUp).UncappedMcpc!.Value]);
        Assert.Equal([PartKind.Lambda, PartKind.Cap, PartKind.Adder], parts.Select(part => part.Kind));
        AssertNear([11_052.01, -6052.01, 0], parts.Select(part => part.Value));
    }

    [Fact]
    public void Congestion_can_lift_an_lmp_above_voll_and_repricing_moves_it()
    {
        // Half the load is at each end, so lambda is the mean of $1,000 and $1,000 plus the line's cap.
        var grid = TwoBus with
        {
            Buses = [new("1") { LoadMw = 100 }, new("2") { LoadMw = 100 }],
            Resources = [Unit("G1", 0, 500, 1000)],
        };
        var priced = grid.Wanting(Rrs, (1, 5)).Price(Rtc2025);
        var repriced = priced.Market.Reprice(0, null, _ => 9000, default)!;

        AssertNear([1000, 6251], priced.Lmps);
        AssertNear([1000, 10_000 - 500], priced.Market.Lmps(0, repriced.Detail.Prices));
    }

    [Fact]
    public void Offers_are_mitigated_around_the_co_optimized_reference_price()
    {
        var grid = TwoBus with
        {
            Branches = [Line(1, 0, 1, 60) with { Competitive = false }],
            Resources = [Unit("G1", 0, 120, 10), Unit("G2", 1, 200, 900) with { MitigatedCap = 50 }],
        };
        var priced = grid.Wanting(Rrs, (40, 100)).Offering(0, Rrs, (40, 0)).Price(Rtc2025);

        AssertNear([110, 110], priced.Market.Lmps(0, priced.Result.Detail.Reference!.Prices));
        AssertNear([10, 110 + (0.0001 * 50)], priced.Lmps);
    }

    [Fact]
    public void A_case_without_services_runs_on_defaults_scaled_to_its_load()
    {
        // 700 MW is 1% of ERCOT, so 80.005 MW of headroom stands for 8,000.5 MW of reserves, all of them Non-Spin at
        // the margin.
        var priced = OneBus(700, Unit("G1", 0, 780.005, 30)).Price(Rtc2025);

        Assert.Equal(30 + new AggregateOrdc(Rtc2025.CoOptimization!).PriceAt(8000), priced.Lmps[0], 1e-6);
        AssertNear([4, 4, 23, 15, 38.005], priced.Summary.Services.Select(service => service.AwardedMw));
        Assert.Collection(
            priced.Market.Warnings,
            plan => Assert.Contains("23 of RRS", plan, StringComparison.Ordinal),
            offers => Assert.Contains("$0/MW", offers, StringComparison.Ordinal)
        );
    }
}
