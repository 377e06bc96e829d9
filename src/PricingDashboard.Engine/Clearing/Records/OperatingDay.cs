using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The hours that are committed together, and the units to commit, each with the state in which it enters the day.
/// </summary>
internal sealed record OperatingDay(IReadOnlyList<MarketHour> Hours, IReadOnlyList<CommitmentData> Units)
{
    public IReadOnlyList<string> Blocks { get; } =
    [.. Hours.SelectMany(hour => hour.Bids).Where(step => step.Bid.IsBlock).Select(step => step.Bid.Id).Distinct()];

    public bool IsAvailable(CommitmentData unit, int hour) =>
        Hours[hour].Step.Resources[unit.Resource].Curve is not null;

    /// <summary>False while it is out or has yet to serve yesterday's minimum down time.</summary>
    public bool MayRun(CommitmentData unit, int hour) =>
        IsAvailable(unit, hour) && !(unit.InitialHours < 0 && hour - unit.InitialHours < unit.MinDownHours);

    /// <summary>An outage ends a minimum up time.</summary>
    public bool MustRun(CommitmentData unit, int hour) =>
        unit.InitialHours > 0
        && hour + unit.InitialHours < unit.MinUpHours
        && Enumerable.Range(0, hour + 1).All(before => IsAvailable(unit, before));

    /// <summary>Every unit on line as soon as it may be, and no block.</summary>
    public Schedule AllOn() =>
        Schedule.Of(
            this,
            (u, hour, before) => MayRun(Units[u], hour) && (before > 0 || -before >= Units[u].MinDownHours),
            []
        );
}

/// <summary>
/// A commitment. <c>Hours</c> is by hour and resource: how long on line, or if negative off line; zero for those not
/// committed.
/// </summary>
internal sealed record Schedule(int[][] Hours, double[] StartupCosts, IReadOnlyList<MarketHour> Committed)
{
    /// <param name="day">The inputs.</param>
    /// <param name="isOn">
    /// Takes a position in the day's units, an hour, and the unit's state in the hour before.
    /// </param>
    /// <param name="blocks">Those that clear.</param>
    public static Schedule Of(OperatingDay day, Func<int, int, int, bool> isOn, HashSet<string> blocks)
    {
        int[][] hours = [.. day.Hours.Select(hour => new int[hour.Step.Resources.Count])];
        var starts = new double[hours.Length];
        foreach (var (u, unit) in day.Units.Index())
        {
            var state = unit.InitialHours.GetValueOrDefault();
            for (var hour = 0; hour < hours.Length; hour++)
            {
                hours[hour][unit.Resource] = state = isOn(u, hour, state)
                    ? Math.Max(0, state) + 1
                    : Math.Min(0, state) - 1;
                starts[hour] += state == 1 ? unit.StartupCost : 0;
            }
        }

        return new(
            hours,
            starts,
            [
                .. day.Hours.Select(
                    (hour, h) =>
                        hour.Committed(
                            day.Units.Select(unit => unit.Resource).Where(r => hours[h][r] < 0).ToHashSet(),
                            blocks
                        )
                ),
            ]
        );
    }
}
