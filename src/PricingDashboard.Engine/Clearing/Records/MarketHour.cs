using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// Everything offered and required in one day-ahead hour. Before the commitment, each unit that could run is on line in
/// it.
/// </summary>
/// <param name="Step">Energy and the network.</param>
/// <param name="Bids">Those that no resource stands behind.</param>
/// <param name="ServiceOffers">Of one block each.</param>
/// <param name="Requirements">One for each service that is bought.</param>
internal sealed record MarketHour(
    ScedStep Step,
    IReadOnlyList<HourBid> Bids,
    IReadOnlyList<ServiceOffer> ServiceOffers,
    IReadOnlyList<Requirement> Requirements
)
{
    /// <summary>How long a store must be able to deliver each service.</summary>
    public required CoOptimizationParameters Durations { get; init; }

    /// <summary>Has the limits on loads and on fast frequency response. Null: there are none.</summary>
    public CoOptimizationParameters? ProviderRules { get; init; }

    /// <summary>Empty until the day is scheduled. Their base points and awards are then fixed.</summary>
    public IReadOnlyList<ScheduledStore> Stores { get; init; } = [];

    /// <summary>Whether the stores' offers include what their energy is worth, so that they may set prices.</summary>
    public bool ValuesStores { get; init; }

    /// <summary>Each service-only offer, with what an answer takes of it.</summary>
    public IEnumerable<(ServiceOnlyStep Step, double Mw)> ServiceOnlyAwards(HourAnswer answer) =>
        Requirements.SelectMany((need, s) => need.ServiceOnly.Zip(answer.ServiceOnlyMw[s]));

    /// <summary>The hour with these units inside their minimum down time, so that they sell nothing off line.</summary>
    public MarketHour Resting(IReadOnlySet<int> resting) =>
        this with
        {
            ServiceOffers =
            [
                .. ServiceOffers.Select(offer =>
                    resting.Contains(offer.Resource) ? offer with { ServesOffLine = false } : offer
                ),
            ],
        };

    /// <summary>The hour with these units off line and its blocks decided.</summary>
    public MarketHour Committed(IReadOnlySet<int> stopped, IReadOnlySet<string> blocks) =>
        this with
        {
            Step = Step with
            {
                Resources = [.. Step.Resources.Select((unit, r) => stopped.Contains(r) ? unit.Stopped() : unit)],
            },
            Bids =
            [
                .. Bids.Select(step =>
                    step.Bid.IsBlock ? step with { FixedMw = blocks.Contains(step.Bid.Id) ? step.Bid.Mw : 0 } : step
                ),
            ],
        };
}

/// <summary>A step of the case's bids, by position. A block's MW are fixed once the commitment is made.</summary>
internal sealed record HourBid(int Index, DayAheadBid Bid, double? FixedMw = null)
{
    /// <summary>The live buses of its place, or of its source.</summary>
    public required BusShare[] Source { get; init; }

    /// <summary>Those of its sink; null unless it has a path.</summary>
    public required BusShare[]? Sink { get; init; }
}

internal readonly record struct BusShare(int Bus, double Share);

/// <summary>The plan, or the whole of a demand curve, less what is self-arranged.</summary>
internal sealed record Requirement(AncillaryService Service, double Mw, double Penalty)
{
    /// <summary>What each of its MW is worth, in place of the penalty. Null: it is a fixed requirement.</summary>
    public DemandCurve? Demand { get; init; }

    /// <summary>The plan less what is self-arranged, which loads' shares and a shortage are measured from.</summary>
    public double PlanMw { get; init; }

    public IReadOnlyList<ServiceOnlyStep> ServiceOnly { get; init; } = [];
}

/// <summary>One of the case's service-only offers, by position, within the offer cap.</summary>
internal readonly record struct ServiceOnlyStep(int Index, double Mw, double Price);

/// <summary>Each list follows the hour's own: its bids, service offers and requirements.</summary>
internal sealed record HourAnswer(ScedAnswer Energy)
{
    public required double[] BidMw { get; init; }
    public required double[] AwardMw { get; init; }
    public required double[] ShortMw { get; init; }
    public required double[] Mcpcs { get; init; }

    /// <summary>By requirement, then by its service-only offers.</summary>
    public required double[][] ServiceOnlyMw { get; init; }

    /// <summary>What one more MW of a resource's headroom or footroom would be worth, where not zero.</summary>
    public required Dictionary<(int Resource, CapabilityLimit Limit), double> LimitPrices { get; init; }

    /// <summary>By requirement, the shadow price of the limit on non-controllable loads.</summary>
    public required double[] LoadLimitPrices { get; init; }

    public required double FastFrequencyPrice { get; init; }
}
