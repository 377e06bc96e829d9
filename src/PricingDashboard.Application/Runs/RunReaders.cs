using BitFaster.Caching;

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

        return new RunReader(run, market, version, summaries, readings.UnsecuredOutages, chunks);
    }
}
