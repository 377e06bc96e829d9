using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

public enum TriggerCause
{
    DaysRunning,
    HoursInWindow,
    Assumed,
}

public enum CapReason
{
    Trigger,
    NetMargin,
    January,
    Resolvable,
}

/// <summary>How near a constraint came to each trigger.</summary>
/// <param name="Hours">Violated, over the whole run.</param>
/// <param name="MostDaysRunning">Each with a spell of more than two hours.</param>
/// <param name="MostHoursInWindow">Within any 30 days.</param>
public sealed record ViolationTotals(double Hours, int MostDaysRunning, double MostHoursInWindow);

/// <summary>When a trigger was met: the start of the interval that passed it.</summary>
public sealed record MetTrigger(DateTimeOffset Time, int Interval, TriggerCause Cause);

/// <summary>Unit C, D or H.</summary>
/// <param name="Resource">Its id.</param>
/// <param name="ShiftFactor">On the constraint.</param>
/// <param name="MitigatedPrice">Its highest mitigated cap or, for H, its floor. Null where it has none.</param>
public sealed record KeyUnit(string Resource, double ShiftFactor, double? MitigatedPrice)
{
    internal int Position { get; init; }
}

/// <summary>A cap, until the next period's.</summary>
/// <param name="From">The start of its first operating day.</param>
/// <param name="Reason">What set it.</param>
/// <param name="Cap">$/MW. Null where there is no unit C, or the cap turns on a mitigated cap that C lacks.</param>
/// <param name="C">The unit that relieves the constraint least.</param>
/// <param name="D">The unit that relieves it most.</param>
public sealed record CapPeriod(DateOnly From, CapReason Reason, double? Cap, KeyUnit? C, KeyUnit? D)
{
    /// <summary>$/MW in its year, by the period's end or the run's. Null without a gas price or a unit D.</summary>
    public double? NetMargin { get; init; }
}

/// <summary>An element and direction, told by the constraint on it that came nearest to a trigger.</summary>
/// <param name="Key">That constraint.</param>
/// <param name="Label">Its names.</param>
/// <param name="Totals">Its violations.</param>
/// <param name="CapInRun">The cap that it was priced with.</param>
/// <param name="GenericCap">The version's for its kind and voltage.</param>
public sealed record ViolatedConstraint(
    ConstraintKey Key,
    ConstraintLabel Label,
    ViolationTotals Totals,
    double CapInRun,
    double GenericCap
)
{
    /// <summary>Null where it met none.</summary>
    public MetTrigger? Trigger { get; init; }

    /// <summary>In order; empty without a trigger.</summary>
    public IReadOnlyList<CapPeriod> Periods { get; init; } = [];
}
