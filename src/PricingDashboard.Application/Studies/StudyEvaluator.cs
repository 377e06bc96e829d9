using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Markets;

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
            .GroupBy(v => Fingerprint.Of(variants[v].ForDispatch(request.Options)))
            .ToList();
        var results = new Headlines[variants.Count];
        foreach (var (d, sharing) in dispatches.Index())
        {
            var tallies = sharing
                .Select(v => new Variant(v, Market.Create(source, variants[v], request.Options)))
                .ToList();
            var market = tallies[0].Market;
            var stored = await runs.FindDispatchAsync(request.CaseId, market, cancellation);
            await foreach (
                var result in stored?.IntervalsAsync(cancellation)
                    ?? market.PriceAheadAsync(slots, dispatches.Count, cancellation)
            )
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var variant in tallies)
                {
                    var work = new Work(variant.Market, variants.Count);
                    variant.Tally.Add(await slots.ConfirmAsync(work, variant.Caps, result, cancellation));
                }

                report((d + ((result.Summary.Index + 1.0) / market.IntervalCount)) / dispatches.Count);
            }

            tallies.ForEach(entry => results[entry.Position] = entry.Tally.Finish(request.GasPrice));
        }

        return results;
    }

    /// <summary>Where its offer cap switches otherwise than the shared dispatch's, it is priced by itself.</summary>
    private sealed record Variant(int Position, Market Market)
    {
        public HeadlineTally Tally { get; } = new(Market);
        public CapSwitch Caps { get; } = new(Market);
    }
}
