using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Analysis;

/// <summary>
/// Hours in which 200 MW of load behind a 50 MW constraint violate it, and 50 MW do not. Lambda is $10, so at the cap
/// of 5,000 the pocket's price is 10 + 0.5 × 5,000 = 2,510. Edge is C, and its cap is 100 / 0.04 = 2,500.
/// </summary>
public class IrresolvableTests
{
    private const int Edge = 2;
    private const int Rim = 3;

    private static readonly DateTimeOffset Thursday = new(2016, 8, 11, 0, 0, 0, TimeSpan.FromHours(-5));

    private static MarketParameters Nodal => BuiltInVersions.Nodal2010.Parameters;

    [Theory]
    [InlineData(20, false)]
    [InlineData(21, true)]
    public async Task More_than_twenty_hours_trigger_and_a_shorter_run_says_that_it_cannot(int hours, bool triggers)
    {
        var study = await StudyAsync(Pocket(hours));

        Assert.Equal(
            triggers ? new(Thursday.AddHours(20), 20, TriggerCause.HoursInWindow) : null,
            study.Constraints.Single().Trigger
        );
        Assert.Equal(triggers, study.CanTrigger);
        Assert.Equal(!triggers, study.Notes.Any(note => note.Contains("too short", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("345", "11111", 101)]
    [InlineData("345", "11110", null)]
    [InlineData("345", "110111", null)]
    [InlineData("34", "111111", null)]
    [InlineData("346", "11111", null)]
    public async Task More_than_two_hours_running_on_five_days_running_trigger(string hours, string days, int? met)
    {
        var source = Pocket(24 * days.Length, hour =>
            days[hour / 24] == '1' && hour % 24 < 10 && hours.Contains((char)('0' + (hour % 24)))
        );

        var trigger = (await StudyAsync(source)).Constraints.Single().Trigger;

        Assert.Equal(met is int at ? new(Thursday.AddHours(at), at, TriggerCause.DaysRunning) : null, trigger);
    }

    [Fact]
    public async Task A_single_day_says_that_only_one_trigger_is_in_reach()
    {
        var study = await StudyAsync(Pocket(24, hour => hour < 3));

        Assert.True(study.CanTrigger);
        Assert.Contains("too short for the trigger of 5 days", study.Notes.Single());
    }

    [Theory]
    [InlineData(719, 21)]
    [InlineData(720, 20)]
    public void Hours_leave_the_window_after_thirty_days(int lastHour, double most)
    {
        var watch = new TriggerWatch();
        watch.Add(0, Thursday, Thursday.AddHours(20));
        watch.Add(1, Thursday.AddHours(lastHour), Thursday.AddHours(lastHour + 1));

        Assert.Equal(most, watch.Totals.MostHoursInWindow);
        Assert.Equal(most > 20, watch.Met is not null);
    }

    [Theory]
    [InlineData(100, null, 2500)]
    [InlineData(40, null, 2000)]
    [InlineData(400, null, 5000)]
    [InlineData(40, 160.0, 4000)]
    public async Task The_cap_is_C_s_highest_MOC_over_its_factor_between_2000_and_the_generic_cap(
        double moc,
        double? atHsl,
        double cap
    )
    {
        var source = Change(Pocket(21), Edge, unit => unit with { MitigatedCap = moc, MitigatedCapAtHsl = atHsl });

        var period = (await StudyAsync(source)).Constraints.Single().Periods.Single();

        Assert.Equal(cap, period.Cap!.Value, 6);
        Assert.Equal(("Edge", -0.04), (period.C!.Resource, period.C.ShiftFactor));
        Assert.Equal(("Pocket", -0.5), (period.D!.Resource, period.D.ShiftFactor));
        Assert.Null(period.NetMargin);
    }

    [Theory]
    [InlineData("nodal-2010", "Pocket")]
    [InlineData("rtc-2025", "Edge")]
    public async Task A_store_counts_only_under_co_optimization(string version, string unitC)
    {
        var source = Change(Pocket(1), Edge, unit => unit with { Kind = ResourceKinds.Storage });
        var parameters = BuiltInVersions.All.Single(each => each.Id == version).Parameters;

        var study = await StudyAsync(source, new() { AssumeTriggered = true }, parameters);

        Assert.Equal(unitC, study.Constraints.Single().Periods.Single().C!.Resource);
    }

    [Fact]
    public async Task A_unit_C_without_a_mitigated_cap_is_named_and_one_may_be_assumed()
    {
        var source = Change(Pocket(21), Edge, unit => unit with { MitigatedCap = null });

        var bare = await StudyAsync(source);
        var assumed = await StudyAsync(source, new() { MitigatedCap = 120 });

        Assert.Empty(bare.Changes(TriedCap.First));
        Assert.Contains(bare.Notes, note => note.Contains("Edge, has no mitigated cap", StringComparison.Ordinal));
        Assert.Equal(3000, assumed.Changes(TriedCap.First).Single().Price!.Value, 6);
    }

    [Theory]
    [InlineData(38, 1)]
    [InlineData(39, 2)]
    public async Task The_margin_must_pass_95000_and_counts_only_while_the_constraint_binds(int hours, int periods)
    {
        // Each binding hour earns 2,510 - 10 × 1. From Saturday gas is free, so a slack hour would earn 10.
        var source = Pocket(96, hour => hour < hours).With(SystemFigure.GasPrice, (-1, 1), (24, 0));

        var found = (await StudyAsync(source)).Constraints.Single().Periods;

        Assert.Equal(periods, found.Count);
        Assert.Equal(2500 * hours, found[^1].NetMargin!.Value, 4);
    }

    [Theory]
    [InlineData(2000, 2000)]
    [InlineData(1800, 1800)]
    [InlineData(1000, 1500)]
    [InlineData(3000, 2000)]
    public async Task Past_the_threshold_the_cap_is_lowered_from_the_next_day(double lowCap, double lowered)
    {
        // 60 / 0.04 is 1,500. The margin gains 60,000 a day.
        var source = Change(Pocket(72), Edge, unit => unit with { MitigatedCap = 60 });
        var parameters = Nodal with
        {
            LowCap = new() { Price = lowCap, Threshold = 1e9 },
        };

        var study = await StudyAsync(source.With(SystemFigure.GasPrice, (-1, 1)), parameters: parameters);

        Assert.Equal(
            [("2016-08-11", CapReason.Trigger, 2000, 120_000), ("2016-08-13", CapReason.NetMargin, lowered, 180_000)],
            Rows(study)
        );
        Assert.Equal(lowered, study.Changes(TriedCap.Last).Single().Price!.Value, 6);
    }

    [Fact]
    public async Task The_margin_takes_the_gas_price_of_the_business_day_before()
    {
        // Friday to Monday pay Friday's $1, and Tuesday pays Monday's $20: 96 × 2,500 + 24 × 2,310.
        var source = Pocket(120, start: Thursday.AddDays(1))
            .With(SystemFigure.GasPrice, (0, 1), (24, 50), (48, 100), (72, 20), (96, 7));

        Assert.Equal(295_440, (await StudyAsync(source)).Constraints.Single().Periods[^1].NetMargin!.Value, 4);
    }

    [Fact]
    public async Task January_finds_the_cap_again_and_zeroes_the_margin()
    {
        // The margin passes on 31 December, too late to lower anything. Edge's MOC is 120 from New Year.
        var source = Pocket(72, start: new(2016, 12, 30, 0, 0, 0, TimeSpan.FromHours(-6))) with
        {
            Telemetry = [new(Edge, TelemetryField.MitigatedCap, new([48], [120]))],
        };

        Assert.Equal(
            [("2016-12-30", CapReason.Trigger, 2500, 120_000), ("2017-01-01", CapReason.January, 3000, 60_000)],
            Rows(await StudyAsync(source.With(SystemFigure.GasPrice, (-1, 1))))
        );
    }

    [Fact]
    public async Task A_constraint_found_resolvable_has_the_generic_cap_from_the_next_month() =>
        Assert.Equal(
            [("2016-08-11", CapReason.Trigger, 2500, 0), ("2016-09-01", CapReason.Resolvable, 5000, 0)],
            Rows(await StudyAsync(Pocket(21), new() { ResolvableOn = new(2016, 8, 20) }))
        );

    [Fact]
    public async Task The_derived_case_is_priced_at_the_cap()
    {
        var source = Pocket(21);

        var changed = CaseChanges.Apply(source, (await StudyAsync(source)).Changes(TriedCap.First));

        Assert.Equal("Cap constraint IMPORT at 2,500 $/MW (was the version's)", changed.Descriptions.Single());
        Assert.Equal(10 + (0.5 * 2500), changed.Case.PriceAll(Nodal)[0].Lmps[1], 6);
    }

    [Fact]
    public async Task A_branch_s_cap_is_found_in_the_direction_of_its_violation()
    {
        // Half of the load is at each bus, so the to-from shift factor of G2 is -0.5: 1,200 / 0.5 is 2,400.
        var source = new MarketCase
        {
            Buses = [new("1") { LoadMw = 100 }, new("2") { LoadMw = 100 }],
            Branches = [Line(1, 1, 0, 60)],
            Resources = [Unit("G1", 0, 300, 10), Unit("G2", 1, 10, 30) with { MitigatedCap = 1200 }],
        };
        var parameters = BuiltInVersions.PlainDc.Parameters with { TransmissionCaps = Nodal.TransmissionCaps };

        var study = await StudyAsync(source, new() { AssumeTriggered = true }, parameters);

        Assert.Equal(-1, study.Constraints.Single().Key.Direction);
        Assert.Equal(2400, CaseChanges.Apply(source, study.Changes(TriedCap.First)).Case.Branches[0].Cap!.Value, 6);
    }

    [Theory]
    [InlineData(-20, -250)]
    [InlineData(-250, -20)]
    public async Task Of_units_at_one_bus_that_with_the_highest_floor_counts_first(double first, double second)
    {
        var source = new MarketCase
        {
            Buses = [new("A"), new("B") { LoadMw = 150 }],
            Constraints = [new("IROL", 1) { ShiftFactors = [new(0, 0.5)] }],
            Resources =
            [
                Unit("U", 0, 100, 10) with
                {
                    MitigatedFloor = first,
                },
                Unit("V", 0, 100, 10) with
                {
                    MitigatedFloor = second,
                },
            ],
        };

        var study = await StudyAsync(source, new() { ReliabilityLimits = ["IROL"], FrequencyBias = 50 });

        Assert.Equal(3021 / 0.5, study.Changes(TriedCap.First).Single().Price!.Value, 6);
    }

    [Theory]
    [InlineData(null, null, 5000)]
    [InlineData(100.0, "A", 3251 / 0.5)]
    [InlineData(101.0, "B", 3021 / 0.25)]
    [InlineData(9000.0, "C", 3051 / 0.1)]
    public async Task A_reliability_limit_takes_the_base_case_cap_or_that_of_unit_H(double? bias, string? h, double cap)
    {
        // Each unit ranges over 100 MW. D's shift factor is too small to count, and the top penalty is 3,001.
        var source = new MarketCase
        {
            Buses = [new("A"), new("B"), new("C"), new("D") { LoadMw = 300 }],
            Constraints = [new("IROL", 1) { ShiftFactors = [new(0, 0.5), new(1, 0.25), new(2, 0.1), new(3, 0.09)] }],
            Resources = [Floored("C", 2, -50), Floored("A", 0, -250), Floored("D", 3, 0), Floored("B", 1, -20)],
        };

        var study = await StudyAsync(source, new() { ReliabilityLimits = ["IROL"], FrequencyBias = bias });

        Assert.Equal(h, study.ReliabilityLimits.Single().H?.Resource);
        Assert.Equal(cap, study.Changes(TriedCap.First).Single().Price!.Value, 6);
        Assert.Equal(bias is null ? 1 : 0, study.Constraints.Count);

        static Resource Floored(string id, int bus, double floor) =>
            Unit(id, bus, 150, 10) with
            {
                LslMw = 50,
                MitigatedFloor = floor,
            };
    }

    [Theory]
    [InlineData(-0.02, "Rim")]
    [InlineData(-0.0199, "Edge")]
    public async Task A_shift_factor_of_two_percent_counts_even_off_line(double factor, string unitC)
    {
        var source = Change(Pocket(21, rimFactor: factor), Rim, unit => unit with { Status = ResourceStatus.Off });

        Assert.Equal(unitC, (await StudyAsync(source)).Constraints.Single().Periods.Single().C!.Resource);
    }

    [Theory]
    [InlineData(null, null, 1, "either a branch or a constraint")]
    [InlineData("L1", "IMPORT", 1, "either a branch or a constraint")]
    [InlineData("L1", null, 0, "above zero")]
    [InlineData(null, "IMPORT", 1, "no listed constraint")]
    public void A_cap_that_does_not_fit_is_refused(string? branch, string? constraint, double cap, string cause)
    {
        CaseChange change = new(CaseChangeKind.ShadowPriceCap)
        {
            Branch = branch,
            Constraint = constraint,
            Price = cap,
        };

        Assert.Contains(cause, Assert.Throws<InputException>(() => CaseChanges.Apply(TwoBus, [change])).Message);
    }

    [Theory]
    [InlineData(15, 21, 20)]
    [InlineData(15, 20, null)]
    [InlineData(0, 20, null)]
    public async Task Manual_overrides_count_once_toward_the_trigger(int from, int to, int? met)
    {
        var spell = new ManualOverride("IMPORT", Thursday.AddHours(from), Thursday.AddHours(to));

        var found = (
            await StudyAsync(Pocket(30, hour => hour < 15), new() { Overrides = [spell] })
        ).Constraints.Single();

        Assert.Equal(met, found.Trigger?.Interval);
        Assert.Equal(to, found.Totals.Hours);
        AssertNear(met is null ? [] : [2500], found.Periods.Select(period => period.Cap!.Value));
    }

    [Theory]
    [InlineData("EXPORT", 0, "no branch or constraint 'EXPORT' binds")]
    [InlineData("IMPORT", 40, "no interval starts within")]
    [InlineData("IMPORT", 60, "does not end after it starts")]
    public async Task An_override_that_cannot_count_is_refused(string id, int from, string cause)
    {
        var spell = new ManualOverride(id, Thursday.AddHours(from), Thursday.AddHours(50));

        var error = await Assert.ThrowsAsync<InputException>(() =>
            StudyAsync(Pocket(30), new() { Overrides = [spell] })
        );

        Assert.Contains(cause, error.Message);
    }

    private static MarketCase Pocket(
        int hours,
        Func<int, bool>? isViolated = null,
        DateTimeOffset? start = null,
        double rimFactor = -0.01
    )
    {
        int[] all = [.. Enumerable.Range(0, hours)];
        return new()
        {
            Buses = [new("Far"), new("Pocket"), new("Edge"), new("Rim")],
            Constraints = [new("IMPORT", 50) { ShiftFactors = [new(1, -0.5), new(2, -0.04), new(3, rimFactor)] }],
            Resources =
            [
                Unit("Far", 0, 1000, 10),
                Unit("Pocket", 1, 10, 30),
                Unit("Edge", 2, 10, 30) with
                {
                    MitigatedCap = 100,
                },
                Unit("Rim", 3, 10, 30),
            ],
            Times = [.. all.Select(hour => (start ?? Thursday).AddHours(hour))],
            Loads = [new(1, null, new(all, [.. all.Select(hour => isViolated?.Invoke(hour) == false ? 50.0 : 200)]))],
        };
    }

    private static MarketCase Change(MarketCase source, int position, Func<Resource, Resource> change) =>
        source with
        {
            Resources = [.. source.Resources.Select((unit, r) => r == position ? change(unit) : unit)],
        };

    private static List<(string From, CapReason Reason, double Cap, double Margin)> Rows(IrresolvableStudy study) =>
        [
            .. study
                .Constraints.Single()
                .Periods.Select(period =>
                    (
                        $"{period.From:yyyy-MM-dd}",
                        period.Reason,
                        Math.Round(period.Cap!.Value, 4),
                        Math.Round(period.NetMargin ?? 0, 4)
                    )
                ),
        ];

    private static Task<IrresolvableStudy> StudyAsync(
        MarketCase source,
        IrresolvableOptions? options = null,
        MarketParameters? parameters = null
    )
    {
        var market = Market.Create(source, parameters ?? Nodal);
        var run = market.Price().ToList();
        return IrresolvableStudy.OfAsync(market, run.ToAsyncEnumerable, options ?? new());
    }
}
