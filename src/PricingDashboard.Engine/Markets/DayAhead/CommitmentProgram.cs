using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// The operating day as a mixed-integer programme: each unit's starts and stops, each block, and the hours that they
/// join.
/// </summary>
internal sealed class CommitmentProgram
{
    private readonly OperatingDay day;
    private readonly MixedProgram program;
    private readonly Dictionary<int, int[]> on;
    private readonly Dictionary<string, int> blocks;

    public CommitmentProgram(OperatingDay day, MixedProgram program, double precision)
    {
        this.day = day;
        this.program = program;
        var always = program.Add(1, 1);
        on = day.Units.ToDictionary(unit => unit.Resource, AddUnit);
        blocks = day.Blocks.ToDictionary(id => id, _ => program.AddBinary());
        Hours =
        [
            .. day.Hours.Select(
                (hour, h) =>
                    new CommitmentHour(
                        program,
                        hour,
                        r => on.GetValueOrDefault(r)?[h] ?? always,
                        id => blocks[id],
                        precision
                    )
            ),
        ];
    }

    public IReadOnlyList<CommitmentHour> Hours { get; }

    public Schedule Read(double[] values) =>
        Schedule.Of(
            day,
            (u, hour, _) => values[on[day.Units[u].Resource][hour]] > 0.5,
            [.. day.Blocks.Where(id => values[blocks[id]] > 0.5)]
        );

    private int[] AddUnit(CommitmentData unit)
    {
        var count = day.Hours.Count;
        var running = new int[count];
        var starts = new int[count];
        var stops = new int[count];
        var sinceOutage = 0;
        var before = unit.InitialHours > 0 ? program.Add(1, 1) : program.Add(0, 0);
        for (var hour = 0; hour < count; before = running[hour++])
        {
            running[hour] = program.AddBinary(day.MustRun(unit, hour) ? 1 : 0, day.MayRun(unit, hour) ? 1 : 0);
            starts[hour] = program.Add(0, 1, unit.StartupCost);
            stops[hour] = program.Add(0, 1);
            sinceOutage = day.IsAvailable(unit, hour) ? sinceOutage + 1 : 0;
            program.Equal(0, [(running[hour], 1), (before, -1), (starts[hour], -1), (stops[hour], 1)]);

            // A recent start keeps it on line, and a recent stop keeps it off.
            program.AtMost(0, [(running[hour], -1), .. Recent(starts, hour, Math.Min(unit.MinUpHours, sinceOutage))]);
            program.AtMost(1, [(running[hour], 1), .. Recent(stops, hour, unit.MinDownHours)]);
        }

        return running;
    }

    private static IEnumerable<(int, double)> Recent(int[] columns, int hour, int count) =>
        columns.Take(hour + 1).TakeLast(Math.Max(1, count)).Select(column => (column, 1.0));
}
