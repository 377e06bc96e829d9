using PricingDashboard.Engine.History;

namespace PricingDashboard.Storage;

/// <summary>
/// What is known of an upload of reports without loading it. Stored as JSON: members may be added, never renamed.
/// </summary>
public sealed record StoredReport(string Id, string Name)
{
    public bool IsSample { get; init; }
    public DateTimeOffset CreatedAt { get; init; }
    public DateTimeOffset? FirstTime { get; init; }
    public DateTimeOffset? LastTime { get; init; }

    /// <summary>Null for what is built in, or was made without signing in.</summary>
    public string? Author { get; init; }

    /// <summary>Whether it has the reserves that a back-cast needs.</summary>
    public bool HasReserves { get; init; }

    public bool HasPositions { get; init; }
    public IReadOnlyList<ReportRead> Reports { get; init; } = [];
    public IReadOnlyList<string> Warnings { get; init; } = [];
    public IReadOnlyList<string> FileNames { get; init; } = [];
}
