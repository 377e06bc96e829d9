using System.Runtime.InteropServices;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>Why a time is in a case, from the weakest claim to an interval to the strongest.</summary>
internal enum TimeRole
{
    /// <summary>A value changes then.</summary>
    Change,

    /// <summary>It is given as an interval in its own right.</summary>
    Interval,

    /// <summary>A load or a disclosure's SCED run starts then.</summary>
    Load,
}

/// <summary>The times that a case's files name, each with a row that names it, until they become intervals.</summary>
internal sealed class TimeDraft(Problems problems)
{
    private const string Column = "time";
    private const int MaxGapsNamed = 10;
    private const int MaxRowsNamed = 8;
    private const string DayFirstAdvice =
        "Dates with slashes are read month first: if these are day first, write them as 2024-03-04 or 04.03.2024.";

    private readonly Dictionary<DateTimeOffset, (TimeRole Role, Place Place)> named = [];

    public int Count => named.Count;
    public bool HoldsThroughGaps { get; set; }

    public void Add(DateTimeOffset time, Place place, TimeRole role)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(named, time, out var exists);
        if (!exists || role > known.Role)
        {
            known = (role, place);
        }
    }

    public DateTimeOffset[] Starts() => [.. named.Keys.Order().Select(CentralTime.Of)];

    /// <summary>A time outside the loads makes no interval: what is given for it holds into the next, if any.</summary>
    public void DropStrays()
    {
        var all = Starts();
        var loadTimes = Array.FindAll(all, time => named[time].Role == TimeRole.Load);
        if (loadTimes.Length == 0)
        {
            return;
        }

        // A stated interval may start the case before its loads.
        var start = all.First(time => named[time].Role != TimeRole.Change);
        var span = new LoadSpan(loadTimes, all, HoldsThroughGaps);
        var strays = all.Where(time => named[time].Role == TimeRole.Change)
            .Where(time => time < start || (time > loadTimes[0] && !span.Covers(time)))
            .ToList();
        var last = all.Except(strays).Last();
        foreach (var alike in strays.GroupBy(time => (named[time].Place.Origin, Fate: FateOf(time))))
        {
            WarnOfStrays([.. alike], alike.Key.Fate);
        }

        strays.ForEach(time => named.Remove(time));

        string FateOf(DateTimeOffset time) =>
            time switch
            {
                _ when time < start => $"The case starts at {CentralTime.Label(start)}, "
                    + "and values of earlier times hold into that interval.",
                _ when time > last => $"The last interval starts at {CentralTime.Label(last)}, "
                    + "and values of later times are not used. To price a later time, give it a load.",
                _ => "Values of times in a gap hold into the interval after it.",
            };
    }

    public void WarnOfSteps()
    {
        var starts = Starts();
        var steps = new TimeSteps(starts, HoldsThroughGaps);
        var gaps = steps.AfterGaps.ToList();
        foreach (var next in gaps.Take(MaxGapsNamed))
        {
            var before = starts[next - 1];
            var after = starts[next];
            var looksDayFirst = before.Day == after.Day && before.Day <= 12 && before.Month + 1 == after.Month;
            problems.Warn(
                named[after].Place,
                $"A gap in time: {CentralTime.Label(after)} is {TimeSteps.InWords(after - before)} after "
                    + $"{Cited(before)}. That interval lasts the usual {TimeSteps.InWords(steps.Usual)}, "
                    + "and nothing is settled in the gap. To hold values through gaps, "
                    + $"set {RecordTables.HoldThroughGaps} to true in a settings table."
                    + (looksDayFirst ? $" {DayFirstAdvice}" : ""),
                Column
            );
        }

        if (gaps.Count > MaxGapsNamed)
        {
            problems.Warn(default, $"The case has {gaps.Count - MaxGapsNamed:N0} more gaps in time.");
        }

        if (steps.LongerThanADay.ToList() is [var first, ..] lengthy)
        {
            var others = lengthy.Count > 1 ? $", and {lengthy.Count:N0} in all are longer than a day" : "";
            problems.Warn(
                named[starts[first]].Place,
                $"The interval from {CentralTime.Label(starts[first])} lasts "
                    + $"{TimeSteps.InWords(steps.Length(first))}{others}. {DayFirstAdvice}",
                Column
            );
        }
    }

    private string Cited(DateTimeOffset time) =>
        CentralTime.Label(time) + (named[time].Place is { Row: not null } place ? $" ({place})" : "");

    private void WarnOfStrays(List<DateTimeOffset> times, string fate)
    {
        var rows = times.Skip(1).Take(MaxRowsNamed).Select(time => named[time].Place.Row);
        var unnamed = times.Count - 1 - MaxRowsNamed;
        var others = times.Count switch
        {
            1 => "",
            2 => $" Nor does the time of row {rows.Single()}.",
            _ =>
                $" Nor do the times of rows {string.Join(", ", rows)}{(unnamed > 0 ? $" and {unnamed:N0} more" : "")}.",
        };
        problems.Warn(
            named[times[0]].Place,
            $"{CentralTime.Label(times[0])} is outside the loads, so it makes no interval.{others} {fate}",
            Column
        );
    }
}
