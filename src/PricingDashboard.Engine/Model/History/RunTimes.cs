namespace PricingDashboard.Engine.History;

/// <summary>A stretch that a report does not cover.</summary>
public sealed record Gap(string Report, DateTimeOffset From, DateTimeOffset To);

/// <summary>
/// SCED runs about every five minutes, a few seconds late and sometimes in between. All arrays of times here are
/// sorted.
/// </summary>
public static class RunTimes
{
    public static readonly TimeSpan Run = TimeSpan.FromMinutes(5);
    public static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15);
    public static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    // A step this much longer than usual has room for a missing row.
    private static readonly TimeSpan Slack = TimeSpan.FromMinutes(4);

    /// <summary>A run holds until the next one, or for five minutes where the next is missing.</summary>
    public static DateTimeOffset End(DateTimeOffset[] times, int i) =>
        i + 1 < times.Length && times[i + 1] - times[i] < Run + Slack ? times[i + 1] : times[i] + Run;

    public static IEnumerable<Gap> Gaps(string report, DateTimeOffset[] times, TimeSpan step) =>
        Enumerable
            .Range(1, Math.Max(0, times.Length - 1))
            .Where(i => times[i] - times[i - 1] >= step + Slack)
            .Select(i => new Gap(report, CentralTime.Of(times[i - 1] + step), times[i]));

    /// <summary>The run at this very time, else the first within the same five minutes of the clock.</summary>
    public static int? Match(DateTimeOffset[] times, DateTimeOffset time)
    {
        var exact = Array.BinarySearch(times, time);
        if (exact >= 0)
        {
            return exact;
        }

        var start = time.AddTicks(-(time.UtcTicks % Run.Ticks));
        var found = Array.BinarySearch(times, start);
        var first = found < 0 ? ~found : found;
        return first < times.Length && times[first] < start + Run ? first : null;
    }
}
