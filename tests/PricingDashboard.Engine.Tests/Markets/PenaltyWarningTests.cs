using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

public class PenaltyWarningTests
{
    private static readonly Resource Base = Unit("BASE", 0, 100, 20);
    private static readonly MarketParameters ServesLoadFirst = Ordc2015 with
    {
        PowerBalance = Ordc2015.PowerBalance with { UnderGeneration = [new(null, 100_000)] },
    };

    [Theory]
    [InlineData(120, "under-generation penalty", "too little capacity")]
    [InlineData(5, "over-generation penalty", "cannot go low enough")]
    public void Power_balance_warns_once_in_a_run_of_any_market(double load, string penalty, string cause)
    {
        var source = OneBus(0, Base with { LslMw = 40 }).Over(60, 0, load, load + 7, load + 30);

        List<Priced>[] runs = [source.PriceAll(), source.PriceAll(BuiltInVersions.Rtc2025.Parameters), source.Clear()];

        Assert.All(runs, run => Assert.Contains(cause, Only(run, penalty), StringComparison.Ordinal));
    }

    /// <summary>The curve's first 20 MW cost up to $400 and the next $500, so the $450 offer is marginal.</summary>
    [Fact]
    public void A_penalty_does_not_claim_a_price_that_an_offer_sets()
    {
        var run = OneBus(50, Unit("G", 0, 100, 450)).PriceAll();

        AssertNear([30, 450], [run[0].BasePoints[0], run[0].Summary.SystemLambda]);
        Only(run, "penalty curve holds down system lambda");
    }

    [Fact]
    public void A_DC_line_that_leaves_an_island_short_is_part_of_the_cause()
    {
        var source = TwoBus with
        {
            Buses = [.. TwoBus.Buses, new("3") { LoadMw = 30 }],
            DcLines = [new("D", 1, 2, 0, 20)],
        };

        Only(source.PriceAll(), "DC lines do not make up");
    }

    [Fact]
    public void A_ramp_is_named_as_the_cause() =>
        Only(OneBus(80, Base with { OutputMw = 10, RampUpMwMin = 1 }).PriceAll(), "ramp rates");

    [Fact]
    public void An_offer_at_the_penalty_price_is_no_penalty() =>
        Assert.Empty(Warnings(OneBus(50, Unit("W", 0, 100, -250)).PriceAll()));

    [Fact]
    public void A_penalty_that_prices_the_next_MW_warns_too() =>
        Only(OneBus(100, Base with { LslMw = 100 }).Clear(), "just meets load");

    [Fact]
    public void The_units_that_could_not_be_started_are_named()
    {
        var off = Unit("PEAK", 0, 100, 60) with { Status = ResourceStatus.Off };
        var source = OneBus(120, Base, off, off with { Id = "BROKEN", Status = ResourceStatus.Out });

        Only(source.Clear(), "$5,000,000");
        Assert.Contains("table: PEAK.", Only(source.Clear(), "cannot be started"), StringComparison.Ordinal);
        Assert.Empty(Warnings(source.Committing(new CommitmentData(1)).Clear()));
    }

    [Fact]
    public void A_violated_limit_is_named_with_its_cap()
    {
        var source = (TwoBus with { Resources = [Unit("G1", 0, 200, 10)] }).Over(60, 1, 100, 110);

        Assert.Contains("cap of $5,000", Only(source.PriceAll(ServesLoadFirst), "L1"), StringComparison.Ordinal);
        Assert.Contains("penalty of $950,000", Only(source.Clear(), "L1"), StringComparison.Ordinal);
    }

    [Fact]
    public void Hundreds_of_violated_limits_make_one_warning()
    {
        var source = new MarketCase
        {
            Buses = [new("0"), .. Enumerable.Range(1, 200).Select(bus => new Bus($"{bus}") { LoadMw = 10 })],
            Branches = [.. Enumerable.Range(1, 200).Select(bus => Line(bus, 0, bus, 5))],
            Resources = [Unit("G", 0, 5000, 10)],
        };

        Assert.Contains(
            "transmission constraints",
            Assert.Single(Warnings(source.PriceAll(ServesLoadFirst))),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_short_service_warns()
    {
        var source = OneBus(90, Base).Needing(Rrs, 50, (0, 50, 2));

        Only(source.Clear(), "RRS is short");
        Only(source.PriceAll(BuiltInVersions.Rtc2025.Parameters), "RRS is short");
    }

    /// <summary>
    /// Each MW of G2's RRS overloads the line at $950,000. With the RRS penalty at that price and G2's offer level
    /// with G1's, the last awarded MW costs exactly the penalty. RRS is short too, so the hour is cleared again.
    /// </summary>
    [Fact]
    public void An_MCPC_that_a_penalty_reaches_is_a_price_with_a_warning()
    {
        var source = (TwoBus with { Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 40, 10)] }).Needing(
            Rrs,
            30,
            (1, 20, 0)
        );

        var hour = source.Clear(new() { Rrs = 950_000.0005 });

        AssertNear([950_000, 20, 10], hour[0].Figures(Rrs), 1e-3);
        Only(hour, "A penalty reaches the MCPC of RRS");
    }

    [Fact]
    public void A_penalty_that_a_store_carries_to_another_hour_warns()
    {
        var day = OneBus(0, Base, Stores.Store(50, 0, 0, 50)).Over(60, 0, 90, 130).Clear();

        AssertNear([5_000_000], [day[0].Summary.SystemLambda], 1e-3);
        Only([day[0]], "through a store");
    }

    private static IEnumerable<string> Warnings(List<Priced> run) =>
        run.SelectMany(interval => interval.Result.Detail.Warnings).Distinct();

    private static string Only(List<Priced> run, string words) =>
        Assert.Single(Warnings(run), warning => warning.Contains(words, StringComparison.Ordinal));
}
