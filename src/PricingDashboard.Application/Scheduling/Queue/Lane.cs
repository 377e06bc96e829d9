namespace PricingDashboard.Storage;

/// <summary>
/// Every <paramref name="Stride"/>th chunk of a run, from <paramref name="First"/> on. A lane has one job at a time,
/// however many chunks it has.
/// </summary>
internal readonly record struct Lane(int First, int Stride)
{
    public static Lane Whole => new(0, 1);

    /// <summary>
    /// Halves the lane until its run has a lane for each worker. Together they hold the same chunks, each once; the
    /// first starts where this does.
    /// </summary>
    public List<Lane> Split(int workers, int chunkCount)
    {
        var kept = this;
        var others = new List<Lane>();
        while (kept.Stride < workers && kept.First + kept.Stride < chunkCount)
        {
            others.Add(new(kept.First + kept.Stride, 2 * kept.Stride));
            kept = kept with { Stride = 2 * kept.Stride };
        }

        return [kept, .. others];
    }

    public IEnumerable<int> Chunks(int chunkCount)
    {
        for (var chunk = First; chunk < chunkCount; chunk += Stride)
        {
            yield return chunk;
        }
    }
}
