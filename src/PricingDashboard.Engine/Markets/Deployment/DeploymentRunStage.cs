using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// The reliability deployment pricing run (Nodal Protocols 6.5.7.3.1): both steps of SCED again, for prices only, as if
/// ERCOT had not acted outside the market.
/// </summary>
internal sealed class DeploymentRunStage(Market market, DeploymentParameters rules, IIntervalStage[] sced)
    : IIntervalStage
{
    private static readonly DeploymentPricing Idle = new(DeploymentCauses.None, 0);

    private readonly DeployedDemand deployed = new(market, rules);
    private readonly ReleasedResources released = new(market, rules);

    /// <summary>The ORDC applies its own VOLL afterwards, so that the dispatch does not depend on it.</summary>
    private double? Voll => market.Parameters.CoOptimization?.Voll;

    public void Run(IntervalWork work)
    {
        var (causes, demand) = deployed.At(work.Interval);
        foreach (var unit in work.Resources.Where(unit => IsOnMainIsland(unit, work)))
        {
            causes |= ReleasedResources.CauseOf(unit);
        }

        if (causes == DeploymentCauses.None)
        {
            Record(work, Idle, _ => 0);
        }
        else if (causes.HasFlag(DeploymentCauses.LoadShed))
        {
            var top = Voll ?? market.Parameters.OfferCap ?? work.Rules.PowerBalance.UnderGeneration[^1].Price;
            Record(work, new(causes, Rise(work.Summary.SystemLambda, top)), service => Rise(service.Mcpc, top));
        }
        else
        {
            var answer = Solve(work, demand);
            var lambda = Capped(answer.Prices.Islands[0].Lambda);
            Record(
                work,
                new(causes, Rise(work.Summary.SystemLambda, lambda)) { Lambda = lambda, AddedMw = demand.Mw },
                service => Rise(service.Mcpc, Capped(answer.Services!.Mcpcs[(int)service.Service]))
            );
        }
    }

    private static bool IsOnMainIsland(ScedResource unit, IntervalWork work) =>
        work.Network.IslandOf(unit.Resource.Bus) == work.Network.LiveIslands[0];

    private static double Rise(double from, double to) => to - from > Tolerances.Dual ? to - from : 0;

    private static void Record(IntervalWork work, DeploymentPricing pricing, Func<ServiceResult, double> adderOf) =>
        work.Summary = work.Summary with
        {
            Deployment = pricing,
            Services =
            [
                .. work.Summary.Services.Select(service => service with { DeploymentAdder = adderOf(service) }),
            ],
        };

    private double Capped(double price) => Math.Min(price, Voll ?? price);

    private ScedAnswer Solve(IntervalWork real, AddedDemand demand)
    {
        var pricing = new IntervalWork(market, real.Interval, real.Previous, real.Solver)
        {
            Resources = [.. real.Resources.Select((unit, r) => released.Of(unit, real.Answer.BasePoints[r]))],
            Network = real.Network,
            Rules = real.Rules,
            Services = real.Services is { } services
                ? services with
                {
                    Offers = [.. services.Offers.Where(Stands)],
                }
                : null,
            Added = demand,
        };
        Array.ForEach(sced, stage => stage.Run(pricing));
        return pricing.Answer;

        bool Stands(ServiceOffer offer) =>
            ReleasedResources.CauseOf(real.Resources[offer.Resource]) == DeploymentCauses.None;
    }
}
