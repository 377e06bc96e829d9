namespace PricingDashboard.Storage;

/// <summary>Keeps the most recently used values. Callers who want the same one share a load, and a failed load is forgotten.</summary>
internal sealed class RecentCache<TKey, TValue>(int capacity) where TKey : IEquatable<TKey>
{
    private readonly List<(TKey Key, Task<TValue> Value)> entries = [];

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
            return value;
        }
    }
}
