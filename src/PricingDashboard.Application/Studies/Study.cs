using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;

namespace PricingDashboard.Storage;

/// <summary>An attribution or a sweep of one case. The gas price, in $/MMBtu, is for the peaker net margin.</summary>
public sealed record StudyRequest(string CaseId, RunOptions Options, StudyDesign Design, double GasPrice)
{
    public string Id { get; } =
        Fingerprint.Of(
            new
            {
                Revision = EngineRevision.Current,
                CaseId,
                Options,
                Design.Name,
                Design.Variants,
                GasPrice,
            }
        )[..16];
}

/// <summary>A study as it stands now.</summary>
public sealed record Study(StudyRequest Request)
{
    public RunStatus Status { get; init; }

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; init; }

    public string? Error { get; init; }

    /// <summary>One for each of the design's variants, once it is done.</summary>
    public IReadOnlyList<Headlines> Results { get; init; } = [];

    public bool IsFinished => Status is not (RunStatus.Queued or RunStatus.Running);
}
