using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

public enum RunStatus
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>A run as it stands now.</summary>
public sealed record StoredRun
{
    public required string Id { get; init; }
    public required RunStatus Status { get; init; }
    public required int IntervalsDone { get; init; }
    public required int IntervalCount { get; init; }
    public required string CaseId { get; init; }
    public required string CaseName { get; init; }
    public required string VersionId { get; init; }
    public required string VersionName { get; init; }
    public required RunOptions Options { get; init; }
    public required DateTimeOffset CreatedAt { get; init; }
    public DateTimeOffset? StartedAt { get; init; }
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>
    /// The run whose dispatch this one shares, where they differ at most in the ORDC and the settlement floor.
    /// </summary>
    public string? DispatchRunId { get; init; }

    /// <summary>Null if it was started without signing in.</summary>
    public string? Author { get; init; }

    /// <summary>Why a failed run failed, or why an unfinished one is held up.</summary>
    public string? Error { get; init; }

    /// <summary>Those of pricing, each once, when the run is done. The case has those of reading.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The revision of the engine that priced it.</summary>
    public int EngineRevision { get; init; } = Engine.EngineRevision.First;

    /// <summary>Whether the engine has changed since, so that pricing it again may give other numbers.</summary>
    public bool IsOutdated { get; init; }

    /// <summary>Done, failed or cancelled.</summary>
    public bool IsFinished => Status is not (RunStatus.Queued or RunStatus.Running);
}
