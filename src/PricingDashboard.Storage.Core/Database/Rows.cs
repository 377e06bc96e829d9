namespace PricingDashboard.Storage.Database;

// Blobs come last in each row, so that a list never reads past one. Times are UTC.

internal sealed class CaseRow : IOwnedRow
{
    public required string Id { get; init; }
    public string? Author { get; set; }
    public DateTime? DeletedAt { get; set; }
    public bool IsPurged { get; set; }
    public required string Name { get; init; }
    public required bool IsSample { get; init; }
    public required DateTime CreatedAt { get; init; }

    /// <summary>A <see cref="StoredCase"/> as JSON: all that a list shows.</summary>
    public required string Facts { get; init; }

    /// <summary>The parsed case, so that a later reader can never change or refuse it.</summary>
    public required byte[] Content { get; init; }
}

internal sealed class CaseFileRow
{
    public required string CaseId { get; init; }
    public required int Position { get; init; }
    public required string Name { get; init; }
    public required byte[] Content { get; init; }
}

internal sealed class VersionRow : IOwnedRow
{
    public required string Id { get; init; }
    public string? Author { get; set; }
    public DateTime? DeletedAt { get; set; }
    public bool IsPurged { get; set; }

    /// <summary>Place among the built-in versions; null for a user's.</summary>
    public int? BuiltInOrder { get; set; }

    public DateTime? CreatedAt { get; init; }
    public required string Document { get; set; }
}

internal sealed class RunRow : IOwnedRow
{
    public required string Id { get; init; }
    public string? Author { get; set; }
    public DateTime? DeletedAt { get; set; }
    public bool IsPurged { get; set; }
    public required string CaseId { get; init; }
    public required string VersionId { get; init; }
    public required string VersionName { get; init; }

    /// <summary>Equal for runs of one case, version, parameters and options.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>Equal for runs that differ only in what follows SCED.</summary>
    public required string DispatchKey { get; init; }

    /// <summary>The run whose chunks this one reads; null if it has its own.</summary>
    public string? DispatchRunId { get; set; }

    public RunStatus Status { get; set; }
    public required int IntervalCount { get; init; }
    public required DateTime CreatedAt { get; init; }
    public DateTime? StartedAt { get; set; }
    public DateTime? FinishedAt { get; set; }
    public string? Error { get; init; }
    public required string Options { get; init; }
    public string Warnings { get; set; } = "[]";

    /// <summary>The run's own copy: a built-in version may be corrected by a later release.</summary>
    public required string Version { get; init; }
}

internal sealed class RunChunkRow
{
    public required string RunId { get; init; }
    public required int Chunk { get; init; }
    public required int IntervalCount { get; init; }
    public required string Warnings { get; init; }
    public required byte[] Summaries { get; init; }
    public required byte[] Details { get; init; }
}
