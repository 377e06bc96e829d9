using System.Collections.Concurrent;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>
/// The unit of work: prices and stores one chunk of one run. It knows no queue and may be repeated.
/// </summary>
internal sealed class ChunkPricer(RunChunks chunks, PricingSlots slots, RoomWait room)
{
    private readonly ConcurrentDictionary<(string RunId, int Chunk), Market> underWay = [];
    private readonly ConcurrentDictionary<string, string> switching = [];

    /// <summary>What a long solve of the run is doing, if this process has it.</summary>
    public string? ProgressOf(string runId) =>
        underWay
            .Where(each => each.Key.RunId == runId)
            .Select(each => each.Value.Progress)
            .FirstOrDefault(said => said is not null)
        ?? switching.GetValueOrDefault(runId);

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

    /// <summary>
    /// Once every chunk is stored, prices again the intervals in which the run's own prices have switched its cap.
    /// </summary>
    public async Task SwitchCapsAsync(string runId, Market market, CancellationToken cancellation)
    {
        if (
            !market.MaySwitchCap
            || CapSwitch.Standing(market, await chunks.SummariesAsync(runId, cancellation)) == market.IntervalCount
        )
        {
            return;
        }

        var caps = new CapSwitch(market);
        try
        {
            for (var chunk = 0; chunk < market.ChunkCount; chunk++)
            {
                var stored = await chunks.ReadAsync(runId, chunk, cancellation);
                switching[runId] =
                    $"The offer cap has switched. Pricing again, at {CentralTime.Label(stored[0].Summary.Time)}.";
                var confirmed = new List<IntervalResult>();
                foreach (var result in stored)
                {
                    confirmed.Add(await slots.ConfirmAsync(new(market), caps, result, cancellation));
                }

                if (confirmed.Where((result, i) => !ReferenceEquals(result.Detail, stored[i].Detail)).Any())
                {
                    await room.WriteAsync(
                        runId,
                        () => chunks.ReplaceAsync(runId, chunk, confirmed, cancellation),
                        cancellation
                    );
                }
            }
        }
        finally
        {
            switching.TryRemove(runId, out _);
        }
    }
}
