using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Gathers an hour's bids, service offers and requirements, and the network that they clear on.</summary>
internal sealed class HourOffersStage(Market market) : IIntervalStage
{
    private const double NonSpinStartMinutes = 30;
    private const int MaxBidsNamed = 8;

    private readonly MarketCase source = market.Case;
    private readonly DayAheadParameters rules = market.Parameters.DayAhead;
    private readonly HourRequirements needs = new(market);

    public IEnumerable<string> Warnings => [.. Strays(), .. needs.Warnings];

    private ILookup<DateTimeOffset?, int> BidsByHour =>
        field ??= source.DayAhead.Bids.Index().ToLookup(entry => entry.Item.Time, entry => entry.Index);

    public void Run(IntervalWork work)
    {
        var steps = BidsByHour[null].Concat(BidsByHour[work.Time]).Order().ToList();
        var network = market.NetworkOf(work.Interval, SuppliedBuses(work.Resources, steps));
        work.Network = network;
        work.Rules = new(market.Parameters.PowerBalance, key => rules.PenaltyOf(market.Describe(key)));
        var places = new BidPlaces(source.DayAhead, network.Loads, network.IsLive);
        var bids = steps.Select(places.Step).Select(Capped).Where(step => CanClear(step, network)).ToList();
        var requirements = needs.At(work.Interval);
        work.Hour = new(work.Step, bids, [.. ServiceOffers(work, requirements)], requirements)
        {
            Durations = rules.Durations ?? new(),
            ProviderRules = rules.ProviderLimits ? rules.Durations : null,
        };
    }

    /// <summary>Each end must be live, and a path must lie on one island.</summary>
    private static bool CanClear(HourBid step, IntervalNetwork network) =>
        step switch
        {
            { Source: [] } or { Sink: [] } => false,
            { Sink: { } sink } => step
                .Source.Concat(sink)
                .All(end => network.IslandOf(end.Bus) == network.IslandOf(sink[0].Bus)),
            _ => true,
        };

    private static bool MayProvide(Resource unit, AncillaryService service) =>
        unit.Status.IsAvailable()
        && !(
            unit.Kind == ResourceKinds.NonControllableLoad
            && service is AncillaryService.RegUp or AncillaryService.RegDown
        );

    private static bool ServesOffLine(Resource unit, AncillaryService service) =>
        service == AncillaryService.NonSpin
        && !unit.IsLoad()
        && (unit.Status == ResourceStatus.OffNs || unit.ColdStartMin <= NonSpinStartMinutes);

    /// <summary>A version without a day-ahead cap of its own leaves energy-only offers as they are.</summary>
    private HourBid Capped(HourBid step) =>
        step.Bid.Kind == BidKind.EnergyOffer && rules.OfferCap is double cap && step.Bid.Price > cap
            ? step with
            {
                Bid = step.Bid with { Price = cap },
            }
            : step;

    private IEnumerable<string> Strays()
    {
        var starts = market.Timeline.Times.ToHashSet();
        var strays = source
            .DayAhead.Bids.Select(bid => (bid.Id, bid.Time))
            .Concat(source.DayAhead.ServiceOnlyOffers.Select(offer => (offer.Id, offer.Time)))
            .Where(step => step.Time is { } start && !starts.Contains(start))
            .ToList();
        if (strays.Count > 0)
        {
            var named = strays.Take(MaxBidsNamed).Select(step => $"{step.Id} at {CentralTime.Label(step.Time!.Value)}");
            var others = strays.Count > MaxBidsNamed ? $" and {strays.Count - MaxBidsNamed:N0} more" : "";
            yield return "These bids and offers are for hours that the case does not have, and were left out: "
                + $"{string.Join(", ", named)}{others}.";
        }
    }

    /// <summary>An offer at a zone or hub goes to buses that are live without it.</summary>
    private IEnumerable<int> SuppliedBuses(IReadOnlyList<ScedResource> units, List<int> steps)
    {
        var byUnits = units.Where(unit => unit.Curve is not null).Select(unit => unit.Resource.Bus);
        var byOffers = steps
            .Select(index => source.DayAhead.Bids[index])
            .Where(bid => bid is { Kind: BidKind.EnergyOffer, Point: null })
            .Select(bid => bid.Bus);
        return byUnits.Concat(byOffers.Where(bus => source.Buses[bus].InService));
    }

    private IEnumerable<ServiceOffer> ServiceOffers(IntervalWork work, List<Requirement> requirements)
    {
        var stated = market.Timeline.Resources(work.Interval);
        foreach (var (r, service, blocks) in source.Services.Offers)
        {
            var isBought = requirements.Exists(need => need.Service == service && need.Mw > 0);
            if (!isBought || !MayProvide(stated[r], service) || !work.Network.IsLive(stated[r].Bus))
            {
                continue;
            }

            foreach (var block in (blocks.At(work.Interval) ?? []).Where(block => block.Mw > 0))
            {
                var capped = block with { Price = needs.Capped(block.Price) };
                yield return new(r, service, [capped], block.Mw) { ServesOffLine = ServesOffLine(stated[r], service) };
            }
        }
    }
}
