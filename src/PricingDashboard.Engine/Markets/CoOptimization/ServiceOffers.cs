using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Reserves;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// Who may provide each service, and at what price: the case's offers, completed by proxy or default ones.
/// </summary>
internal sealed class ServiceOffers(MarketCase marketCase, CoOptimizationParameters rules, bool hasDefaultPlan)
{
    private const double Cent = 0.01;
    private const double ProxyPlanShare = 0.95;

    private readonly Dictionary<(int Resource, AncillaryService Service), Series<Block[]>> submitted = marketCase
        .Services.Offers.GroupBy(series => (series.Resource, series.Service))
        .ToDictionary(group => group.Key, group => group.Last().Blocks);

    private readonly HashSet<AncillaryService> offered =
    [
        .. marketCase.Services.Offers.Select(series => series.Service),
    ];

    /// <summary>The least price of a unit that RUC has committed. Null: its offers stand as they are.</summary>
    public double? RucFloor { get; init; }

    /// <summary>
    /// In order of resource. Only those for which <paramref name="canHelp"/> holds, by bus, take part.
    /// </summary>
    public List<ServiceOffer> At(
        int interval,
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<ServiceDemand> demands,
        Func<int, bool> canHelp
    )
    {
        double?[] floors = [.. demands.Select(demand => ProxyFloor(demand, interval))];
        var bought = demands.Where(demand => demand.Curve.TotalMw > 0).Select(demand => demand.Service).ToList();
        var offers = new List<ServiceOffer>();
        foreach (var (r, unit) in resources.Index().Where(entry => canHelp(entry.Item.Resource.Bus)))
        {
            Func<AncillaryService, Block[]> ownOf = service =>
                submitted.GetValueOrDefault((r, service))?.At(interval) ?? [];
            foreach (var service in bought)
            {
                var own = ownOf(service);
                if (!MayProvide(unit.Resource, service, own.Length > 0))
                {
                    continue;
                }

                var blocks = Completed(unit, service, own, UnofferedPrice(service, floors, ownOf));
                if (blocks.Length > 0)
                {
                    var ownMw = own.Sum(block => block.Mw);
                    offers.Add(new(r, service, blocks, ownMw) { ServesOffLine = !unit.Resource.Status.IsOnLine() });
                }
            }
        }

        return offers;
    }

    /// <summary>Whether the case leaves a service's offers to the defaults.</summary>
    public bool IsDefault(AncillaryService service) =>
        offered.Count == 0 || (hasDefaultPlan && !offered.Contains(service));

    public IEnumerable<string> Warnings()
    {
        if (Enum.GetValues<AncillaryService>().Any(IsDefault))
        {
            var lead =
                offered.Count == 0
                    ? "The case has no ancillary service offers, so "
                    : "For a service that the case has no offers of, ";
            yield return lead
                + "every resource offers what it can deliver in time at $0/MW, "
                + "and is paid what it gives up in energy. Wind and solar offer only Reg-Down.";
        }
    }

    private static bool MayProvide(Resource resource, AncillaryService service, bool hasOffer) =>
        !resource.Status.IsOnLine()
            ? service == NonSpin
                && (
                    ReserveTally.StartsInTime(resource)
                    || (
                        hasOffer && !resource.IsLoad() && resource is { Status: ResourceStatus.Off, ColdStartMin: null }
                    )
                )
            : resource.Status.IsFollowingSced()
                && !(resource.Kind == ResourceKinds.NonControllableLoad && service is RegUp or RegDown);

    /// <summary>
    /// The most that is offered on a resource's behalf: its range, as far as it can ramp in the service's response
    /// time.
    /// </summary>
    private static double Capability(ScedResource unit, AncillaryService service)
    {
        var resource = unit.Resource;
        if (unit.Curve is null)
        {
            return ServiceBuilder.StandbyMw(resource);
        }

        return resource.IsIntermittent() && service != RegDown
            ? 0
            : Math.Min(unit.Limits.Hasl - unit.Limits.Lasl, RampMw(resource, service) ?? double.PositiveInfinity);
    }

    /// <summary>How far it can move in the service's response time. Null without a ramp rate.</summary>
    private static double? RampMw(Resource resource, AncillaryService service)
    {
        var rate = (service == RegDown) == resource.IsLoad() ? resource.RampUpMwMin : resource.RampDownMwMin;
        var minutes = service switch
        {
            RegUp or RegDown => 5,
            NonSpin => 30,
            _ => 10,
        };
        return rate * minutes;
    }

    /// <summary>Its own blocks, then the rest of its capability if that has a price.</summary>
    private Block[] Completed(ScedResource unit, AncillaryService service, Block[] own, double? restPrice)
    {
        if (unit.Resource.Status == ResourceStatus.OnRuc && RucFloor is double floor)
        {
            own = Array.ConvertAll(own, block => block with { Price = Math.Max(floor, block.Price) });
            restPrice ??= rules.ProxyOffers ? ProxyPrices.Dearest(own) : null;
            restPrice = restPrice < floor ? floor : restPrice;
        }

        var ownMw = own.Sum(block => block.Mw);
        Block rest = restPrice is double price ? new(Capability(unit, service) - ownMw, price) : default;
        if (own.Length == 0)
        {
            return rest.Mw > 0 ? [rest] : [];
        }

        var blocks = own.Append(rest).Merged();
        return rules.AwardsWithinRamp && unit.Curve is not null && RampMw(unit.Resource, service) is double most
            ? [.. blocks.Between(0, most)]
            : blocks;
    }

    /// <summary>The price of capability that a resource did not offer; null where it stays out of the market.</summary>
    private double? UnofferedPrice(AncillaryService service, double?[] floors, Func<AncillaryService, Block[]> own) =>
        floors[(int)service] switch
        {
            null => IsDefault(service) ? 0 : null,
            _ when rules.ProxyByResource => ProxyPrices.Of(service, floors, own),
            var floor => floor,
        };

    /// <summary>The least price of any proxy offer of a service; null where it has none.</summary>
    private double? ProxyFloor(ServiceDemand demand, int interval)
    {
        // The floor is read off the plan, so a service without one has only the offers that the case gives.
        if (IsDefault(demand.Service) || !rules.ProxyOffers || demand.PlanMw <= 0)
        {
            return null;
        }

        var floor = Math.Min(rules.ProxyOfferCap, demand.Curve.PriceAt(ProxyPlanShare * demand.RequiredMw)) - Cent;
        return submitted
            .Where(entry => !rules.ProxyByResource && entry.Key.Service == demand.Service)
            .SelectMany(entry => entry.Value.At(interval) ?? [])
            .Select(block => block.Price + Cent)
            .Append(floor)
            .Append(0)
            .Max();
    }
}
