namespace PricingDashboard.Storage.Database;

// Blobs come last in each row, so that a list never reads past one. Times are UTC.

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

    /// <summary>See <see cref="RunInputs.Key"/>.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>See <see cref="RunInputs.DispatchKey"/>.</summary>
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

    /// <summary>The only revision that may price it.</summary>
    public required int EngineRevision { get; init; }

    /// <summary>Null until the run is done, and in runs of release 0.1.0.</summary>
    public byte[]? UnsecuredOutages { get; set; }

    /// <summary>Each interval's, where the run shares a dispatch. Null in runs of release 0.1.0.</summary>
    public byte[]? Adders { get; set; }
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
