namespace PricingDashboard.Storage;

/// <summary>The unit of work: prices and stores one chunk of one run. It holds no state, knows no queue and may be repeated.</summary>
internal sealed class ChunkPricer(RunMarkets markets, RunChunks chunks)
{
    /// <summary>In a ramp-linked market the chunk before must be stored already.</summary>
    public async Task PriceAsync(string runId, int chunk, CancellationToken cancellation)
    {
        if (await chunks.ExistsAsync(runId, chunk, cancellation))
        {
            return;
        }

        var (market, _) = await markets.GetAsync(runId);
        var previous = market.IsRampLinked && chunk > 0 ? (await chunks.ReadAsync(runId, chunk - 1, cancellation))[^1] : null;
        await chunks.SaveAsync(runId, chunk, await market.PriceChunkAsync(chunk, previous, cancellation), cancellation);
    }
}
