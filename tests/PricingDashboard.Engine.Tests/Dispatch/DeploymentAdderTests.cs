using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Tests.CoOptimization;
using static PricingDashboard.Engine.Cases.SystemFigure;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class DeploymentAdderTests
{
    private static readonly Resource Stepped = new("G", 0, 0, 200)
    {
        Offer = OfferCurve.Of((0, 20), (60, 20), (60, 50), (200, 50)),
    };

    private static readonly Resource Held = new("R", 0, 50, 100) { Offer = OfferCurve.Of((50, 300), (100, 300)) };

    /// <summary>Dear, and so large that RTORPA is nothing.</summary>
    private static readonly Resource Big = Unit("BIG", 0, 30_000, 1000) with { Qse = "B" };

    /// <summary>Lambda is a tenth of the load.</summary>
    private static readonly Resource Sloped = Unit("S", 0, 40_000, 0, 4000);

    private static MarketCase Committed => OneBus(100, Stepped, Held with { Status = ResourceStatus.OnRuc }, Big);

    [Fact]
    public void A_ruc_unit_may_fall_to_zero_in_the_pricing_run()
    {
        var priced = Committed.Price(Ordc2023);
        var settled = SettlementAccumulator.Settle(priced.Market, [priced.Result]);
        var why = new IntervalExplainer(priced.Market, priced.Result, null).Explain("1")!;

        AssertNear([50, 50, 0], priced.BasePoints);
        AssertNear(
            [20, 30, 50, 50],
            [priced.Summary.SystemLambda, Adder(priced), settled.Load.MeanPrice!.Value, why.Price!.Value]
        );
        Assert.Contains("RTORDPA adds $30.00: without RUC commitments, lambda would be $50.00.", why.Reasons);
    }

    [Fact]
    public void On_line_reserves_are_paid_it()
    {
        var priced = Committed.Price(Ordc2023);

        var big = SettlementAccumulator.Settle(priced.Market, [priced.Result]).Qses.Single(qse => qse.Qse == "B");

        Assert.Equal(-0.99 * 30_000 * 30 / 12, big.Imbalance.OnLineAmount, 3);
    }

    [Theory]
    [InlineData(ResourceStatus.On, true, 30)]
    [InlineData(ResourceStatus.OnOptOut, false, 0)]
    [InlineData(ResourceStatus.On, false, 0)]
    public void An_rmr_unit_counts_and_one_that_opts_out_does_not(ResourceStatus status, bool isRmr, double adder) =>
        Assert.Equal(
            adder,
            Adder(OneBus(100, Stepped, Held with { Status = status, IsRmr = isRmr }, Big).Price(Ordc2023)),
            6
        );

    [Fact]
    public void A_version_before_2019_has_none() => Assert.Null(Committed.Price().Summary.Rtordpa());

    [Theory]
    [InlineData(60, 30)]
    [InlineData(5, 280)]
    public void Other_units_have_an_hour_of_ramp(double minutes, double adder)
    {
        // In five minutes G reaches only 55 MW, which would leave R marginal at $300.
        var slow = Stepped with { OutputMw = 50, RampUpMwMin = 1, RampDownMwMin = 1 };
        var rules = Ordc2023 with { ReliabilityDeployment = new() { RampMinutes = minutes } };

        Assert.Equal(
            adder,
            Adder((Committed with { Resources = [slow, .. Committed.Resources.Skip(1)] }).Price(rules)),
            6
        );
    }

    [Fact]
    public void A_store_at_its_limit_gets_no_more_room()
    {
        // The store gives its HDL of 10 MW, and G 40 or, without R, 90. With an hour's ramp the store would give 100.
        var store = Unit("BAT", 0, 100, 5) with { Kind = ResourceKinds.Storage, OutputMw = 0, RampUpMwMin = 2 };

        Assert.Equal(30, Adder((Committed with { Resources = [.. Committed.Resources, store] }).Price(Ordc2023)), 6);
    }

    [Theory]
    [InlineData(1000, 1000, 100)]
    [InlineData(4000, 400, 300 / 11.0)]
    [InlineData(8000, 400, 0)]
    public void Deployed_load_is_added_back_and_bids_from_300_to_700(double load, double deployed, double adder)
    {
        // At 4,000 MW, x of the 400 give way where (4,400 - x) / 10 = 300 + x: x = 127.27, and lambda is 427.27.
        var noCheapShortage = Ordc2023.PowerBalance with { UnderGeneration = [new(null, 5001)] };
        var grid = OneBus(load, Sloped).With(DeployedLoadMw, (-1, deployed));

        var priced = grid.Price(Ordc2023 with { PowerBalance = noCheapShortage });

        Assert.Equal(adder, Adder(priced), 4);
    }

    [Theory]
    [InlineData(DeployedLoadMw, 30, 60, 60)]
    [InlineData(DeployedNonSpinLoadMw, 10, 20, 30)]
    public void Deployed_load_is_ramped_in(SystemFigure figure, double first, double second, double third)
    {
        var grid = OneBus(0, Sloped).Over(5, 0, 1000, 1000, 1000, 1000, 1000).With(figure, (1, 600), (4, 0));

        AssertNear([0, first, second, third, 0], grid.PriceAll(Ordc2023).Select(Adder), 1e-4);
    }

    [Theory]
    [InlineData(ErsMw)]
    [InlineData(DeployedLoadMw)]
    public void Added_demand_falls_where_the_load_is(SystemFigure figure)
    {
        // A exports its limit of 50 MW, so B gives 50 at $150. With 50 MW more at each bus, B gives 100 at $200.
        MarketCase grid = new()
        {
            Buses = [new("A") { LoadMw = 100 }, new("B") { LoadMw = 100 }],
            Constraints = [new("C", 50) { ShiftFactors = [new(0, 1)] }],
            Resources = [Unit("GA", 0, 1000, 10, 110), Unit("GB", 1, 1000, 100, 1100)],
        };

        Assert.Equal(50, grid.With(figure, (-1, 100)).Price(Ordc2023).Summary.Deployment!.Adder, 4);
    }

    [Fact]
    public void Recalled_ers_falls_to_zero_over_four_and_a_half_hours()
    {
        var grid = OneBus(0, Sloped).Over(60, 0, [.. Enumerable.Repeat(1000.0, 7)]).With(ErsMw, (0, 450), (1, 0));

        AssertNear([45, 45, 35, 25, 15, 5, 0], grid.PriceAll(Ordc2023).Select(Adder), 1e-4);
    }

    [Theory]
    [InlineData(2000, 125)]
    [InlineData(-300, 0)]
    public void Emergency_imports_count_up_to_their_limit(double mw, double adder) =>
        Assert.Equal(adder, Adder(OneBus(1000, Sloped).With(EmergencyImportMw, (-1, mw)).Price(Ordc2023)), 4);

    [Theory]
    [InlineData("ordc-2020", 100)]
    [InlineData("ordc-2021", 2000)]
    [InlineData("ordc-2023", 5000)]
    [InlineData("rtc-2025", 5000)]
    public void Load_shed_takes_the_price_to_voll_from_2021(string version, double price)
    {
        var priced = OneBus(1000, Sloped).With(LoadShedMw, (-1, 500)).Price(BuiltInVersions.Find(version)!.Parameters);

        Assert.Equal(price, priced.Summary.PriceAt(priced.Summary.SystemLambda), 4);
        Assert.All(priced.Summary.Services, service => Assert.Equal(5000, service.Price, 4));
    }

    [Fact]
    public void It_has_only_what_rtorpa_leaves_under_voll()
    {
        // Without BIG, reserves are below X and RTORPA has taken lambda to VOLL.
        var priced = (Committed with { Resources = [.. Committed.Resources.Take(2)] }).Price(Ordc2023);

        AssertNear([30, 0], [priced.Summary.Deployment!.Adder, Adder(priced)]);
    }

    [Fact]
    public void Under_co_optimization_each_mcpc_has_its_own_adder()
    {
        // R sells the RRS at its floor. Without R's offer it comes from BIG, at $400.
        var grid = Committed
            .Wanting(AncillaryService.Rrs, (10, 1000))
            .Offering(1, AncillaryService.Rrs, (50, 260))
            .Offering(2, AncillaryService.Rrs, (50, 400));

        var priced = grid.Price(ServiceCases.Rtc2025);

        var rrs = priced.Of(AncillaryService.Rrs);
        var paid = SettlementAccumulator.Settle(priced.Market, [priced.Result]).Services.Sum(row => row.Amount);
        AssertNear([30, 260, 140, -10 * 400 / 12.0], [Adder(priced), rrs.Mcpc, rrs.DeploymentAdder!.Value, paid]);
    }

    private static double Adder(Priced priced) => priced.Summary.Rtordpa()!.Value;
}
