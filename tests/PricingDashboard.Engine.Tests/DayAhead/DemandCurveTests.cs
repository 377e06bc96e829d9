using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Solvers;
using PricingDashboard.Engine.Tests.CoOptimization;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.CoOptimization.ServiceCases;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

/// <summary>The day-ahead market under RTC+B.</summary>
public class DemandCurveTests
{
    /// <summary>100 MW are left for a plan of 150.</summary>
    private static MarketCase Short => OneBus(100, Unit("G", 0, 200, 20)).Planning(Rrs, 150).Offering(0, Rrs, (150, 5));

    private static MarketCase Ample => OneBus(100, Unit("G", 0, 500, 20)).Wanting(Rrs, (30, 900), (30, 40), (30, 8));

    [Theory]
    [InlineData(5000.0, 4000)]
    [InlineData(3000.0, 3000)]
    [InlineData(null, 2000)]
    public void The_day_ahead_market_has_its_own_offer_cap(double? cap, double lambda)
    {
        var version = Rtc2025 with { DayAhead = Rtc2025.DayAhead with { OfferCap = cap } };

        var hour = OneBus(100, Unit("G", 0, 200, 4000)).ClearUnder(version).Single().Summary;

        AssertNear([lambda, cap ?? 2000], [hour.SystemLambda, hour.OfferCap!.Value]);
        Assert.Empty(hour.Services);
    }

    [Fact]
    public void An_energy_only_offer_is_held_to_that_cap()
    {
        var source = OneBus(100, Unit("G", 0, 50, 20)).Bidding(new DayAheadBid("V", BidKind.EnergyOffer, 0, 100, 8000));

        Assert.Equal(5000, source.ClearUnder(Rtc2025).Single().Summary.SystemLambda, 6);
    }

    [Fact]
    public void A_shortage_is_priced_on_the_curve_and_capped_at_voll()
    {
        // The first 135 MW are worth VOLL + 2,051, and a MW of energy gives one up, less its $5 offer.
        var hour = Short.ClearUnder(Rtc2025).Single();

        AssertNear([5000, 100, 50, 7051], [.. Figures(hour), hour.Of(Rrs).UncappedMcpc!.Value]);
        AssertNear([20 + 7051 - 5], hour.Lmps);
        Assert.Contains("its demand curve", Assert.Single(hour.Result.Detail.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_the_curves_the_requirement_is_cut() =>
        AssertNear([5, 100, 50], Figures(Short.ClearUnder(Rtc2025 with { DayAhead = new() }).Single()));

    [Fact]
    public void The_low_cap_lowers_the_offer_cap_and_voll()
    {
        var source = Short with { OpeningPeakerNetMargin = 400_000, Resources = [Unit("G", 0, 200, 4000)] };

        var hour = source.ClearUnder(Rtc2025).Single();

        AssertNear([2000, 2000 + (2000 + 2051) - 5], [hour.Of(Rrs).Mcpc, hour.Summary.SystemLambda]);
    }

    [Theory]
    [InlineData(0, 100, 10, 60, 30)] // The third block is worth less than the offer.
    [InlineData(0, 45, 40, 45, 45)] // Every offer clears, within the second block.
    [InlineData(40, 100, 10, 20, 30)] // Self-arranged MW leave 20 of the second block.
    [InlineData(40, 15, 40, 15, 35)]
    [InlineData(90, 100, 0, 0, 0)]
    public void Self_arranged_mw_fill_the_curve_first(
        double own,
        double offered,
        double mcpc,
        double mw,
        double lacking
    )
    {
        var source = Ample.Offering(0, Rrs, (offered, 10));
        source = source with { Services = source.Services with { Plan = [new(Rrs, new([-1], [new(90, own)]))] } };

        AssertNear([mcpc, mw, lacking], Figures(source.ClearUnder(Rtc2025).Single()));
    }

    [Fact]
    public void The_curves_of_a_case_in_short_intervals_are_kept()
    {
        var source = Ample.Offering(0, Rrs, (45, 10)).Over(30, 0, 90, 110);

        AssertNear([40, 45, 45], Figures(source.ClearUnder(Rtc2025).Single()));
    }

    [Theory]
    [InlineData(27_000, 60)]
    [InlineData(28_000, 0)]
    public void A_unit_is_started_if_the_curve_pays_for_it(double startup, double mw)
    {
        // Its 60 MW are worth 30 × 900 + 30 × 40 and cost 600, which leaves 27,600.
        var peaker = Unit("P", 0, 100, 50) with { Status = ResourceStatus.Off };
        var source = (Ample with { Resources = [.. Ample.Resources, peaker] })
            .Offering(1, Rrs, (100, 10))
            .Committing(new CommitmentData(1) { StartupCost = startup });

        Assert.Equal(mw, source.ClearUnder(Rtc2025).Single().Of(Rrs).AwardedMw, 6);
    }

    [Fact]
    public void A_store_sells_what_it_can_sustain_on_the_curve()
    {
        // 10 MWh back 20 MW for half an hour, and it cannot charge.
        var store = Unit("S", 0, 100, 900) with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 10 };
        var source = (Ample with { Resources = [.. Ample.Resources, store] }).Offering(1, Rrs, (100, 1));

        AssertNear([900, 20, 70], Figures(source.ClearUnder(Rtc2025).Single()));
    }

    [Fact]
    public void A_store_is_scheduled_exactly_on_a_curve_of_many_blocks()
    {
        // The n-th MW is worth 1,000 - n. A MWh saves $299.80 as energy, or backs two MW of RRS, which are worth more
        // while n is below 850. So all of it backs 800.5 MW, and the 801st sets the price.
        var store = Unit("S", 0, 1000, 0.2) with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 400.25 };
        var source = OneBus(500, Unit("G", 0, 900, 300), store)
            .Wanting(Rrs, [.. Enumerable.Range(1, 999).Select(n => (1.0, 1000.0 - n))])
            .Offering(1, Rrs, (1000, 0));

        var hour = source.ClearUnder(Rtc2025).Single();

        AssertNear([199, 800.5, 198.5], Figures(hour));
    }

    [Fact]
    public void A_service_only_offer_clears_sets_the_price_and_is_paid()
    {
        var hour = WithServiceOnly().ClearUnder(Rtc2025).Single();
        var settled = SettlementAccumulator.Settle(hour.Market, [hour.Result]);

        AssertNear([25, 60, 30], Figures(hour));
        Assert.Equal(40, Assert.Single(hour.Commitment().ServiceOnlyAwards).Mw, 6);
        Assert.Equal((100 * 20) + (20 * 10) + (40 * 25), hour.Summary.Cost, 6);
        Assert.Equal(40 * 25, settled.Qses.Single(qse => qse.Qse == "Trader").NetRevenue, 6);
        Assert.Equal(-60 * 25, settled.Imbalance.Amount, 6);
    }

    [Fact]
    public void Without_the_curves_it_is_left_out_with_a_warning() =>
        Assert.Contains(WithServiceOnly().Clear().Single().Market.Warnings, warning =>
            warning.Contains("as_only_offers", StringComparison.Ordinal)
        );

    [Fact]
    public void The_check_refuses_an_answer_off_the_curve_or_the_offer()
    {
        var hour = WithServiceOnly().FirstHour(Rtc2025);
        var right = HourClearing.Clear(hour, SolverPath.ActiveSet, default)!;
        var tooLittle = right with
        {
            ServiceOnlyMw =
            [
                [30],
            ],
            ShortMw = [right.ShortMw[0] + 10],
        };
        var tooMuch = right with
        {
            ServiceOnlyMw =
            [
                [45],
            ],
            ShortMw = [right.ShortMw[0] - 5],
        };
        var tooDear = right with { Mcpcs = [30] };

        Assert.Empty(DayAheadCheck.Faults(hour, right));
        Assert.All([tooLittle, tooMuch, tooDear], wrong => Assert.NotEmpty(DayAheadCheck.Faults(hour, wrong)));
    }

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, double.NaN)]
    public void A_dead_bus_is_settled_at_lambda_and_has_no_lmp(bool curves, double price)
    {
        var source = TwoBus with { Buses = [.. TwoBus.Buses, new("Dead")], Resources = [Unit("G", 1, 200, 20)] };
        var hour = source.ClearUnder(Rtc2025 with { DayAhead = new() { DemandCurves = curves } }).Single();

        var quarter = new PointPricer(hour.Market).Add(hour.Summary, hour.Result.Detail.Prices)[0];

        AssertNear([double.NaN, price], [hour.Lmps[2], quarter.Price(2)]);
    }

    [Theory]
    [InlineData("X", 138, 30)]
    [InlineData("X", 69, 20)]
    [InlineData("Y", 138, 30)]
    public void A_dead_bus_takes_the_mean_of_its_voltage_or_of_its_station(string station, double kv, double price)
    {
        // The line is full, so bus 1 is at $10 and bus 2, with all the load, at lambda: $30.
        var source = TwoBus with
        {
            Buses =
            [
                TwoBus.Buses[0] with
                {
                    Station = "X",
                    Kv = 345,
                },
                TwoBus.Buses[1] with
                {
                    Station = "X",
                    Kv = 138,
                },
                new("Dead") { Station = station, Kv = kv },
                new("Dead too") { Station = "X", Kv = 345 },
            ],
        };
        var hour = source.ClearUnder(Rtc2025).Single();

        var quarter = new PointPricer(hour.Market).Add(hour.Summary, hour.Result.Detail.Prices)[0];

        AssertNear([price, 10], [quarter.Price(2), quarter.Price(3)]);
    }

    private static double[] Figures(Priced hour) => ServiceCases.Figures(hour, Rrs);

    private static MarketCase WithServiceOnly() =>
        Ample.Offering(0, Rrs, (20, 10)) with
        {
            DayAhead = new() { ServiceOnlyOffers = [new("V", Rrs, 50, 25) { Qse = "Trader" }] },
        };
}
