using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>Caps lambda and the MCPCs after the solve.</summary>
internal sealed class VollCapStage(Market market, double voll) : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var lmps = RestoreLmps(work.Answer.Lmps, work.Answer.Prices);
        var summary = IntervalReport.WithLmps(work.Summary, lmps, work.Network.Loads);
        work.Summary = summary with
        {
            SystemLambda = Math.Min(summary.SystemLambda, voll),
            UncappedSystemLambda = summary.SystemLambda,
            Services = [.. summary.Services.Select(Capped)],
        };
    }

    /// <summary>Only lambda's excess over VOLL comes off, so congestion can still lift an LMP above it.</summary>
    public double[] RestoreLmps(double[] lmps, ScedPrices prices)
    {
        var excess = prices
            .Islands.Where(island => island.Lambda > voll)
            .ToDictionary(island => island.Island, island => island.Lambda - voll);
        return excess.Count == 0 ? lmps : [.. lmps.Select(Cut)];

        double Cut(double lmp, int bus) =>
            lmp > voll ? Math.Max(voll, lmp - excess.GetValueOrDefault(market.IslandOf(bus))) : lmp;
    }

    private ServiceResult Capped(ServiceResult service) =>
        service with
        {
            Mcpc = Math.Min(service.Mcpc, voll),
            UncappedMcpc = service.Mcpc,
        };
}
