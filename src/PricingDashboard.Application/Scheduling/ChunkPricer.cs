using System.Collections.Concurrent;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>
/// The unit of work: prices and stores one chunk of one run. It knows no queue and may be repeated.
/// </summary>
internal sealed class ChunkPricer(RunChunks chunks, PricingSlots slots, RoomWait room)
{
    private readonly ConcurrentDictionary<(string RunId, int Chunk), Market> underWay = [];

    /// <summary>What a long solve of the run is doing, if this process has it.</summary>
    public string? ProgressOf(string runId) =>
        underWay
            .Where(each => each.Key.RunId == runId)
            .Select(each => each.Value.Progress)
            .FirstOrDefault(said => said is not null);

    /// <summary>In a ramp-linked market the chunk before must be stored already.</summary>
    /// <returns>False if somebody else stored it first.</returns>
    public async Task<bool> PriceAsync(string runId, Market market, int chunk, CancellationToken cancellation)
    {
        var previous =
            market.IsRampLinked && chunk > 0 ? (await chunks.ReadAsync(runId, chunk - 1, cancellation))[^1] : null;
        underWay[(runId, chunk)] = market;
        try
        {
            var results = await slots.PriceChunkAsync(new(market), chunk, previous, cancellation);
            return await room.WriteAsync(
                runId,
                () => chunks.SaveAsync(runId, chunk, results, cancellation),
                cancellation
            );
        }
        finally
        {
            underWay.TryRemove((runId, chunk), out _);
        }
    }
}
