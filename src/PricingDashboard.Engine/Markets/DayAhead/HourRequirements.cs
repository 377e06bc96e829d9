using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.CoOptimization;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>What each day-ahead hour buys of each service: the plan under a penalty, or a demand curve.</summary>
internal sealed class HourRequirements(Market market)
{
    private readonly MarketCase source = market.Case;
    private readonly DayAheadDemands? demands = DayAheadDemands.Of(market);

    public IEnumerable<string> Warnings => demands?.Warnings ?? Unused();

    private ILookup<(AncillaryService, DateTimeOffset?), int> ServiceOnly =>
        field ??= source
            .DayAhead.ServiceOnlyOffers.Index()
            .ToLookup(entry => (entry.Item.Service, entry.Item.Time), entry => entry.Index);

    public List<Requirement> At(int hour) =>
        demands is null ? Planned(hour) : [.. demands.At(hour).Select(demand => OnCurve(demand, hour))];

    /// <summary>An offer's price within the offer cap.</summary>
    public double Capped(double price) => Math.Min(price, market.Parameters.OfferCap ?? price);

    private List<Requirement> Planned(int hour) =>
        [
            .. from plan in source.Services.Plan
            orderby plan.Service
            let need = plan.Values.At(hour)
            let mw = Math.Max(0, need.Mw - need.SelfArrangedMw)
            select new Requirement(plan.Service, mw, market.Parameters.DayAhead.PenaltyOf(plan.Service))
            {
                PlanMw = mw,
            },
        ];

    private Requirement OnCurve(ServiceDemand demand, int hour)
    {
        var service = demand.Service;
        var offers = source.DayAhead.ServiceOnlyOffers;
        ServiceOnlyStep[] steps =
        [
            .. ServiceOnly[(service, null)]
                .Concat(ServiceOnly[(service, market.Timeline.Times[hour])])
                .Select(k => new ServiceOnlyStep(k, offers[k].Mw, Capped(offers[k].Price))),
        ];
        var offeredMw = source
            .Services.Offers.Where(offer => offer.Service == service)
            .SelectMany(offer => offer.Blocks.At(hour) ?? [])
            .Sum(block => block.Mw);

        // Demand that no offer could meet would only swell the cost that the gap is a share of. One more MW sets the
        // price where every offer clears.
        var curve = new DemandCurve(demand.Curve.Blocks.Between(0, offeredMw + steps.Sum(step => step.Mw) + 1));
        return new(service, curve.TotalMw, Penalty: 0)
        {
            Demand = curve,
            PlanMw = demand.RequiredMw,
            ServiceOnly = curve.TotalMw > 0 ? steps : [],
        };
    }

    private IEnumerable<string> Unused()
    {
        if (source.Services.Demand.Count > 0)
        {
            yield return "The day-ahead market buys the services in as_plan, "
                + "so the case's demand curves (as_demand) were not used.";
        }

        if (source.DayAhead.ServiceOnlyOffers.Count > 0)
        {
            yield return "The case's service-only offers (as_only_offers) were not used. "
                + "They clear only in a co-optimizing version with dayAhead.demandCurves on.";
        }
    }
}
