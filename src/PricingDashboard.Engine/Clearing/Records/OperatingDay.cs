using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The hours that are committed together, and the units to commit, each with the state in which it enters the day.
/// </summary>
internal sealed record OperatingDay(IReadOnlyList<MarketHour> Hours, IReadOnlyList<CommitmentData> Units)
{
    public IReadOnlyList<string> Blocks { get; } =
    [.. Hours.SelectMany(hour => hour.Bids).Where(step => step.Bid.IsBlock).Select(step => step.Bid.Id).Distinct()];

    public bool HasStores => Hours[0].Step.Resources.Any(unit => StoredEnergy.Of(unit.Resource) is not null);

    /// <summary>Whether it has yet to serve yesterday's minimum down time.</summary>
    public static bool IsResting(CommitmentData unit, int hour) =>
        unit.InitialHours < 0 && hour - unit.InitialHours < unit.MinDownHours;

    public bool IsAvailable(CommitmentData unit, int hour) =>
        Hours[hour].Step.Resources[unit.Resource].Curve is not null;

    /// <summary>False while it is out or resting.</summary>
    public bool MayRun(CommitmentData unit, int hour) => IsAvailable(unit, hour) && !IsResting(unit, hour);

    /// <summary>An outage ends a minimum up time.</summary>
    public bool MustRun(CommitmentData unit, int hour) =>
        unit.InitialHours > 0
        && hour + unit.InitialHours < unit.MinUpHours
        && Enumerable.Range(0, hour + 1).All(before => IsAvailable(unit, before));

    /// <summary>Every unit on line as soon as it may be, no block, and every store idle.</summary>
    public Schedule AllOn() =>
        Schedule
            .Of(
                this,
                (u, hour, before) => MayRun(Units[u], hour) && (before > 0 || -before >= Units[u].MinDownHours),
                []
            )
            .WithIdleStores();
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

        return new(hours, starts, [.. day.Hours.Select(Commit)]);

        MarketHour Commit(MarketHour hour, int h)
        {
            var stopped = day.Units.Where(unit => hours[h][unit.Resource] < 0).ToList();
            var resting = stopped.Where(unit => -hours[h][unit.Resource] <= unit.MinDownHours);
            return hour.Committed(stopped.Select(unit => unit.Resource).ToHashSet(), blocks)
                .Resting(resting.Select(unit => unit.Resource).ToHashSet());
        }
    }

    /// <summary>With each store as near to zero as its limits allow.</summary>
    public Schedule WithIdleStores()
    {
        var hours = new List<MarketHour>();
        foreach (var hour in Committed)
        {
            var stores = new List<ScheduledStore>();
            foreach (var (r, unit) in hour.Step.Resources.Index())
            {
                if (StoredEnergy.Of(unit.Resource) is { } stored)
                {
                    var start = Math.Min(
                        hours.LastOrDefault()?.Stores[stores.Count].EndMwh ?? stored.HeldMwh,
                        stored.MaxMwh
                    );
                    var mw = Math.Max(0, unit.Limits.Ldl);
                    stores.Add(new(r, mw, start, start - mw));
                }
            }

            hours.Add(hour with { Stores = stores });
        }

        return this with
        {
            Committed = hours,
        };
    }
}
