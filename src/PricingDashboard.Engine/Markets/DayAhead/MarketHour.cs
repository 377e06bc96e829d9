using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// Everything offered and required in one hour. Before the commitment, each unit that could run is on line in it.
/// </summary>
internal sealed record MarketHour(
    ScedStep Step,
    IReadOnlyList<HourBid> Bids,
    IReadOnlyList<HourServiceOffer> ServiceOffers,
    IReadOnlyList<Requirement> Requirements
)
{
    private const double NonSpinStartMinutes = 30;

    public static MarketHour Of(
        Market market,
        int hour,
        IReadOnlyList<CommitmentData> committable,
        IEnumerable<int> bidsOfHour
    )
    {
        var source = market.Case;
        var penalties = market.Parameters.DayAhead;
        var stated = market.Timeline.Resources(hour);
        var units = Units(market, stated, committable);
        var bids = bidsOfHour.Select(index => new HourBid(index, source.DayAhead.Bids[index])).ToList();
        var network = market.NetworkOf(
            hour,
            units
                .Where(unit => unit.Curve is not null)
                .Select(unit => unit.Resource.Bus)
                .Concat(
                    bids.Where(step => step.Bid.Kind == BidKind.EnergyOffer && source.Buses[step.Bid.Bus].InService)
                        .Select(step => step.Bid.Bus)
                )
        );
        bids.RemoveAll(step =>
            step.Bid.Injections()
                .Any(end => !network.IsLive(end.Bus) || network.IslandOf(end.Bus) != network.IslandOf(step.Bid.Bus))
        );

        List<Requirement> requirements =
        [
            .. from plan in source.Services.Plan
            orderby plan.Service
            let need = plan.Values.At(hour)
            select new Requirement(
                plan.Service,
                Math.Max(0, need.Mw - need.SelfArrangedMw),
                penalties.PenaltyOf(plan.Service)
            ),
        ];
        var offers =
            from offer in source.Services.Offers
            let unit = stated[offer.Resource]
            where
                unit.Status.IsAvailable()
                && network.IsLive(unit.Bus)
                && requirements.Exists(need => need.Service == offer.Service && need.Mw > 0)
            where
                unit.Kind != ResourceKinds.NonControllableLoad
                || offer.Service is not (AncillaryService.RegUp or AncillaryService.RegDown)
            let offLine = offer.Service == AncillaryService.NonSpin
                && !unit.IsLoad()
                && (unit.Status == ResourceStatus.OffNs || unit.ColdStartMin <= NonSpinStartMinutes)
            from block in offer.Blocks.At(hour) ?? []
            where block.Mw > 0
            select new HourServiceOffer(
                offer.Resource,
                offer.Service,
                block.Mw,
                Math.Min(block.Price, market.Parameters.OfferCap ?? block.Price),
                offLine
            );
        var rules = new ClearingRules(market.Parameters.PowerBalance, key => penalties.PenaltyOf(market.Describe(key)));
        return new(new(market.Timeline.Times[hour], network, units, rules), bids, [.. offers], requirements);
    }

    /// <summary>
    /// Ramp rates, dispatch limits and real-time responsibilities play no part, so each hour stands alone once units
    /// are committed.
    /// </summary>
    public static ScedResource[] Units(Market market, Resource[] stated, IReadOnlyList<CommitmentData> committable)
    {
        var data = committable.ToDictionary(unit => unit.Resource);
        return
        [
            .. stated.Select(
                (own, r) =>
                {
                    var unit = own with
                    {
                        OutputMw = null,
                        RampUpMwMin = null,
                        RampDownMwMin = null,
                        LdlMw = null,
                        HdlMw = null,
                    };
                    unit = unit with { RegUpMw = 0, RegDownMw = 0, RrsMw = 0, EcrsMw = 0, NonSpinMw = 0 };
                    unit =
                        !market.Case.Buses[unit.Bus].InService ? unit with { Status = ResourceStatus.Out }
                        : unit.Status.IsAvailable() && data.TryGetValue(r, out var commitment)
                            ? Started(unit, commitment)
                        : unit;
                    return ScedResource.Of(unit, 60, market.Parameters);
                }
            ),
        ];
    }

    public static ScedResource Stopped(ScedResource unit) =>
        unit.Curve is null
            ? unit
            : new(unit.Resource with { Status = ResourceStatus.Off }, default, null, ProxyReason.None);

    /// <summary>The hour with these units off line and its blocks decided.</summary>
    public MarketHour Committed(IReadOnlySet<int> stopped, IReadOnlySet<string> blocks) =>
        this with
        {
            Step = Step with
            {
                Resources = [.. Step.Resources.Select((unit, r) => stopped.Contains(r) ? Stopped(unit) : unit)],
            },
            Bids =
            [
                .. Bids.Select(step =>
                    step.Bid.IsBlock ? step with { FixedMw = blocks.Contains(step.Bid.Id) ? step.Bid.Mw : 0 } : step
                ),
            ],
        };

    /// <summary>MW into each bus from resources and bids.</summary>
    public double[] Injections(IReadOnlyList<double> basePoints, IReadOnlyList<double> bidMw)
    {
        double[] injections = [.. Step.Network.FixedInjections];
        foreach (var (r, unit) in Step.Resources.Index())
        {
            injections[unit.Resource.Bus] += unit.Sign * basePoints[r];
        }

        foreach (var (b, step) in Bids.Index())
        {
            Array.ForEach(step.Bid.Injections(), end =>
                injections[end.Bus] += end.Share * (bidMw[b] - step.Bid.HeldMw())
            );
        }

        return injections;
    }

    private static Resource Started(Resource unit, CommitmentData data)
    {
        // The proxy's floor price below a curve's first point would pay the market to start the unit.
        if (unit.Offer is { Points: [var first, ..] points } && first.Mw > unit.LslMw)
        {
            unit = unit with { Offer = new([first with { Mw = unit.LslMw }, .. points]) };
        }

        var lsl = Math.Min(unit.LslMw, unit.HslMw);
        var minimumEnergy = data.MinEnergyPrice is double price ? (price * lsl) - (unit.Offer?.Area(0, lsl) ?? 0) : 0;
        return unit with { Status = ResourceStatus.On, FixedCost = unit.FixedCost + minimumEnergy };
    }
}

/// <summary>A step of the case's bids, by position. A block's MW are fixed once the commitment is made.</summary>
internal sealed record HourBid(int Index, DayAheadBid Bid, double? FixedMw = null);

internal sealed record HourServiceOffer(
    int Resource,
    AncillaryService Service,
    double Mw,
    double Price,
    bool ServesOffLine
)
{
    /// <summary>
    /// Whether it takes the room above the base point. A load gives upward services by consuming less.
    /// </summary>
    public bool IsAbove(ScedResource unit) =>
        unit.Curve is null || (Service != AncillaryService.RegDown) == (unit.Sign > 0);

    public double MostMw(ScedResource unit) => unit.Resource.Status.IsOnLine() || ServesOffLine ? Mw : 0;

    /// <summary>
    /// What a resource without a base point can give: a load that is not dispatched, or a unit that is off line.
    /// </summary>
    public static double StandbyMw(Resource resource) =>
        Math.Max(0, resource.HslMw - (resource.IsLoad() ? resource.LslMw : 0));
}

/// <summary>The plan less what is self-arranged.</summary>
internal sealed record Requirement(AncillaryService Service, double Mw, double Penalty);
