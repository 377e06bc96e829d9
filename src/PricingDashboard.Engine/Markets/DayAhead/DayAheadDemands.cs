using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// What the day-ahead market buys on demand curves: those of real time, once self-arranged MW have filled their top.
/// </summary>
public sealed class DayAheadDemands
{
    private readonly AncillaryServices services;
    private readonly ServiceDemands whole;

    /// <summary>No proxy offers are made a day ahead, so a service that the case never names is not bought.</summary>
    private readonly HashSet<AncillaryService> named;

    private DayAheadDemands(MarketCase source, ServiceDemands whole)
    {
        this.whole = whole;
        services = source.Services;
        named =
        [
            .. services.Plan.Select(plan => plan.Service),
            .. services.Demand.Select(curve => curve.Service),
            .. services.Offers.Select(offer => offer.Service),
            .. source.DayAhead.ServiceOnlyOffers.Select(offer => offer.Service),
        ];
    }

    internal IEnumerable<string> Warnings =>
        named.Count > 0
            ? whole.Warnings().Select(warning => $"{warning} A day ahead, only these are bought: {Bought}.")
            : [];

    private string Bought => string.Join(", ", named.Order().Select(service => service.Label()));

    /// <summary>Null unless it is a day-ahead market that buys on curves.</summary>
    public static DayAheadDemands? Of(Market market) =>
        market.Parameters.DayAhead.CurveRules is { } rules ? new(market.Case, new(market.Case, rules)) : null;

    /// <summary>In the order of <see cref="AncillaryService"/>.</summary>
    public IReadOnlyList<ServiceDemand> At(int hour) =>
        named.Count == 0
            ? []
            : [.. whole.At(hour).Where(demand => named.Contains(demand.Service)).Select(demand => Rest(demand, hour))];

    private ServiceDemand Rest(ServiceDemand demand, int hour)
    {
        var own = services
            .Plan.Where(plan => plan.Service == demand.Service)
            .Sum(plan => plan.Values.At(hour).SelfArrangedMw);
        return demand with
        {
            Curve = new(demand.Curve.Blocks.Between(own, double.PositiveInfinity)),
            RequiredMw = Math.Max(0, demand.RequiredMw - own),
        };
    }
}
