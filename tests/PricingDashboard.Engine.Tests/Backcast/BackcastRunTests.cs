using System.Globalization;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Backcast;

public class BackcastRunTests
{
    [Theory]
    [InlineData("2014-05-31T23:59-05:00", 5000, null, null, null, null)]
    [InlineData("2014-06-01T00:00-05:00", 7000, 9000.0, 2000.0, 0.0, null)]
    [InlineData("2015-06-01T00:00-05:00", 9000, 9000.0, 2000.0, 0.0, null)]
    [InlineData("2019-08-13T15:00-05:00", 9000, 9000.0, 2000.0, 0.25, 628.9)]
    [InlineData("2021-03-03T23:59-06:00", 9000, 9000.0, 2000.0, 0.5, 861.6)]
    [InlineData("2021-03-04T00:00-06:00", 2000, 2000.0, 2000.0, 0.5, 861.6)]
    [InlineData("2022-01-01T05:59Z", 2000, 2000.0, 2000.0, 0.5, 893.1)]
    [InlineData("2022-01-01T00:00-06:00", 5000, 5000.0, 3000.0, 0.5, 893.1)]
    [InlineData("2025-12-04T23:59-06:00", 5000, 5000.0, 3000.0, 0.5, 930.0)]
    [InlineData("2025-12-05T00:00-06:00", 2000, null, null, null, null)]
    public void The_rules_change_at_Central_midnight(
        string time,
        double cap,
        double? voll,
        double? x,
        double? shift,
        double? mu
    )
    {
        var rules = RulesCalendar.InForce.At(At(time)).Parameters;

        Assert.Equal((cap, voll, x), (rules.OfferCap, rules.Ordc?.Voll, rules.Ordc?.MinimumContingencyMw));
        Assert.Equal((shift, mu), (rules.Ordc?.SigmaShift, rules.Ordc?.SingleCurve?.Mu));
    }

    [Fact]
    public void Each_date_has_its_own_rules_and_stand_ins_are_named()
    {
        var run = Run(
            RulesCalendar.InForce,
            new(At("2014-05-01T16:00-05:00"), 100, 3000, 1000),
            new(At("2016-08-11T16:00-05:00"), 100, 3000, 1000),
            new(At("2025-07-01T16:00-05:00"), 100, 5000, 1000),
            new(At("2025-07-01T16:05-05:00"), 50, 7000, 3000),
            new(At("2026-01-01T00:00-06:00"), 4000, double.NaN, double.NaN)
        );

        Assert.Equal([double.NaN, 642.25, 265.01, 10, double.NaN], run.Rtorpa.Select(adder => Math.Round(adder, 2)));
        Assert.Equal((100, 4000), (run.Price[0], run.Price[4]));
        Assert.Contains(run.Warnings(), warning =>
            warning.StartsWith("In 2 of 5 intervals there are no adders", StringComparison.Ordinal)
        );
        Assert.Contains(run.Warnings(), warning => warning.Contains("Table 1", StringComparison.Ordinal));
    }

    [Fact]
    public void Lambda_is_clipped_to_a_lower_cap_but_not_from_the_top_of_the_penalty_curve()
    {
        var time = At("2021-02-15T06:00-06:00");
        var run = Run(
            RulesCalendar.Of(BuiltInVersions.Ordc2014),
            new(time, 9000, 1000, 0),
            new(time.AddMinutes(5), 7001, 1000, 0)
        );

        Assert.Equal([7000, 7001], run.Lambda);
        Assert.Equal([2000, 1999], run.Rtorpa);
        Assert.Equal(1, run.Clipped);
    }

    [Fact]
    public void Published_off_line_reserves_are_dropped_only_for_a_published_PRC()
    {
        var row = new PublishedInterval(At("2021-02-15T06:00-06:00"), 100, 2400, 900);

        Assert.Equal(
            [900, 0],
            Run(
                RulesCalendar.Of(BuiltInVersions.Ordc2023),
                row,
                row with
                {
                    Time = row.Time.AddMinutes(5),
                    Prc = 2400,
                }
            ).Rtoffcap
        );
    }

    [Theory]
    [InlineData("2016-03-13T06:00Z", 23)]
    [InlineData("2016-11-06T05:00Z", 25)]
    public void A_day_when_the_clocks_change_has_its_true_hours_and_blocks(string midnight, int hours)
    {
        var all = new BackcastIntervals([
            .. Enumerable
                .Range(-12, 12 * 30)
                .Select(i => new PublishedInterval(At(midnight).AddMinutes(5 * i), 130, 4000, 0)),
        ]);
        var date = DateOnly.FromDateTime(At(midnight).Date);
        var day = all.Between(date, date);
        var run = new BackcastRun(day, RulesCalendar.Of(BuiltInVersions.Ordc2015));

        Assert.Equal(hours, day.HoursAbove(run.Price, 100), 9);
        Assert.Equal(hours * 100, day.PeakerNetMargin(run.Lambda, 3), 6);

        // Block 1 ends at 02:00 on the clock: two hours into spring's day, three into autumn's.
        Assert.Equal(hours == 23 ? 24 : 36, run.Rtorpa.TakeWhile(adder => adder == run.Rtorpa[0]).Count());
    }

    [Fact]
    public void Figures_weigh_intervals_by_their_length_and_not_their_gaps()
    {
        var time = At("2023-01-31T23:45-06:00");
        var intervals = new BackcastIntervals([
            new(time, 10, 0, 0),
            new(time.AddMinutes(10), 100, 0, 0),
            new(time.AddHours(9), 20, 0, 0),
        ]);
        var prices = intervals.Column(row => row.Lambda);

        Assert.Equal(35, intervals.Mean(prices), 9);
        Assert.Equal(
            [(1, 40), (2, 20)],
            intervals.Monthly(prices).Select(month => (month.Month.Month, Math.Round(month.Mean, 9)))
        );
        var (hours, values) = intervals.Duration(prices);
        Assert.Equal([(5, 100), (10, 20), (20, 10)], hours.Select(sum => Math.Round(60 * sum)).Zip(values));
        Assert.Equal(0.25 * (40 - 30), intervals.PeakerNetMargin(prices, 3), 9);
        Assert.Equal(new(2, 1, -1.5, 1.5, Math.Sqrt(4.5), 3), AdderErrors.Of([1, 5, double.NaN], [1, 2, 7]));
    }

    [Fact]
    public void The_fit_recovers_the_curve_behind_hand_computed_adders()
    {
        // Computed apart from the engine, at mu -270.54 and sigma 1,284.96. The first is at X and says nothing.
        var time = At("2020-08-11T16:00-05:00");
        (double Online, double Offline, double Lambda, double Rtorpa, double Rtoffpa)[] published =
        [
            (2000, 0, 100, 8900, 4450),
            (2001, 0, 100, 3812.32, 1852.62),
            (3000, 1000, 100, 642.25, 171.83),
            (1900, 1500, 500, 4661.35, 411.35),
        ];
        var intervals = new BackcastIntervals([
            .. published.Select(
                (row, i) =>
                    new PublishedInterval(time.AddMinutes(5 * i), row.Lambda, row.Online, row.Offline)
                    {
                        Rtorpa = row.Rtorpa,
                        Rtoffpa = row.Rtoffpa,
                    }
            ),
        ]);
        var fit = new CurveFit(intervals, RulesCalendar.InForce);

        var curve = Assert.Single(fit.Fit(FitShape.Pooled)).Curve;
        Assert.Equal(-270.54, curve.Mu, 0.05);
        Assert.Equal(1284.96, curve.Sigma, 0.05);
        Assert.Equal(23, fit.Fit(FitShape.Blocks).Count(group => group.Curve.Undetermined is not null));
        Assert.All(Enum.GetValues<FitShape>(), shape =>
            Assert.Equal(
                642.25,
                new BackcastRun(intervals, RulesCalendar.Of(new("fit", "Fit", fit.Apply(shape)))).Rtorpa[2],
                0.05
            )
        );
    }

    [Fact]
    public void Adders_at_zero_or_at_a_floor_determine_nothing()
    {
        var rows = Enumerable
            .Range(0, 50)
            .Select(i => new PublishedInterval(
                At("2024-01-01T00:00-06:00").AddMinutes(5 * i),
                30,
                6600 + (50 * i),
                9000
            )
            {
                Rtorpa = i <= 8 ? 10 : 0,
                Rtoffpa = 0,
            });
        var fit = new CurveFit(new([.. rows]), RulesCalendar.InForce);

        Assert.Equal(0, fit.Fit(FitShape.Pooled)[0].Curve.Readings);
        Assert.Throws<InputException>(() => fit.Apply(FitShape.Pooled));
    }

    private static DateTimeOffset At(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture);

    private static BackcastRun Run(RulesCalendar rules, params PublishedInterval[] rows) => new(new(rows), rules);
}
