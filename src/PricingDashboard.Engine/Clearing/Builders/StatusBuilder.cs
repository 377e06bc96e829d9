using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>A unit's status over an operating day: its starts, stops and minimum times.</summary>
internal sealed class StatusBuilder(MixedProgram program, OperatingDay day)
{
    public StatusColumns Add(CommitmentData unit)
    {
        var id = day.Hours[0].Step.Resources[unit.Resource].Resource.Id;
        var onLine = new int[day.Hours.Count];
        var starts = new int[day.Hours.Count];
        var stops = new int[day.Hours.Count];
        var initial = unit.InitialHours > 0 ? 1 : 0;
        var before = program.AddColumn(new("was_on_line", id), Column.Free(initial, initial));
        var hoursSinceOutage = 0;
        for (var hour = 0; hour < onLine.Length; hour++)
        {
            var rows = program.InPeriod(hour);
            var label = new Label("on_line", id) { Period = hour };
            onLine[hour] = program.AddBinary(label, day.MustRun(unit, hour) ? 1 : 0, day.MayRun(unit, hour) ? 1 : 0);
            starts[hour] = rows.AddColumn(new("start", id), Column.Block(1, unit.StartupCost));
            stops[hour] = rows.AddColumn(new("stop", id), Column.Block(1, 0));
            hoursSinceOutage = day.IsAvailable(unit, hour) ? hoursSinceOutage + 1 : 0;

            Term[] change = [new(onLine[hour], 1), new(before, -1), new(starts[hour], -1), new(stops[hour], 1)];
            rows.AddRow(new("transition", id), change, RowSense.Equal, 0);

            // A recent start keeps it on line, and a recent stop keeps it off.
            var recentStarts = Recent(starts, hour, Math.Min(unit.MinUpHours, hoursSinceOutage));
            var recentStops = Recent(stops, hour, unit.MinDownHours);
            rows.AddRow(new("min_up", id), [new(onLine[hour], -1), .. recentStarts], RowSense.AtMost, 0);
            rows.AddRow(new("min_down", id), [new(onLine[hour], 1), .. recentStops], RowSense.AtMost, 1);
            before = onLine[hour];
        }

        return new(unit, onLine, stops);
    }

    private static IEnumerable<Term> Recent(int[] columns, int hour, int count) =>
        columns.Take(hour + 1).TakeLast(Math.Max(1, count)).Select(column => new Term(column, 1));
}

/// <summary>By hour, the column that is 1 while a unit is on line, and the one that is 1 when it stops.</summary>
internal sealed record StatusColumns(CommitmentData Unit, int[] OnLine, int[] Stops)
{
    /// <summary>Those that would put this hour inside its minimum down time.</summary>
    public int[] RecentStops(int hour) => [.. Stops.Take(hour + 1).TakeLast(Unit.MinDownHours)];
}
