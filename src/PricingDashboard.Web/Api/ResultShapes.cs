using System.ComponentModel;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Web.Api;

// What Formats.Results writes, described for the OpenAPI document. A test holds real answers against these.

internal sealed record PriceResult(
    IReadOnlyList<PricedInterval> Intervals,
    IReadOnlyList<OutageNotSecured> UnsecuredOutages,
    IReadOnlyList<string> Warnings
)
{
    [Description("Every bus, load zone and hub in each quarter hour. Absent from a summary.")]
    public IReadOnlyList<SettlementPrice> SettlementPrices { get; init; } = [];
}

internal sealed record PricedInterval(
    [property: Description("The interval's start, with its US Central offset.")] DateTimeOffset Time,
    double Minutes,
    [property: Description("$/MWh, of the live island with the most load.")] double SystemLambda,
    [property: Description("Before real-time co-optimization's cap. Null in other markets.")]
        double? UncappedSystemLambda,
    [property: Description("Empty unless the market co-optimizes them with energy.")]
        IReadOnlyList<PricedService> Services,
    double LoadMw,
    double UnderGenerationMw,
    double OverGenerationMw,
    [property: Description("Why generation missed load, where it did.")] Scarcity Scarcity,
    [property: Description("The ORDC methodology's totals in MW, before the discount factor.")]
        ReserveComponents Reserves,
    [property: Description("SCED's first step. Null where no offer could be mitigated, so that one step was enough.")]
        PricedReference? Reference,
    [property: Description("$/h of offers, without penalties.")] double Cost,
    [property: Description("On-line reserves, MW. This and the next three are null where the version has no ORDC.")]
        double? Rtolcap,
    [property: Description("Off-line reserves, MW.")] double? Rtoffcap,
    [property: Description("On-line reserve price adder, $/MWh.")] double? Rtorpa,
    [property: Description("Off-line reserve price adder, $/MWh.")] double? Rtoffpa,
    [property: Description("Every binding or violated constraint, dearest first.")]
        IReadOnlyList<PricedConstraint> Constraints
)
{
    [Description("Absent from a summary.")]
    public IReadOnlyList<PricedBus> Buses { get; init; } = [];

    [Description("Absent from a summary.")]
    public IReadOnlyList<DispatchedResource> Resources { get; init; } = [];

    [Description("By portfolio, in the zonal market only. Absent from a summary.")]
    public IReadOnlyList<PricedDeployment> Deployments { get; init; } = [];

    [Description("In the day-ahead market only.")]
    public PricedCommitment? Commitment { get; init; }

    [Description(
        "Every step of a bid or offer that could clear in this hour, "
            + "in the day-ahead market only. Absent from a summary."
    )]
    public IReadOnlyList<PricedBid> Bids { get; init; } = [];
}

internal sealed record PricedCommitment(
    [property: Description("$ for this hour's starts. It is part of the hour's cost.")] double StartupCost,
    [property: Description(
        "The most that a better commitment could save, as a share of the day's cost. Null: no bound was found."
    )]
        double? Gap,
    [property: Description("Of commitment and security check.")] int Rounds,
    bool TimedOut
);

internal sealed record PricedBid(
    string Id,
    BidKind Kind,
    [property: Description("The source of a PTP obligation or CRR.")] string Bus,
    string? Sink,
    double Mw,
    double Price,
    double ClearedMw,
    [property: Description("The LMP, or the sink's less the source's.")] double? ClearingPrice
);

internal sealed record PricedBus(
    string Bus,
    [property: Description("$/MWh, without adders. Null on a dead bus.")] double? Lmp
)
{
    [Description("The LMP of SCED's first step. Absent where one step was enough.")]
    public double? ReferenceLmp { get; init; }
}

internal sealed record PricedReference(
    double SystemLambda,
    [property: Description("Competitive ones only.")] IReadOnlyList<PricedConstraint> Constraints
);

internal sealed record DispatchedResource(string Resource, double BasePointMw, double LdlMw, double HdlMw)
{
    [Description("Whether the day-ahead market has it on line. Absent for a unit that the market does not commit.")]
    public bool? Committed { get; init; }

    [Description("Its ancillary service awards. Absent where it has none.")]
    public IReadOnlyList<AwardedService> Awards { get; init; } = [];
}

internal sealed record AwardedService(string Service, double Mw);

internal sealed record PricedService(
    [property: Description("reg_up, reg_down, rrs, ecrs or non_spin.")] string Service,
    [property: Description("The clearing price for capacity, $/MW for an hour.")] double Mcpc,
    [property: Description("Before the cap. Null in a market that caps no price.")] double? UncappedMcpc,
    double AwardedMw,
    double ShortageMw
);

internal sealed record PricedDeployment(
    string Resource,
    string Qse,
    string Zone,
    double ScheduleMw,
    [property: Description("Up less down in the interval before.")] double PreviousMw,
    double UpMw,
    double DownMw,
    [property: Description("The least that up less down can ramp to. Null: no limit.")] double? RampLowMw,
    [property: Description("The most.")] double? RampHighMw
);

internal sealed record PricedConstraint(
    string Constraint,
    string Name,
    [property: Description("Null for a row of the constraints table.")] string? Branch,
    [property: Description("Null in the base case.")] string? Contingency,
    [property: Description("+1 from-to, -1 to-from.")] int Direction,
    [property: Description("In that direction, as SCED saw it: without shift factors below the cutoff.")] double FlowMw,
    [property: Description("With every shift factor counted.")] double TrueFlowMw,
    double LimitMw,
    [property: Description("$/MW, from 0 to the cap.")] double ShadowPrice,
    [property: Description("$/MW. All contingencies of one branch and direction share it.")] double Cap,
    bool AtCap,
    double ViolationMw
);

internal sealed record OutageNotSecured(string Contingency, UnsecuredReason Reason);
