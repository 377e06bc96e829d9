using BitFaster.Caching;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>Opens runs, and keeps the readers of those that are done.</summary>
internal sealed class RunReaders(RunRecords records, RunChunks chunks, RunMarkets markets)
{
    private readonly IAsyncCache<string, RunReader> done = Caches.Create<string, RunReader>(capacity: 8);

    public Task<RunReader> OpenAsync(StoredRun run, CancellationToken cancellation)
    {
        var opening =
            run.Status == RunStatus.Done
                ? done.GetAsync(run.Id, () => ReadAsync(run))
                : Task.Run(() => ReadAsync(run), cancellation);
        return opening.WaitAsync(cancellation);
    }

    private async Task<RunReader> ReadAsync(StoredRun run)
    {
        var (market, version) = await markets.GetAsync(run.Id);
        var readings = await records.ReadingsAsync(run.Id);
        var summaries = await chunks.SummariesAsync(run.DispatchRunId ?? run.Id, CancellationToken.None);
        if (readings.Adders is { } own)
        {
            summaries = [.. summaries.Select(summary => summary with { Adders = own[summary.Index] })];
        }
        else if (run.DispatchRunId is not null)
        {
            // Release 0.1.0 stored no adders for a run that shares a dispatch.
            summaries = summaries.ConvertAll(market.WithAdders);
        }

        if (run.Status != RunStatus.Done && market.MaySwitchCap)
        {
            summaries = BeforeAnySwitch(market, summaries);
        }

        // Older revisions did not store the offer cap, which then never changed.
        summaries = summaries.ConvertAll(summary =>
            summary.OfferCap is null && market.Parameters.OfferCap is double cap
                ? summary with
                {
                    OfferCap = cap,
                }
                : summary
        );
        return new RunReader(run, market, version, summaries, readings.UnsecuredOutages, chunks);
    }

    /// <summary>Whole chunks. From a switch on, those of a run that is not done may have the wrong cap.</summary>
    private static List<IntervalSummary> BeforeAnySwitch(Market market, List<IntervalSummary> summaries)
    {
        var standing = CapSwitch.Standing(market, summaries);
        return standing == summaries.Count
            ? summaries
            : summaries.FindAll(summary => market.ChunkOf(summary.Index) < market.ChunkOf(standing));
    }
}
