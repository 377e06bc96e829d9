using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Cases;

/// <summary>Stored by number: add at the end.</summary>
public enum CaseChangeKind
{
    ScaleLoad,
    AddLoad,
    BranchOut,
    ResourceOut,
    BranchLimit,
    ConstraintLimit,
    ShiftOffer,
    ScaleOffer,
    ReplaceOffer,
    ShadowPriceCap,
}

/// <summary>
/// One change that holds in every interval of a case. Its kind decides which members it takes; a change of load that
/// names no place is of the whole system. Stored as JSON: members may be added, never renamed.
/// </summary>
public sealed record CaseChange(CaseChangeKind Kind)
{
    public string? Area { get; init; }
    public string? Zone { get; init; }
    public string? Bus { get; init; }
    public string? Branch { get; init; }
    public string? Constraint { get; init; }
    public string? Resource { get; init; }
    public double? Factor { get; init; }

    /// <summary>The load to add, a branch's normal rating or a constraint's limit.</summary>
    public double? Mw { get; init; }

    /// <summary>Null: the emergency rating keeps its ratio to the normal one.</summary>
    public double? EmergencyMw { get; init; }

    /// <summary>$/MWh to add to every point of an offer, or a shadow-price cap in $/MW.</summary>
    public double? Price { get; init; }

    public IReadOnlyList<OfferPoint>? Points { get; init; }
}

/// <summary>
/// A case after changes, with a sentence on each, and doubts about those that may do less than expected.
/// </summary>
public sealed record ChangedCase(MarketCase Case, IReadOnlyList<string> Descriptions, IReadOnlyList<string> Warnings);
