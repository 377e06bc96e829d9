using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>Records the awards, their prices and their cost.</summary>
internal sealed class AwardsStage(ServiceOffers offers) : IIntervalStage
{
    private const string ProxyWarning =
        "Some ancillary services were awarded on proxy offers, for capability that the case does not offer. "
        + "coOptimization.proxyOffers turns them off.";

    public void Run(IntervalWork work)
    {
        var services = work.Services!;
        var cleared = work.Answer.Services!;
        var awards = services
            .Offers.Zip(cleared.Awards, (offer, mw) => new Award(offer, mw))
            .Where(award => award.Mw > Tolerances.Primal)
            .ToList();
        var opportunityCosts = awards
            .Select(award => award.Offer.Resource)
            .Distinct()
            .Select(r => new ResourceValue(r, OpportunityCost(cleared, r, work)))
            .Where(cost => Math.Abs(cost.Value) > Tolerances.Dual);

        work.Summary = work.Summary with
        {
            Cost = work.Summary.Cost + awards.Sum(award => award.Offer.CostAt(award.Mw)),
            Services = [.. services.Demands.Select(demand => Result(demand, awards, cleared))],
        };
        work.Detail = work.Detail with
        {
            Awards = awards.ConvertAll(award => new ServiceAward(award.Offer.Resource, award.Offer.Service, award.Mw)),
            OpportunityCosts = [.. opportunityCosts],
        };
        work.Warn(awards.Exists(IsOnProxy) ? [ProxyWarning] : []);
    }

    private static ServiceResult Result(ServiceDemand demand, List<Award> awards, ServiceAnswer cleared)
    {
        var mw = awards.Where(award => award.Offer.Service == demand.Service).Sum(award => award.Mw);
        var dual = cleared.Mcpcs[(int)demand.Service];
        var shortage = demand.RequiredMw - mw;
        return new(
            demand.Service,
            Math.Abs(dual) < Tolerances.Dual ? 0 : dual,
            mw,
            shortage > Tolerances.Perturbation ? shortage : 0
        );
    }

    /// <summary>What one more MW into the grid would cost a resource in services.</summary>
    private static double OpportunityCost(ServiceAnswer cleared, int resource, IntervalWork work)
    {
        var hours = work.Hours;
        var kept = hours * (work.Resources[resource].Resource.Efficiency ?? 1);
        return Net(CapabilityLimit.Headroom, CapabilityLimit.Footroom)
            + Net(CapabilityLimit.RampUp, CapabilityLimit.RampDown)
            + (hours * Net(CapabilityLimit.Charge, CapabilityLimit.Space))
            + (kept * cleared.LimitPrices.GetValueOrDefault((resource, CapabilityLimit.Recharge)));

        double Net(CapabilityLimit up, CapabilityLimit down) =>
            cleared.LimitPrices.GetValueOrDefault((resource, up))
            - cleared.LimitPrices.GetValueOrDefault((resource, down));
    }

    private bool IsOnProxy(Award award) =>
        award.Mw > award.Offer.SubmittedMw + Tolerances.Primal && !offers.IsDefault(award.Offer.Service);

    private readonly record struct Award(ServiceOffer Offer, double Mw);
}
