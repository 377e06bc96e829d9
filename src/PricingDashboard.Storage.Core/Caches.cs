using System.Runtime.CompilerServices;
using BitFaster.Caching;
using BitFaster.Caching.Lru;
using Microsoft.Extensions.Hosting;

namespace PricingDashboard.Storage;

/// <summary>
/// How the stores keep what they have loaded. Callers who want the same value share a load, a failed load is forgotten,
/// and a value that nobody has asked for in a minute is let go.
/// </summary>
public static class Caches
{
    // Weakly, or the list would keep the cache of a reader that is itself gone.
    private static readonly ConditionalWeakTable<object, ITimePolicy> Living = [];

    /// <param name="capacity">
    /// At least 3. A new value outlasts two thirds as many newer ones, and more if it is used.
    /// </param>
    /// <param name="idleLife">By default a minute.</param>
    public static IAsyncCache<TKey, TValue> Create<TKey, TValue>(int capacity = 3, TimeSpan? idleLife = null)
        where TKey : notnull
    {
        var cache = new ConcurrentLruBuilder<TKey, TValue>()
            .WithCapacity(new EqualCapacityPartition(capacity))
            .WithExpireAfterAccess(idleLife ?? TimeSpan.FromMinutes(1))
            .WithAtomicGetOrAdd()
            .AsAsyncCache()
            .Build();
        Living.Add(cache, cache.Policy.ExpireAfterAccess.Value!);
        return cache;
    }

    /// <summary>Loads on the thread pool, so that a page's own thread stays free.</summary>
    public static Task<TValue> GetAsync<TKey, TValue>(
        this IAsyncCache<TKey, TValue> cache,
        TKey key,
        Func<Task<TValue>> load
    )
        where TKey : notnull => cache.GetOrAddAsync(key, _ => Task.Run(load)).AsTask();

    /// <summary>By itself a cache drops expired values only while it is used.</summary>
    internal sealed class Sweep(TimeProvider clock) : BackgroundService
    {
        public static readonly TimeSpan Period = TimeSpan.FromSeconds(30);

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var timer = new PeriodicTimer(Period, clock);
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                DropExpired();
            }
        }

        private static void DropExpired()
        {
            foreach (var (_, expiry) in Living)
            {
                expiry.TrimExpired();
            }
        }
    }
}
