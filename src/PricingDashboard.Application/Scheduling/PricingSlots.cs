using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>
/// Bounds the chunks that this process prices at once, for runs, studies and requests together. Short work has slots of
/// its own.
/// </summary>
public sealed class PricingSlots(StorageOptions options)
{
    /// <summary>A day of five-minute intervals.</summary>
    internal const int MostShortIntervals = 288;

    /// <summary>Committing more units than this can take minutes for one day.</summary>
    private const int MostShortCommitment = 100;

    // Waiters are served in the order in which they came, and each waits again for its next chunk.
    internal SemaphoreSlim ForShortWork { get; } = new(options.Workers);
    internal SemaphoreSlim ForLongWork { get; } = new(options.Workers);

    internal int Width => options.Workers;

    /// <summary>Whether pricing it this many times is work that somebody waits for at the screen.</summary>
    internal static bool IsShort(Market market, int times = 1) =>
        (long)market.IntervalCount * times <= MostShortIntervals
        && (market.Options.Market != MarketKind.DayAhead || market.Case.Resources.Count <= MostShortCommitment);

    /// <summary>On a thread of its own, which leaves the pool free for pages.</summary>
    internal async Task<List<IntervalResult>> PriceChunkAsync(
        Market market,
        int chunk,
        IntervalResult? previous,
        bool isShort,
        CancellationToken cancellation
    )
    {
        var slots = isShort ? ForShortWork : ForLongWork;
        await slots.WaitAsync(cancellation);
        return await Task.Factory.StartNew(
            () =>
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    return market.PriceChunk(chunk, previous, cancellation).ToList();
                }
                finally
                {
                    slots.Release();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}
