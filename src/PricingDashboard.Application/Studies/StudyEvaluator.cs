using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;

namespace PricingDashboard.Storage;

/// <summary>Works out a study's figures from its request alone. It holds no state and knows no queue.</summary>
internal sealed class StudyEvaluator(CaseStore cases, RunStore runs, PricingSlots slots)
{
    /// <summary>Each dispatch is read or priced once, and streams past every variant that shares it.</summary>
    public async Task<Headlines[]> EvaluateAsync(
        StudyRequest request,
        Action<double> report,
        CancellationToken cancellation
    )
    {
        // A study outlives the deletion of its case.
        var source = await cases.LoadKeptAsync(request.CaseId).WaitAsync(cancellation);
        var variants = request.Design.Variants;
        var dispatches = Enumerable
            .Range(0, variants.Count)
            .GroupBy(v => Fingerprint.Of(variants[v].ForDispatch()))
            .ToList();
        var results = new Headlines[variants.Count];
        foreach (var (d, sharing) in dispatches.Index())
        {
            var tallies = sharing
                .Select(v =>
                    (Variant: v, Tally: new HeadlineTally(Market.Create(source, variants[v], request.Options)))
                )
                .ToList();
            var market = tallies[0].Tally.Market;
            var stored = await runs.FindDispatchAsync(request.CaseId, market, cancellation);
            await foreach (
                var result in stored?.IntervalsAsync(cancellation)
                    ?? market.PriceAheadAsync(slots, dispatches.Count, cancellation)
            )
            {
                cancellation.ThrowIfCancellationRequested();
                tallies.ForEach(entry => entry.Tally.Add(result));
                report((d + ((result.Summary.Index + 1.0) / market.IntervalCount)) / dispatches.Count);
            }

            tallies.ForEach(entry => results[entry.Variant] = entry.Tally.Finish(request.GasPrice));
        }

        return results;
    }
}
