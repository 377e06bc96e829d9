using PricingDashboard.Engine.Clearing;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>The optimality condition of the demand that a pricing run adds back.</summary>
internal static class AddedDemandCheck
{
    /// <summary>The MW of it that remain, having checked that just those which bid below lambda gave way.</summary>
    public static double Served(ScedStep step, ScedAnswer answer, List<string> faults)
    {
        if (step.Added is not { Relief: { } bid } added)
        {
            return step.Added?.Mw ?? 0;
        }

        var relief = answer.ReliefMw;
        var most = bid.Points[^1].Mw;
        var lambda = answer.Prices.Islands[0].Lambda;
        var isNotTooMuch = relief <= Mw || (relief <= most + Mw && bid.PriceBelow(relief - Mw) <= lambda + Price);
        var isEnough = relief >= most - Mw || (relief >= -Mw && bid.PriceAbove(relief + Mw) >= lambda - Price);
        if (!isNotTooMuch || !isEnough)
        {
            faults.Add($"deployed load would not give way by {relief} MW at a lambda of {lambda}");
        }

        return added.Mw - relief;
    }
}
