namespace PricingDashboard.Engine.Cases;

/// <summary>How long each of some intervals lasts, and where time is missing between them.</summary>
public sealed class TimeSteps
{
    private const int UsualStepsInGap = 4;

    private static readonly TimeSpan LoneInterval = TimeSpan.FromMinutes(5);

    /// <summary>The one on which the clocks go back.</summary>
    private static readonly TimeSpan LongestDay = TimeSpan.FromHours(25);

    private readonly IReadOnlyList<DateTimeOffset> starts;
    private readonly TimeSpan longestStep;

    /// <param name="starts">Ascending.</param>
    /// <param name="holdsThroughGaps">Whether no step is a gap, however long.</param>
    public TimeSteps(IReadOnlyList<DateTimeOffset> starts, bool holdsThroughGaps)
    {
        this.starts = starts;
        TimeSpan[] steps = [.. starts.Zip(starts.Skip(1), (start, next) => next - start).Order()];
        Usual = steps.Length > 0 ? steps[(steps.Length - 1) / 2] : LoneInterval;
        longestStep = holdsThroughGaps
            ? TimeSpan.MaxValue
            : TimeSpan.FromTicks(Math.Max(TimeSpan.TicksPerHour, UsualStepsInGap * Usual.Ticks));
    }

    /// <summary>The median step; of two in the middle, the shorter.</summary>
    public TimeSpan Usual { get; }

    /// <summary>The intervals that follow a gap.</summary>
    public IEnumerable<int> AfterGaps => Enumerable.Range(0, starts.Count).Where(FollowsGap);

    public IEnumerable<int> LongerThanADay => Enumerable.Range(0, starts.Count).Where(i => Length(i) > LongestDay);

    /// <summary>Such as "5 minutes" or "212.9 days".</summary>
    public static string InWords(TimeSpan span)
    {
        var (count, unit) = span switch
        {
            { TotalDays: >= 2 } => (span.TotalDays, "day"),
            { TotalHours: >= 1 } => (span.TotalHours, "hour"),
            _ => (span.TotalMinutes, "minute"),
        };
        count = Math.Round(count, 1);
        return FormattableString.Invariant($"{count:#,0.#} {unit}{(count == 1 ? "" : "s")}");
    }

    /// <summary>Whether the step to it is longer than both an hour and four usual steps.</summary>
    public bool FollowsGap(int interval) => interval > 0 && starts[interval] - starts[interval - 1] > longestStep;

    /// <summary>
    /// An interval lasts until the next one starts, or for the usual step before a gap. The last is as long as the one
    /// before it.
    /// </summary>
    public TimeSpan Length(int interval)
    {
        var next = Math.Min(interval + 1, starts.Count - 1);
        return next == 0 || FollowsGap(next) ? Usual : starts[next] - starts[next - 1];
    }

    public DateTimeOffset End(int interval) => starts[interval] + Length(interval);
}
