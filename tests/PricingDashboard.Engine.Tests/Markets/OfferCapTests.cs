using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Cases.SystemFigure;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

/// <summary>Hours from 16:00. Up to 1,000 MW the price is $30; above, it is the offer cap.</summary>
public class OfferCapTests
{
    private const double Calm = 500;
    private const double Tight = 1500;

    private static readonly MarketParameters Rules = Ordc2023 with
    {
        PowerBalance = Ordc2023.PowerBalance with { UnderGeneration = [new(null, 5001)] },
    };

    [Fact]
    public void The_low_cap_starts_on_the_third_day()
    {
        // Each tight hour earns 5,000 - 10 x 4. The second passes 315,000 on day 1; day 3 starts after 32 hours.
        var grid = Hours([Tight, Tight, .. Repeat(Calm, 29), Tight, Tight]).With(GasPrice, (-1, 4)) with
        {
            OpeningPeakerNetMargin = 306_000,
        };

        var run = grid.PriceAll(Rules);

        var history = History(run);
        AssertNear([310_960, 315_920], history.Margins.Take(2));
        AssertNear([5000, 2000], run[31..].Select(hour => hour.Summary.SystemLambda));
        Assert.Equal(
            (32, CapCause.PeakerNetMargin),
            history.Switches.Select(hour => (hour.Index, hour.LoweredCap!.Cause)).Single()
        );
        Assert.Equal(2000, run[32].Market.InForceAt(run[32].Summary).Voll);
        Assert.Equal(2000, run[32].Market.Resources(run[32].Result, null)[1].Curve!.PriceAbove(0));
    }

    [Fact]
    public void The_margin_is_taken_at_the_hub_average()
    {
        // The hub is the $30 bus. The other, at $10, has half of the load.
        var grid = TwoBus with { Buses = [new("1") { LoadMw = 100 }, new("2") { LoadMw = 100, Hub = "HB_NORTH" }] };

        var run = grid.Over(60, 1, 100, 100)
            .With(GasPrice, (0, 1), (1, 2.5))
            .PriceAll(BuiltInVersions.Nodal2010.Parameters);

        AssertNear([30 - 10, 20 + (30 - 25)], History(run).Margins);
    }

    [Fact]
    public void The_margin_and_the_cap_reset_on_1_january()
    {
        DateTimeOffset eve = new(2023, 12, 31, 23, 0, 0, TimeSpan.FromHours(-6));
        var grid = Hours(Tight, Tight).With(GasPrice, (-1, 4)) with
        {
            Times = [eve, eve.AddHours(1)],
            OpeningPeakerNetMargin = 400_000,
        };

        var run = grid.PriceAll(Rules);

        Assert.Equal([2000, 5000], run.Select(hour => hour.Summary.OfferCap));
        AssertNear([401_960, 4960], History(run).Margins);
    }

    [Fact]
    public void Until_2021_the_low_cap_follows_gas()
    {
        var grid = Hours(Tight, Tight).With(GasPrice, (0, 30), (1, 60)) with { OpeningPeakerNetMargin = 400_000 };

        Assert.Equal([(0, 2000), (1, 3000)], Switches(grid.PriceAll(Ordc2015)));
    }

    [Fact]
    public void A_day_ahead_day_keeps_the_cap_of_its_first_hour()
    {
        var grid = Hours(Tight, Tight).With(GasPrice, (0, 30), (1, 60)) with { OpeningPeakerNetMargin = 400_000 };
        var market = Market.Create(grid, Ordc2015, new() { Market = MarketKind.DayAhead });

        var day = market.Price().Select(hour => hour.Summary).ToList();

        AssertNear([2000, 2000], day.Select(hour => hour.SystemLambda));
        Assert.Equal(2, CapSwitch.Standing(market, day));
    }

    [Fact]
    public void Without_a_gas_price_no_margin_is_earned()
    {
        var run = Hours(Repeat(Tight, 100)).PriceAll(Rules with { EmergencyPricing = null });

        Assert.All(run, hour => Assert.Equal(5000, hour.Summary.OfferCap));
    }

    [Theory]
    [InlineData("ordc-2023", 2001)]
    [InlineData("rtc-2025", 2000 + 2000 + 4052.01)]
    public void The_penalty_falls_with_the_cap(string version, double top)
    {
        var lowered = BuiltInVersions.Find(version)!.Parameters.Under(new(CapCause.EmergencyPricing, 2000));

        Assert.Equal(top, lowered.PowerBalance.UnderGeneration[^1].Price, 6);
        Assert.Equal(2000, lowered.DayAhead.OfferCap ?? lowered.OfferCap);
    }

    [Fact]
    public void Co_optimized_lmps_are_capped_at_the_lowered_voll()
    {
        var grid = OneBus(200, Unit("G", 0, 100, 30)) with { OpeningPeakerNetMargin = 400_000 };

        AssertNear([2000], grid.Price(BuiltInVersions.Rtc2025.Parameters).Lmps);
    }

    [Fact]
    public void Twelve_hours_at_the_cap_start_emergency_pricing_for_a_day()
    {
        // They need not be consecutive: six, three calm, and six more end after 15 hours.
        var run = Hours([.. Repeat(Tight, 6), .. Repeat(Calm, 3), .. Repeat(Tight, 32)]).PriceAll(Rules);

        Assert.Equal([(15, 2000), (39, 5000)], Switches(run));
        AssertNear([5000, 2000, 2000, 5000], new[] { 14, 15, 38, 39 }.Select(hour => run[hour].Summary.SystemLambda));
    }

    [Fact]
    public void Hours_outside_the_window_do_not_count() =>
        Assert.Empty(
            Switches(Hours([.. Repeat(Tight, 6), .. Repeat(Calm, 13), .. Repeat(Tight, 6), Calm]).PriceAll(Rules))
        );

    [Fact]
    public void It_starts_with_the_next_operating_hour()
    {
        // The 48th quarter hour at the cap ends at 04:15, so the cap falls at 05:00.
        var grid = Hours(0).Over(15, 0, [Calm, .. Repeat(Tight, 52)]);

        Assert.Equal([(52, 2000)], Switches(grid.PriceAll(Rules)));
    }

    [Fact]
    public void The_adders_count_toward_it()
    {
        // Lambda is $30, and reserves below X take the price to VOLL.
        var run = OneBus(0, Unit("G", 0, 1000, 30)).Over(60, 0, Repeat(Calm, 13)).PriceAll(Rules);

        AssertNear([5000, 2000], run[11..].Select(hour => hour.Summary.PriceAt(hour.Summary.SystemLambda)));
    }

    [Fact]
    public void An_emergency_alert_prolongs_it()
    {
        var grid = Hours([.. Repeat(Tight, 12), .. Repeat(Calm, 40)]).With(EmergencyAlert, (10, 1), (20, 0));

        Assert.Equal([(12, 2000), (20 + 24, 5000)], Switches(grid.PriceAll(Rules)));
    }

    [Fact]
    public void A_run_that_could_switch_is_not_priced_in_order_for_that() =>
        Assert.False(Market.Create(Hours(Repeat(Calm, 100)).With(GasPrice, (-1, 4)), Rules).IsRampLinked);

    [Fact]
    public void After_a_switch_a_store_goes_on_from_where_the_lowered_cap_left_it()
    {
        // It sells 10 MW at $3,000 an hour, but next to none while the emergency cap ties it with PEAK.
        var store = Unit("BAT", 0, 10, 3000) with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 1000 };
        var grid = Hours(Repeat(Tight, 38));

        var run = (grid with { Resources = [.. grid.Resources, store] }).PriceAll(Rules);

        var sold = run.Sum(hour => hour.BasePoints[2]);
        Assert.InRange(sold, 140, 145);
        Assert.Equal(1000 - sold, run[^1].Result.Detail.EndStateOfChargeMwh[0].Value, 6);
    }

    private static double[] Repeat(double load, int count) => [.. Enumerable.Repeat(load, count)];

    private static MarketCase Hours(params double[] loads) =>
        OneBus(0, Unit("BASE", 0, 1000, 30), Unit("PEAK", 0, 30_000, 9000)).Over(60, 0, loads);

    private static CapHistory History(List<Priced> run) =>
        CapHistory.Of(run[0].Market, run.ConvertAll(hour => hour.Summary));

    private static IEnumerable<(int, double?)> Switches(List<Priced> run) =>
        History(run).Switches.Select(hour => (hour.Index, hour.OfferCap));
}
