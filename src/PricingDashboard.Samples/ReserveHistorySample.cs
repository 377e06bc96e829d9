using System.Globalization;

namespace PricingDashboard.Samples;

/// <summary>
/// Hour-ahead and SCED reserves for ten days of each season. With no sample.json, it is not loaded as a case.
/// </summary>
internal static class ReserveHistorySample
{
    private const string HourAheadHeader =
        "date,hour_ending,repeated_hour,ruc_hsl_mw,ruc_load_forecast_mw,ruc_dc_tie_load_mw,"
        + "ruc_offns_mw,ruc_load_non_spin_mw,ruc_load_reg_up_mw,ruc_load_rrs_mw";

    private static readonly DateTime[] FirstDays =
    [
        new(2016, 1, 11),
        new(2016, 3, 8),
        new(2016, 8, 5),
        new(2016, 11, 1),
    ];
    private static readonly DateTime SkippedHour = new(2016, 3, 13, 2, 0, 0);
    private static readonly DateTime RepeatedHour = new(2016, 11, 6, 1, 0, 0);

    public static Sample Create()
    {
        var random = new Random(568);
        var hourAhead = new List<object?[]>();
        var sced = new List<object?[]>();
        foreach (var (start, flag) in Hours())
        {
            // 0 at 04:00 and 1 at 16:00.
            var daytime = 1 - (Math.Abs(((start.Hour + 20) % 24) - 12) / 12.0);
            var summer = start.Month == 8;
            var load = (int)(
                (summer ? 40_000 + (27_000 * daytime) : 30_000 + (12_000 * daytime)) + (900 * Normal(random))
            );
            var hsl = load + (int)(8_500 - (3_000 * daytime) + (500 * Normal(random)));
            var tie = random.Next(300);
            var offns = random.Next(700, 1100);
            var nonSpin = random.Next(40);
            var regUp = random.Next(30);
            var rrs = random.Next(1100, 1400);
            var date = start.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            hourAhead.Add([date, start.Hour + 1, flag, hsl, load, tie, offns, nonSpin, regUp, rrs]);

            var error = 500 - (1_000 * daytime) + ((summer ? 1_400 : 1_100) * Normal(random));
            var actual = hsl - load - tie + offns + nonSpin + regUp + rrs - error;
            for (var minute = 0; minute < 60; minute += 5)
            {
                sced.Add([start.AddMinutes(minute), flag, (int)(actual + (120 * Normal(random)))]);
            }
        }

        return new(
            "reserve-history",
            [
                SampleFile.Table("hour_ahead", HourAheadHeader, hourAhead),
                SampleFile.Table("sced", "time,repeated_hour,sced_reserve_mw", sced),
            ]
        );
    }

    private static IEnumerable<(DateTime Start, string Flag)> Hours() =>
        FirstDays
            .SelectMany(day => Enumerable.Range(0, 240).Select(hour => day.AddHours(hour)))
            .Where(start => start != SkippedHour)
            .SelectMany(start => start == RepeatedHour ? [(start, "N"), (start, "Y")] : new[] { (start, "N") });

    // Sums alone give the same bytes on every platform.
    private static double Normal(Random random) => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
}
