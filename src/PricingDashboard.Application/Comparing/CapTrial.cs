using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Storage;

namespace PricingDashboard.Application;

/// <summary>A run's case with caps of its own, priced beside the original under the same version and options.</summary>
/// <param name="CaseId">The derived case.</param>
/// <param name="RunId">Its run.</param>
/// <param name="OriginalRunId">The original's run by today's engine, so that only the caps differ.</param>
public sealed record CapTrial(string CaseId, string RunId, string OriginalRunId)
{
    /// <summary>A case and runs that are already stored are used again.</summary>
    /// <exception cref="InputException">There is no cap to try, or the case or version has been deleted.</exception>
    public static async Task<CapTrial> StartAsync(
        CaseStore cases,
        RunStore runs,
        StoredRun run,
        IReadOnlyList<CaseChange> caps,
        CancellationToken cancellation = default
    )
    {
        if (caps.Count == 0)
        {
            throw new InputException("There is no cap to try: none was worked out for this run.");
        }

        var original = await runs.FindOrStartAsync(run.CaseId, run.VersionId, run.Options, cancellation);
        var derived = (await cases.ListAsync(cancellation)).FirstOrDefault(stored =>
            stored.Derivation is { } made && made.ParentId == run.CaseId && made.Changes.SequenceEqual(caps)
        ) ?? await cases.DeriveAsync(run.CaseId, null, caps, cancellation);
        var tried = await runs.FindOrStartAsync(derived.Id, run.VersionId, run.Options, cancellation);
        return new(derived.Id, tried, original);
    }
}
