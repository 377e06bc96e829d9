using BitFaster.Caching;
using PricingDashboard.Application;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage;

/// <summary>
/// Rebuilds a run's market from the database, and keeps recent ones so that their networks are factored once.
/// </summary>
internal sealed class RunMarkets(CurrentEngine engine, RunRecords records, CaseStore cases)
{
    // Long runs take turns, so there must be room for all of a twenty-version study.
    private readonly IAsyncCache<string, (Market, ParameterVersion)> recent = Caches.Create<
        string,
        (Market, ParameterVersion)
    >(capacity: 32);

    public Task<(Market Market, ParameterVersion Version)> GetAsync(string runId) =>
        recent.GetAsync(runId, () => CreateAsync(runId));

    private async Task<(Market, ParameterVersion)> CreateAsync(string runId)
    {
        var (caseId, version, options, revision) = await records.InputsAsync(runId);
        var source = await cases.LoadKeptAsync(caseId);

        // The market of another revision reads results, and refuses to price.
        var market =
            revision == engine.Revision
                ? Market.Create(source, version.Parameters, options)
                : Market.Create(source, version.Parameters, options, revision);
        return (market, version);
    }
}
