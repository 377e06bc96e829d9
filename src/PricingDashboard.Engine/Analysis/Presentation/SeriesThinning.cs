namespace PricingDashboard.Engine.Analysis;

public static class SeriesThinning
{
    /// <summary>
    /// The positions to plot of equally long series: both ends, and each series' lowest and highest in every bucket, so
    /// no spike is lost.
    /// </summary>
    public static int[] Keep(IReadOnlyList<double[]> series, int buckets = 500)
    {
        var count = series.Count == 0 ? 0 : series[0].Length;
        if (count <= 2 * buckets)
        {
            return [.. Enumerable.Range(0, count)];
        }

        var kept = new SortedSet<int> { 0, count - 1 };
        foreach (var bucket in Enumerable.Range(0, count).Chunk((count + buckets - 1) / buckets))
        {
            foreach (var values in series)
            {
                var known = Array.FindAll(bucket, i => !double.IsNaN(values[i])).DefaultIfEmpty(bucket[0]);
                kept.Add(known.MinBy(i => values[i]));
                kept.Add(known.MaxBy(i => values[i]));
            }
        }

        return [.. kept];
    }
}
