using static PricingDashboard.Engine.Analysis.Caps.IrresolvableRules;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>Counts one constraint's violations, given in order, against both triggers.</summary>
internal sealed class TriggerWatch
{
    private readonly Queue<(DateTimeOffset Start, DateTimeOffset End)> window = new();
    private DateTimeOffset reached;
    private DateOnly day;
    private DateOnly? lastLongDay;
    private TimeSpan total;
    private TimeSpan spell;
    private TimeSpan queued;
    private TimeSpan mostInWindow;
    private int daysRunning;
    private int mostDaysRunning;

    public MetTrigger? Met { get; private set; }

    public ViolationTotals Totals => new(total.TotalHours, mostDaysRunning, mostInWindow.TotalHours);

    public static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(CentralTime.Of(time).DateTime);

    public void Add(int interval, DateTimeOffset start, DateTimeOffset end)
    {
        // Cut on the hour, so that no piece of a long interval lies in two days.
        while (start < end)
        {
            var nextHour = start.AddTicks(TimeSpan.TicksPerHour - (start.UtcTicks % TimeSpan.TicksPerHour));
            var stop = nextHour < end ? nextHour : end;
            CountSpell(start, stop);
            CountWindow(start, stop);
            total += stop - start;
            Met ??=
                daysRunning > SpellDays ? new(CentralTime.Of(start), interval, TriggerCause.DaysRunning)
                : mostInWindow.TotalHours > WindowHours
                    ? new(CentralTime.Of(start), interval, TriggerCause.HoursInWindow)
                : null;
            start = stop;
        }
    }

    private void CountSpell(DateTimeOffset start, DateTimeOffset end)
    {
        var today = DayOf(start);
        spell = (start == reached && today == day ? spell : TimeSpan.Zero) + (end - start);
        reached = end;
        day = today;
        if (spell.TotalHours > SpellHours && lastLongDay != today)
        {
            daysRunning = lastLongDay?.AddDays(1) == today ? daysRunning + 1 : 1;
            mostDaysRunning = Math.Max(mostDaysRunning, daysRunning);
            lastLongDay = today;
        }
    }

    private void CountWindow(DateTimeOffset start, DateTimeOffset end)
    {
        var opening = end.AddDays(-WindowDays);
        window.Enqueue((start, end));
        queued += end - start;
        while (window.Peek().End <= opening)
        {
            var old = window.Dequeue();
            queued -= old.End - old.Start;
        }

        var inside = window.Peek().Start < opening ? queued - (opening - window.Peek().Start) : queued;
        mostInWindow = inside > mostInWindow ? inside : mostInWindow;
    }
}
