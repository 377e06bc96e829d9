namespace PricingDashboard.Formats.Cases;

/// <summary>Finds the interval in which a value of some time first holds.</summary>
internal sealed class IntervalIndex(IEnumerable<DateTimeOffset> times)
{
    private readonly long[] starts = [.. times.Select(time => time.UtcTicks)];

    /// <summary>The first that starts no earlier; null after the last.</summary>
    public int? From(long utcTicks)
    {
        var found = Array.BinarySearch(starts, utcTicks);
        var interval = found >= 0 ? found : ~found;
        return interval < starts.Length ? interval : null;
    }

    /// <summary>That of a time which is known to start one.</summary>
    public int At(long utcTicks) => Array.BinarySearch(starts, utcTicks);
}
