using PricingDashboard.Engine.Clearing;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>The optimality condition of the demand that a pricing run adds back.</summary>
internal static class AddedDemandCheck
{
    /// <summary>Takes it off the injections, and checks that just the MW which bid below its price gave way.</summary>
    public static void Run(ScedStep step, ScedAnswer answer, double[] injections, List<string> faults)
    {
        if (step.Added is not { } added)
        {
            return;
        }

        var relief = answer.ReliefMw;
        var price = 0.0;
        foreach (var (bus, share) in Shares(step))
        {
            injections[bus] -= share * (added.Mw - relief);
            price += share * answer.Lmps[bus];
        }

        var bid = added.Relief;
        var most = bid?.Points[^1].Mw ?? 0;
        var isNotTooMuch = relief <= Mw || (relief <= most + Mw && bid?.PriceBelow(relief - Mw) <= price + Price);
        var isEnough = relief >= most - Mw || (relief >= -Mw && bid?.PriceAbove(relief + Mw) >= price - Price);
        if (!isNotTooMuch || !isEnough)
        {
            faults.Add($"deployed load would not give way by {relief} MW at a price of {price}");
        }
    }

    /// <summary>An island without load spreads it evenly.</summary>
    private static IEnumerable<(int Bus, double Share)> Shares(ScedStep step)
    {
        var network = step.Network;
        var buses = Enumerable
            .Range(0, network.Loads.Length)
            .Where(bus => network.IslandOf(bus) == network.LiveIslands[0])
            .ToList();
        var total = buses.Sum(bus => Math.Max(0, network.Loads[bus]));
        return buses.Select(bus => (bus, total > 0 ? Math.Max(0, network.Loads[bus]) / total : 1.0 / buses.Count));
    }
}
