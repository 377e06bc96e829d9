using System.Collections.Concurrent;

namespace PricingDashboard.Engine.Network;

/// <summary>Keeps computed rows of numbers within a memory budget, and starts afresh when it is spent.</summary>
internal sealed class BoundedCache<TKey, TValue>(int rowLength)
    where TKey : notnull
{
    private const long BudgetBytes = 128 << 20;

    private readonly ConcurrentDictionary<TKey, TValue> rows = new();
    private int added;

    public TValue Get(TKey key, Func<TKey, TValue> compute)
    {
        if (rows.TryGetValue(key, out var row))
        {
            return row;
        }

        if (Interlocked.Increment(ref added) * (rowLength + 16L) * sizeof(double) > BudgetBytes)
        {
            added = 0;
            rows.Clear();
        }

        return rows[key] = compute(key);
    }
}
