using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// Finds what each store's energy is worth in each hour, with the day's requirements cut as for pricing.
/// </summary>
internal sealed class StoreValueStage : IMarketStage
{
    public void Run(IReadOnlyList<IntervalWork> horizon)
    {
        var first = horizon[0];
        if (first.Hour.Stores.Count == 0)
        {
            return;
        }

        first.ReportProgress?.Invoke($"{first.Time:yyyy-MM-dd}: valuing the stores' energy");
        var hours = horizon.Select(work => work.Commitment.Cut(work.Hour));
        var limits = horizon.Select(work =>
            work.Commitment.Dispatch.Energy.Prices.Constraints.Select(limit => limit.Key).ToHashSet()
        );
        var valued = first.Solver.SolveStores(first.Time, (paths, limited) =>
            new StoreClearing([.. hours], [.. limits], paths, limited).Value()
        );
        first.ReportProgress?.Invoke(null);
        foreach (var (work, hour) in horizon.Zip(valued))
        {
            work.Hour = work.Hour with { Stores = hour.Stores };
        }
    }
}
