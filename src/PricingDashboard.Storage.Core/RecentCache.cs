namespace PricingDashboard.Storage;

/// <summary>
/// Keeps the most recently used values, until nobody has asked for any for a while.
/// Callers who want the same one share a load, and a failed load is forgotten.
/// </summary>
internal sealed class RecentCache<TKey, TValue>(int capacity, TimeSpan? idleLife = null)
    where TKey : IEquatable<TKey>
{
    private readonly List<(TKey Key, Task<TValue> Value)> entries = [];
    private bool watched;
    private bool used;

    public Task<TValue> GetAsync(TKey key, Func<Task<TValue>> load)
    {
        lock (entries)
        {
            entries.RemoveAll(entry => entry.Value.IsFaulted || entry.Value.IsCanceled);
            var found = entries.FindIndex(entry => entry.Key.Equals(key));
            var value = found >= 0 ? entries[found].Value : Task.Run(load);
            if (found >= 0 || entries.Count == capacity)
            {
                entries.RemoveAt(Math.Max(found, 0));
            }

            entries.Add((key, value));
            used = watched;
            if (!watched)
            {
                watched = true;
                _ = WatchAsync(new(this), idleLife ?? TimeSpan.FromMinutes(1));
            }

            return value;
        }
    }

    // Weakly, or the wait would keep the cache of a reader that is itself gone.
    private static async Task WatchAsync(WeakReference<RecentCache<TKey, TValue>> cache, TimeSpan period)
    {
        do
        {
            await Task.Delay(period).ConfigureAwait(false);
        } while (KeepOrEmpty(cache));
    }

    private static bool KeepOrEmpty(WeakReference<RecentCache<TKey, TValue>> reference)
    {
        if (!reference.TryGetTarget(out var cache))
        {
            return false;
        }

        lock (cache.entries)
        {
            cache.watched = cache.used;
            cache.used = false;
            if (!cache.watched)
            {
                cache.entries.Clear();
            }

            return cache.watched;
        }
    }
}
