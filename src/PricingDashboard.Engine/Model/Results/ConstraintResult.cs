using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Results;

/// <summary>Which flow a constraint limits. <see cref="Market.Describe"/> names it.</summary>
/// <param name="Element">
/// A position in the case's branches or, if <paramref name="Listed"/>, in its constraints.
/// </param>
/// <param name="Contingency">A position in <see cref="Market.Contingencies"/>; null in the base case.</param>
/// <param name="Direction">+1 from-to, -1 to-from.</param>
/// <param name="Listed">Whether it is a row of the constraints table.</param>
public readonly record struct ConstraintKey(int Element, int? Contingency, int Direction, bool Listed = false)
{
    internal CapGroup CapGroup() => new(Element, Contingency is not null, Direction, Listed);
}

/// <summary>Constraints that share one cap and one violation: all contingencies of a branch and direction.</summary>
internal readonly record struct CapGroup(int Element, bool AfterContingency, int Direction, bool Listed);

/// <param name="Key">Which constraint.</param>
/// <param name="FlowMw">In the key's direction, as SCED saw it: without shift factors below the cutoff.</param>
/// <param name="LimitMw">The rating in force.</param>
/// <param name="ShadowPrice">$/MW, from 0 to the cap.</param>
/// <param name="Cap">All contingencies of one branch and direction share it.</param>
/// <param name="ViolationMw">Flow above the limit.</param>
public sealed record ConstraintResult(
    ConstraintKey Key,
    double FlowMw,
    double LimitMw,
    double ShadowPrice,
    double Cap,
    double ViolationMw
)
{
    /// <summary>Whether the shadow prices that share this cap have reached it.</summary>
    public bool AtCap { get; init; }

    /// <summary>The flow that the base points really cause, with every shift factor counted.</summary>
    public double TrueFlowMw { get; init; }

    /// <summary>
    /// After an outage that loses supply or load: the from-to flow per MW that the other units make up, withdrawn at
    /// the island's root. LMPs are rebuilt with it. Null where no unit makes anything up.
    /// </summary>
    public double? MakeUpFactor { get; init; }
}

/// <summary>A constraint in the case's own words.</summary>
public sealed record ConstraintLabel(string Id, string Name, ConstraintKind Kind)
{
    /// <summary>Null for a row of the constraints table.</summary>
    public string? BranchId { get; init; }

    public string? ContingencyId { get; init; }
    public string? ContingencyName { get; init; }
    public double? Kv { get; init; }
    public bool Competitive { get; init; }

    /// <summary>The branches to mark on a map: the monitored one, or an interface's.</summary>
    public IReadOnlyList<int> Branches { get; init; } = [];
}
