using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats;

namespace PricingDashboard.Storage;

/// <summary>What is known of a case without loading it. Stored as JSON: members may be added, never renamed.</summary>
public sealed record StoredCase(string Id, string Name)
{
    public string Description { get; init; } = "";
    public bool IsSample { get; init; }
    public DateTimeOffset CreatedAt { get; init; }
    public required CaseCounts Counts { get; init; }

    /// <summary>Null for what is built in, or was made without signing in.</summary>
    public string? Author { get; init; }

    /// <summary>The start of the first interval; null for a case without times.</summary>
    public DateTimeOffset? FirstTime { get; init; }

    public DateTimeOffset? LastTime { get; init; }
    public IReadOnlyList<TableRead> Tables { get; init; } = [];
    public IReadOnlyList<string> Warnings { get; init; } = [];
    public IReadOnlyList<string> FileNames { get; init; } = [];

    /// <summary>True for a network that was stored without offers. It cannot be priced.</summary>
    public bool LacksOffers { get; init; }

    /// <summary>Null for a case that was read from files.</summary>
    public CaseDerivation? Derivation { get; init; }
}

/// <summary>
/// How a what-if was made, with a sentence for each change. The case holds its own content, so it does not need its
/// parent.
/// </summary>
public sealed record CaseDerivation(
    string ParentId,
    string ParentName,
    IReadOnlyList<CaseChange> Changes,
    IReadOnlyList<string> Descriptions
);

public sealed record CaseCounts(
    int Buses,
    int Branches,
    int Resources,
    int Contingencies,
    int Constraints,
    int Intervals
)
{
    public static CaseCounts Of(MarketCase source) =>
        new(
            source.Buses.Count,
            source.Branches.Count,
            source.Resources.Count,
            source.Contingencies.Count,
            source.Constraints.Count,
            Math.Max(1, source.Times.Count)
        );
}
