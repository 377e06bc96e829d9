namespace PricingDashboard.Engine.Reserves;

public readonly record struct ReserveReading(DateTimeOffset Time, double Mw);

/// <summary>An operating hour, by its start. It has an error only if it has both reserves.</summary>
public sealed record ReserveHour(DateTimeOffset Start, double? HourAheadMw, double? ScedMw, int ScedRuns)
{
    /// <summary>The hour's mean. Load that was shed left reserves that would otherwise have been used.</summary>
    public double FirmLoadShedMw { get; init; }

    public double? ErrorMw => HourAheadMw - ScedMw + FirmLoadShedMw;
}

/// <summary>Steps 3 and 4 of the ORDC methodology's section 5.2.</summary>
public static class ReserveHistory
{
    /// <summary>By the instant, not the clock, so that autumn's two 01:00 hours stay apart.</summary>
    public static DateTimeOffset HourOf(DateTimeOffset time) =>
        CentralTime.Of(new(time.UtcTicks - (time.UtcTicks % TimeSpan.TicksPerHour), TimeSpan.Zero));

    /// <summary>
    /// Each hour that has either reserve, in order. There is at most one hour-ahead reading to an hour.
    /// </summary>
    public static IReadOnlyList<ReserveHour> Hours(
        IEnumerable<ReserveReading> hourAhead,
        IEnumerable<ReserveReading> sced
    ) => Hours(hourAhead, sced, []);

    /// <summary>The same with firm load shed, as in 2016. An hour without a reading of it shed none.</summary>
    public static IReadOnlyList<ReserveHour> Hours(
        IEnumerable<ReserveReading> hourAhead,
        IEnumerable<ReserveReading> sced,
        IEnumerable<ReserveReading> firmLoadShed
    )
    {
        var shed = firmLoadShed.ToLookup(reading => HourOf(reading.Time), reading => (double?)reading.Mw);
        var forecasts = hourAhead.ToDictionary(reading => HourOf(reading.Time), reading => (double?)reading.Mw);
        var runs = sced.ToLookup(reading => HourOf(reading.Time), reading => (double?)reading.Mw);
        return
        [
            .. forecasts
                .Keys.Union(runs.Select(hour => hour.Key))
                .Order()
                .Select(start => new ReserveHour(
                    start,
                    forecasts.GetValueOrDefault(start),
                    runs[start].Average(),
                    runs[start].Count()
                )
                {
                    FirmLoadShedMw = shed[start].Average() ?? 0,
                }),
        ];
    }
}
