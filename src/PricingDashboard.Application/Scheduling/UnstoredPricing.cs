using System.Runtime.CompilerServices;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>Pricing for a caller who waits for the results and stores nothing.</summary>
public static class UnstoredPricing
{
    /// <summary>
    /// Every interval in order. At most a chunk for each worker is ahead of the caller, so memory does not grow with
    /// the case.
    /// </summary>
    /// <remarks>
    /// <paramref name="times"/> is how many such markets the caller prices in all, which decides whether the work is
    /// short.
    /// </remarks>
    public static async IAsyncEnumerable<IntervalResult> PriceAheadAsync(
        this Market market,
        PricingSlots slots,
        int times = 1,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<Task<List<IntervalResult>>>();
        var window = market.IsRampLinked ? 1 : slots.Width;
        var caps = market.MaySwitchCap ? new CapSwitch(market) : null;
        var next = 0;
        IntervalResult? last = null;
        try
        {
            while (next < market.ChunkCount || ahead.Count > 0)
            {
                while (next < market.ChunkCount && ahead.Count < window)
                {
                    var previous = market.IsRampLinked ? last : null;
                    ahead.Enqueue(slots.PriceChunkAsync(new(market, times), next++, previous, abandoned.Token));
                }

                foreach (var result in await ahead.Dequeue())
                {
                    yield return last = caps is null
                        ? result
                        : await slots.ConfirmAsync(new(market, times), caps, result, abandoned.Token);
                }
            }
        }
        finally
        {
            await abandoned.CancelAsync();
        }
    }
}
