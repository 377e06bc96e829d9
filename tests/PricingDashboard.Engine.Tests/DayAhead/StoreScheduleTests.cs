using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.Grids;
using static PricingDashboard.Engine.Tests.Stores;

namespace PricingDashboard.Engine.Tests.DayAhead;

public class StoreScheduleTests
{
    private static readonly Resource Cheap = Unit("A", 0, 100, 20);
    private static readonly Resource Dear = Unit("B", 0, 200, 500);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12), 23, 53, 144];

    [Fact]
    public void A_store_gives_only_what_it_holds_and_does_not_cycle_for_nothing()
    {
        var day = OneBus(0, Store(60, 10, 8, 20), Cheap, Dear).Over(60, 0, 150, 150, 150).Clear();

        AssertNear([8, 0], [day.Sum(hour => Math.Abs(hour.BasePoints[0])), day[^1].Soc()]);
        AssertNear([500, 500, 500], Lambdas(day));
    }

    /// <summary>The peak needs 16 MWh, for which it buys 20 at $20: $25 for each MWh that it gives.</summary>
    [Fact]
    public void A_marginal_store_prices_the_peak_at_what_its_energy_cost()
    {
        var day = OneBus(0, Store(60, 0, 0, 100) with { Efficiency = 0.8 }, Cheap, Dear).Over(60, 0, 50, 116).Clear();

        AssertNear([-20, 16], Output(day));
        AssertNear([16, 0], day.Select(hour => hour.Soc()));
        AssertNear([20, 25], Lambdas(day));
        AssertNear([25], [day[1].Result.Detail.OpportunityCosts.Single().Value]);
    }

    /// <summary>It takes all that A has to spare, and each such MWh saves 0.8 MWh at $500.</summary>
    [Fact]
    public void A_marginal_store_prices_the_trough_at_what_its_energy_will_earn()
    {
        var day = OneBus(0, Store(60, 0, 0, 100) with { Efficiency = 0.8 }, Cheap, Dear).Over(60, 0, 90, 150).Clear();

        AssertNear([-10, 8], Output(day));
        AssertNear([400, 500], Lambdas(day));
    }

    /// <summary>G's price is its MW, so the store levels G at 90 MW.</summary>
    [Fact]
    public void Sloped_offers_are_levelled_exactly()
    {
        var day = OneBus(0, Store(60, 0, 0, 100), Unit("G", 0, 200, 0, 200)).Over(60, 0, 53, 127).Clear(new());

        AssertNear([-37, 37], Output(day), 1e-4);
        AssertNear([90, 90], Lambdas(day), 1e-4);
    }

    /// <summary>The line has 10 MW to spare in the first hour, and what it brings is worth $30 in the second.</summary>
    [Fact]
    public void A_store_that_fills_a_line_gives_it_a_shadow_price()
    {
        var source = TwoBus with { Resources = [Store(60, 0, 0, 100) with { Bus = 1 }, .. TwoBus.Resources] };

        var day = source.Over(60, 1, 50, 100).Clear();

        AssertNear([-10, 10], Output(day));
        AssertNear([10, 30, 10, 30], day.SelectMany(hour => hour.Lmps));
    }

    /// <summary>Charging 50 MW and discharging 25 at once would earn $50 for each of 25 MWh burnt.</summary>
    [Fact]
    public void A_full_store_does_not_burn_energy_at_a_negative_price()
    {
        var store = Store(50, 0, 20, 20) with { Efficiency = 0.5 };

        var hour = OneBus(40, store, Unit("W", 0, 200, -50)).Clear().Single();

        AssertNear([0, 20, -50], [hour.BasePoints[0], hour.Soc(), hour.Summary.SystemLambda]);
        Assert.Empty(hour.Result.Detail.Warnings);
    }

    /// <summary>20 MW of RRS tie up 10 MWh, each of which would have earned $500 less its offer of $10.</summary>
    [Fact]
    public void A_store_holds_energy_for_its_awards_and_the_MCPC_pays_for_it()
    {
        var store = Store(60, 10, 30, 40) with { MinStateOfChargeMwh = 5 };

        var hour = OneBus(150, store, Cheap, Dear).Needing(Rrs, 20, (0, 50, 3)).Clear().Single();

        AssertNear([15, 15, 3 + (0.5 * 490), 20, 0], [hour.BasePoints[0], hour.Soc(), .. hour.Figures(Rrs)]);
    }

    /// <summary>It cannot charge, so 8 MWh back 2 MW for four hours. Each MWh would have earned $10.</summary>
    [Fact]
    public void A_service_that_a_store_leaves_short_is_not_priced_at_its_penalty()
    {
        var store = Store(60, 10, 8, 8) with { LslMw = 0 };

        var hour = OneBus(50, store, Cheap).Needing(NonSpin, 20, (0, 50, 3)).Clear().Single();

        AssertNear([3 + (4 * 10), 2, 18], hour.Figures(NonSpin));
    }

    /// <summary>The last hour of the first day is cheaper than its bid, and the next day is dear.</summary>
    [Fact]
    public void Charge_is_carried_to_the_next_day()
    {
        var source = OneBus(0, Store(30, 25, 0, 30), Cheap, Dear).Over(60, 0, [.. Enumerable.Repeat(50.0, 8), 150]);

        var days = source.Clear();

        AssertNear([30, 30, 0], [days[7].Soc(), days[8].BasePoints[0], days[8].Soc()]);
    }

    /// <summary>Reaching its minimum costs 10 MWh at $20, after which 20 more save $500 each.</summary>
    [Fact]
    public void A_store_below_its_minimum_gives_only_what_it_gains_above_it()
    {
        var store = Store(30, 0, 0, 100) with { MinStateOfChargeMwh = 10 };

        AssertNear([-30, 20], Output(OneBus(0, store, Cheap, Dear).Over(60, 0, 50, 150).Clear()));
    }

    /// <summary>The mean of the first hour's measurements would be 14 MWh.</summary>
    [Fact]
    public void A_day_opens_with_the_energy_measured_at_its_start()
    {
        var source = OneBus(0, Store(60, 10, 0, 20), Cheap, Dear).Over(30, 0, 150, 150, 150, 150) with
        {
            Telemetry = [new(0, TelemetryField.StateOfChargeMwh, new([0, 1, 2], [8, 20, 20]))],
        };

        var day = source.Clear();

        AssertNear([8], [Output(day).Sum()]);
        Assert.Contains(day[0].Market.Warnings, warning => warning.Contains("soc_mwh", StringComparison.Ordinal));
    }

    /// <summary>Its maximum falls to 5 MWh before the peak, so it sells the rest at $20 rather than lose it.</summary>
    [Fact]
    public void A_store_empties_ahead_of_a_lower_maximum()
    {
        var source = OneBus(0, Store(60, 0, 30, 30), Cheap, Dear).Over(60, 0, 50, 150) with
        {
            Telemetry = [new(0, TelemetryField.MaxStateOfChargeMwh, new([1], [5]))],
        };

        AssertNear([25, 5], Output(source.Clear()));
    }

    [Fact]
    public void A_store_gives_its_energy_before_an_outage()
    {
        var source = OneBus(0, Store(60, 10, 8, 20), Cheap, Dear).Over(60, 0, 150, 150) with
        {
            Telemetry = [new(0, TelemetryField.Status, new([1], [(double)ResourceStatus.Out]))],
        };

        var day = source.Clear();

        AssertNear([8, 0], Output(day));
        Assert.Empty(day.SelectMany(hour => hour.Result.Detail.Warnings));
    }

    /// <summary>The peak needs 16 MWh, for which the one that works buys 20 at $20.</summary>
    [Theory]
    [InlineData(ResourceStatus.Out, -60, 100, 0)]
    [InlineData(ResourceStatus.On, 0, 0, 0)]
    [InlineData(ResourceStatus.On, 0, 5, 5)]
    public void A_store_that_cannot_move_does_not_idle_another(ResourceStatus status, int lsl, int mwh, int minMwh)
    {
        var stuck = Store(60, 0, mwh, 100) with
        {
            Id = "T",
            Status = status,
            LslMw = lsl,
            MinStateOfChargeMwh = minMwh,
        };
        var source = OneBus(0, Store(60, 0, 0, 100) with { Efficiency = 0.8 }, stuck, Cheap, Dear);

        var day = source.Over(60, 0, 50, 100, 100, 100, 100, 100, 116).Clear();

        AssertNear([-20, 0, 0, 0, 0, 0, 16], Output(day), 1e-5);
        AssertNear([20, 25], [day[0].Summary.SystemLambda, day[^1].Summary.SystemLambda]);
    }

    [Fact]
    public void A_store_saves_a_start()
    {
        var source = OneBus(0, Store(30, 0, 0, 30), Cheap, Unit("P", 0, 100, 15) with { LslMw = 10 })
            .Over(60, 0, 50, 120)
            .Committing(new CommitmentData(2) { StartupCost = 5000, InitialHours = -5 });

        var day = source.Clear();

        AssertNear([-20, 20], Output(day));
        Assert.All(day, hour => Assert.True(hour.Commitment().Hours[2] < 0));
    }

    [Fact]
    public void The_check_refuses_a_schedule_that_the_energy_does_not_cover()
    {
        var hour = OneBus(150, Store(60, 10, 8, 20), Cheap, Dear).FirstHour();

        Assert.Empty(Faults(new(0, 8, 8, 0)));
        Assert.NotEmpty(Faults(new(0, 9, 8, -1)));
        Assert.NotEmpty(Faults(new(0, 8, 8, 3)));
        Assert.NotEmpty(Faults(new(0, -13, 8, 21)));

        List<string> Faults(ScheduledStore store)
        {
            var scheduled = hour with { Stores = [store] };
            return DayAheadCheck.Faults(scheduled, HourClearing.Clear(scheduled, SolverPath.ActiveSet, default)!);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void On_random_grids_every_hour_is_priced_with_its_stores_and_their_energy_adds_up(int seed)
    {
        var source = RandomDay(seed);
        var day = source.Clear(new());

        Assert.DoesNotContain(day.SelectMany(hour => hour.Result.Detail.Warnings), warning =>
            warning.Contains("stores held", StringComparison.Ordinal)
        );
        foreach (var (r, store) in source.Resources.Index().Where(unit => unit.Item.StateOfChargeMwh is not null))
        {
            var mwh = store.StateOfChargeMwh!.Value;
            foreach (var hour in day)
            {
                var mw = hour.BasePoints[r];
                mwh -= mw > 0 ? mw : mw * store.Efficiency!.Value;
                AssertNear(
                    [mwh],
                    [hour.Result.Detail.EndStateOfChargeMwh.Single(end => end.Resource == r).Value],
                    1e-5
                );
                Assert.InRange(mwh, mw > 1e-5 ? store.MinStateOfChargeMwh!.Value - 1e-5 : -1e-5, 30 + 1e-5);
            }
        }
    }

    private static MarketCase RandomDay(int seed)
    {
        var random = new Random(seed);
        var grid = RandomGrids.Of(seed);
        var source = grid with { Resources = [.. grid.Resources, RandomStore("S1"), RandomStore("S2")] };
        source = source.Over(60, 0, Pick(20, 50), Pick(50, 150, 400), Pick(20, 90), Pick(0, 200));
        foreach (var service in Enum.GetValues<AncillaryService>().Where(_ => random.Next(2) == 0))
        {
            var sellers = Enumerable.Range(0, source.Resources.Count).Where(_ => random.Next(2) == 0);
            source = source.Needing(service, Pick(10, 30), [.. sellers.Select(r => (r, Pick(5, 25), Pick(0, 5, 12)))]);
        }

        var committed = Enumerable.Range(0, grid.Resources.Count).Where(_ => random.Next(3) == 0);
        return source.Committing([
            .. committed.Select(r => new CommitmentData(r) { StartupCost = Pick(0, 900), MinDownHours = 2 }),
        ]);

        double Pick(params double[] values) => values[random.Next(values.Length)];

        Resource RandomStore(string id) =>
            Store(20, 0, Pick(0, 5, 30), 30) with
            {
                Id = id,
                Bus = random.Next(grid.Buses.Count),
                Offer = OfferCurve.Of((-20, Pick(0, 10)), (0, 10), (0, Pick(10, 15)), (20, Pick(15, 40))),
                MinStateOfChargeMwh = Pick(0, 0, 3),
                Efficiency = Pick(1, 0.85),
            };
    }

    private static IEnumerable<double> Output(List<Priced> day) => day.Select(hour => hour.BasePoints[0]);

    private static IEnumerable<double> Lambdas(List<Priced> day) => day.Select(hour => hour.Summary.SystemLambda);
}
