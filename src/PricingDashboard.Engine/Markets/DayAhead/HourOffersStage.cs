using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.CoOptimization;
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

    public IEnumerable<string> Warnings
    {
        get
        {
            var starts = market.Timeline.Times.ToHashSet();
            var strays = source.DayAhead.Bids.Where(bid => bid.Time is { } start && !starts.Contains(start)).ToList();
            if (strays.Count > 0)
            {
                var named = strays
                    .Take(MaxBidsNamed)
                    .Select(bid => $"{bid.Id} at {CentralTime.Label(bid.Time!.Value)}");
                var others = strays.Count > MaxBidsNamed ? $" and {strays.Count - MaxBidsNamed:N0} more" : "";
                yield return "These bids and offers are for hours that the case does not have, and were left out: "
                    + $"{string.Join(", ", named)}{others}.";
            }

            if (source.Services.Demand.Count > 0)
            {
                yield return "The day-ahead market buys the services in as_plan, "
                    + "so the case's demand curves (as_demand) were not used.";
            }
        }
    }

    private ILookup<DateTimeOffset?, HourBid> BidsByHour =>
        field ??= source.DayAhead.Bids.Select((bid, index) => new HourBid(index, bid)).ToLookup(step => step.Bid.Time);

    public void Run(IntervalWork work)
    {
        var bids = BidsByHour[null].Concat(BidsByHour[work.Time]).OrderBy(step => step.Index).ToList();
        work.Network = market.NetworkOf(work.Interval, SuppliedBuses(work.Resources, bids));
        work.Rules = new(market.Parameters.PowerBalance, key => rules.PenaltyOf(market.Describe(key)));
        bids.RemoveAll(step => !IsOnOneLiveIsland(step.Bid, work.Network));
        var requirements = Requirements(work.Interval);
        work.Hour = new(work.Step, bids, [.. ServiceOffers(work, requirements)], requirements)
        {
            Durations = rules.Durations ?? new(),
        };
    }

    private static bool IsOnOneLiveIsland(DayAheadBid bid, IntervalNetwork network) =>
        bid.Ends().All(end => network.IsLive(end.Bus) && network.IslandOf(end.Bus) == network.IslandOf(bid.Bus));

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

    private IEnumerable<int> SuppliedBuses(IReadOnlyList<ScedResource> units, List<HourBid> bids)
    {
        var byUnits = units.Where(unit => unit.Curve is not null).Select(unit => unit.Resource.Bus);
        var byOffers = bids.Where(step => step.Bid.Kind == BidKind.EnergyOffer).Select(step => step.Bid.Bus);
        return byUnits.Concat(byOffers.Where(bus => source.Buses[bus].InService));
    }

    private List<Requirement> Requirements(int hour) =>
        [
            .. from plan in source.Services.Plan
            orderby plan.Service
            let need = plan.Values.At(hour)
            select new Requirement(
                plan.Service,
                Math.Max(0, need.Mw - need.SelfArrangedMw),
                rules.PenaltyOf(plan.Service)
            ),
        ];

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
                var capped = block with { Price = Math.Min(block.Price, market.Parameters.OfferCap ?? block.Price) };
                yield return new(r, service, [capped], block.Mw) { ServesOffLine = ServesOffLine(stated[r], service) };
            }
        }
    }
}
