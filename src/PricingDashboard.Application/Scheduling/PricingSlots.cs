using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

/// <summary>
/// The scheduler. It admits all the pricing of this process, for runs, studies and requests alike, and short work never
/// waits for long. Whoever waits is served in order, and waits again for the next chunk.
/// </summary>
public sealed class PricingSlots(StorageOptions options)
{
    /// <summary>Of each size. A study holds its case and its tallies in memory between chunks.</summary>
    internal const int MaxStudies = 2;

    internal SemaphoreSlim ForShortWork { get; } = new(options.Workers);
    internal SemaphoreSlim ForLongWork { get; } = new(options.Workers);

    internal int Width => options.Workers;

    private SemaphoreSlim ForShortStudies { get; } = new(MaxStudies);
    private SemaphoreSlim ForStudiesOfShortCases { get; } = new(MaxStudies);
    private SemaphoreSlim ForLongStudies { get; } = new(MaxStudies);

    internal Task<List<IntervalResult>> PriceChunkAsync(
        Work work,
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation
    ) => PriceAsync(work, () => work.Market.PriceChunk(chunk, previous, cancellation).ToList(), cancellation);

    /// <summary>The next interval of a run as it stands, or priced again if its offer cap has switched.</summary>
    internal async ValueTask<IntervalResult> ConfirmAsync(
        Work work,
        CapSwitch caps,
        IntervalResult priced,
        CancellationToken cancellation
    ) =>
        caps.Keep(priced)
        ?? await PriceAsync(work, () => caps.PriceAgain(priced.Summary.Index, cancellation), cancellation);

    /// <summary>
    /// Evaluates a study in the background when its turn comes. Its chunks are then admitted like any others. A study
    /// of a day never waits for studies of a year to end, nor one of a few intervals for those of a day.
    /// </summary>
    internal Task<T> StudyAsync<T>(Work work, Func<Task<T>> evaluate, CancellationToken cancellation)
    {
        var slots =
            work.IsShort ? ForShortStudies
            : new Work(work.Market).IsShort ? ForStudiesOfShortCases
            : ForLongStudies;
        return AdmitAsync(slots, () => Task.Run(evaluate, cancellation), cancellation);
    }

    /// <summary>On a thread of its own, which leaves the pool free for pages.</summary>
    private Task<T> PriceAsync<T>(Work work, Func<T> price, CancellationToken cancellation) =>
        AdmitAsync(
            work.IsShort ? ForShortWork : ForLongWork,
            () => Task.Factory.StartNew(price, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default),
            cancellation
        );

    // Off the caller's context: a page that is busy or gone must not keep a slot.
    private static async Task<T> AdmitAsync<T>(SemaphoreSlim slots, Func<Task<T>> start, CancellationToken cancellation)
    {
        await slots.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await start().ConfigureAwait(false);
        }
        finally
        {
            slots.Release();
        }
    }
}
