using BitFaster.Caching;
using BitFaster.Caching.Lru;

namespace PricingDashboard.Engine.Network;

internal static class RowCache
{
    private const long BudgetBytes = 128 << 20;
    private const int MaxRows = 1 << 16;

    /// <summary>Keeps as many computed rows of this many numbers as fit in a memory budget.</summary>
    public static ICache<TKey, TRow> For<TKey, TRow>(int rowLength)
        where TKey : notnull => new FastConcurrentLru<TKey, TRow>(Capacity(rowLength));

    public static int Capacity(int rowLength) =>
        (int)Math.Clamp(BudgetBytes / ((rowLength + 16L) * sizeof(double)), 3, MaxRows);
}
