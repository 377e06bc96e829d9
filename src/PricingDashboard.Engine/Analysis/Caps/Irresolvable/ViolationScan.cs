using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>A violated constraint, with its result in the interval of its trigger or else its first.</summary>
internal sealed record Violation(ViolatedConstraint Constraint, ConstraintResult Result);

/// <summary>Finds the violated constraints of a run, whose intervals are given once and in order.</summary>
internal sealed class ViolationScan(Market market, IReadOnlyList<PlacedOverride> overrides)
{
    private readonly Dictionary<ConstraintKey, Watched> watched = [];
    private readonly TriggerWatch everyInterval = new();

    /// <summary>Whether a constraint that was violated throughout would have met a trigger.</summary>
    public bool CanTrigger => everyInterval.Met is not null;

    public bool HasEnoughDays => everyInterval.Totals.MostDaysRunning > IrresolvableRules.SpellDays;

    public double Hours => everyInterval.Totals.Hours;

    public void Add(IntervalResult result)
    {
        var interval = result.Summary.Index;
        var start = result.Summary.Time;
        var end = market.EndOf(interval);
        everyInterval.Add(interval, start, end);
        var counted = result
            .Detail.Prices.Constraints.Where(each => each.ViolationMw > 0)
            .UnionBy(overrides.Where(each => each.Covers(start)).Select(each => each.Result), each => each.Key);
        foreach (var constraint in counted)
        {
            if (!watched.TryGetValue(constraint.Key, out var entry))
            {
                entry = new(new(), new(start, interval, TriggerCause.Assumed), constraint);
                watched[constraint.Key] = entry;
            }

            entry.Watch.Add(interval, start, end);
            if (entry.Watch.Met?.Interval == interval)
            {
                watched[constraint.Key] = entry with { Result = constraint };
            }
        }
    }

    /// <summary>One for each element and direction: the first to trigger, then the longest violated.</summary>
    public List<Violation> Finish(bool assumeTriggered) =>
        [
            .. watched
                .Values.OrderBy(entry => entry.Watch.Met?.Time ?? DateTimeOffset.MaxValue)
                .ThenByDescending(entry => entry.Watch.Totals.Hours)
                .DistinctBy(entry => entry.Result.Key with { Contingency = null })
                .Select(entry => new Violation(Describe(entry, assumeTriggered), entry.Result)),
        ];

    private ViolatedConstraint Describe(Watched entry, bool assumeTriggered)
    {
        var label = market.Describe(entry.Result.Key);
        var generic = market.Parameters.TransmissionCaps.For(label.Kind, label.Kv);
        return new(entry.Result.Key, label, entry.Watch.Totals, entry.Result.Cap, generic)
        {
            Trigger = entry.Watch.Met ?? (assumeTriggered ? entry.First : null),
        };
    }

    private sealed record Watched(TriggerWatch Watch, MetTrigger First, ConstraintResult Result);
}
