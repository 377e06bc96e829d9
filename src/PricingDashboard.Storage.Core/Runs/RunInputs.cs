using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>All that decides a run's results.</summary>
public sealed record RunInputs(string CaseId, ParameterVersion Version, RunOptions Options, int EngineRevision)
{
    /// <summary>
    /// Tells these keys from those of release 0.1.0, which had every default in them and no revision.
    /// </summary>
    internal const string KeyPrefix = "r";

    /// <summary>Equal for runs of one revision, case, version, parameters and options.</summary>
    public string Key =>
        KeyOf(
            new
            {
                CaseId,
                Version.Id,
                Version.Parameters,
                Options,
            }
        );

    /// <summary>Equal for runs that differ only in what follows SCED.</summary>
    public string DispatchKey =>
        KeyOf(
            new
            {
                CaseId,
                Parameters = Version.Parameters.ForDispatch(Options),
                Options,
            }
        );

    internal static RunInputs Read(string caseId, string version, string options, int revision) =>
        new(caseId, StoredJson.Read<ParameterVersion>(version), StoredJson.Read<RunOptions>(options), revision);

    private string KeyOf<T>(T inputs) => $"{KeyPrefix}{EngineRevision}-{Fingerprint.Of(inputs)}";
}
