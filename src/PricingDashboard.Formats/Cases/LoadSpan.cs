using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats.Cases;

/// <summary>The time that a case's loads cover, in which other tables' times make intervals too.</summary>
internal sealed class LoadSpan
{
    private readonly DateTimeOffset[] loadTimes;
    private readonly TimeSteps steps;
    private readonly DateTimeOffset end;

    /// <param name="loadTimes">Ascending, and at least one.</param>
    /// <param name="allTimes">Those of every table, ascending.</param>
    /// <param name="holdsThroughGaps">The case's setting.</param>
    public LoadSpan(DateTimeOffset[] loadTimes, IEnumerable<DateTimeOffset> allTimes, bool holdsThroughGaps)
    {
        this.loadTimes = loadTimes;
        steps = new(loadTimes, holdsThroughGaps);
        end = loadTimes is [var only]
            ? EndOfConstantLoad([.. allTimes.Where(time => time >= only)], holdsThroughGaps)
            : steps.End(loadTimes.Length - 1);
    }

    public bool Covers(DateTimeOffset time)
    {
        var found = Array.BinarySearch(loadTimes, time);
        var load = found >= 0 ? found : ~found - 1;
        return load >= 0 && time < (load == loadTimes.Length - 1 ? end : steps.End(load));
    }

    /// <summary>Load of one time has no step of its own, so it lasts while the other tables' times follow on.</summary>
    private static DateTimeOffset EndOfConstantLoad(DateTimeOffset[] times, bool holdsThroughGaps)
    {
        var steps = new TimeSteps(times, holdsThroughGaps);
        var breaks = steps.AfterGaps.Concat(steps.LongerThanADay.Select(interval => interval + 1));
        return times[breaks.Append(times.Length).Min() - 1].AddTicks(1);
    }
}
