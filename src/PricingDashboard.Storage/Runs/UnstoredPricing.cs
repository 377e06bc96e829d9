using System.Runtime.CompilerServices;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>Pricing for a caller who waits for the results and stores nothing.</summary>
public static class UnstoredPricing
{
    /// <summary>Every interval in order. At most <paramref name="workers"/> chunks are ahead of the caller, so memory does not grow with the case.</summary>
    public static async IAsyncEnumerable<IntervalResult> PriceAheadAsync(
        this Market market, int workers, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<Task<List<IntervalResult>>>();
        var (window, next) = (market.IsRampLinked ? 1 : workers, 0);
        IntervalResult? last = null;
        try
        {
            while (next < market.ChunkCount || ahead.Count > 0)
            {
                while (next < market.ChunkCount && ahead.Count < window)
                {
                    ahead.Enqueue(market.PriceChunkAsync(next++, market.IsRampLinked ? last : null, abandoned.Token));
                }

                foreach (var result in await ahead.Dequeue())
                {
                    yield return last = result;
                }
            }
        }
        finally
        {
            await abandoned.CancelAsync();
        }
    }

    /// <summary>On a thread of its own, which leaves the pool free for pages.</summary>
    internal static Task<List<IntervalResult>> PriceChunkAsync(this Market market, int chunk, IntervalResult? previous, CancellationToken cancellation) =>
        Task.Factory.StartNew(() => market.PriceChunk(chunk, previous, cancellation).ToList(), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
