using System.Text.Json.Serialization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Api;

namespace PricingDashboard.Web.Tests.Api;

// A result as a program written for release 0.1.0 reads it: every member must be there, and later ones are passed over.

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PriceResult(
    IReadOnlyList<PricedInterval> Intervals,
    IReadOnlyList<OutageNotSecured> UnsecuredOutages,
    IReadOnlyList<string> Warnings
)
{
    public IReadOnlyList<SettlementPrice> SettlementPrices { get; init; } = [];
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedInterval(
    DateTimeOffset Time,
    double Minutes,
    double SystemLambda,
    double? UncappedSystemLambda,
    IReadOnlyList<PricedService> Services,
    double LoadMw,
    double UnderGenerationMw,
    double OverGenerationMw,
    Scarcity Scarcity,
    PricedReserves Reserves,
    PricedReference? Reference,
    double Cost,
    double? Rtolcap,
    double? Rtoffcap,
    double? Rtorpa,
    double? Rtoffpa,
    IReadOnlyList<PricedConstraint> Constraints
)
{
    public IReadOnlyList<PricedBus> Buses { get; init; } = [];
    public IReadOnlyList<DispatchedResource> Resources { get; init; } = [];
    public IReadOnlyList<PricedDeployment> Deployments { get; init; } = [];
    public PricedCommitment? Commitment { get; init; }

    public IReadOnlyList<PricedBid> Bids { get; init; } = [];
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedReserves(
    double Rthsl,
    double Rtbp,
    double Rtclrreg,
    double Rtclrrrs,
    double Rtclrbp,
    double Rtclrlsl,
    double Rtclrns,
    double Rtnclrrrs,
    double Rtnclrns,
    double Rtolnsrs,
    double Hslgenoff30,
    double Rtoffcch,
    double? PrcMw
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedCommitment(double StartupCost, double? Gap, int Rounds, bool TimedOut);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedBid(
    string Id,
    BidKind Kind,
    string Bus,
    string? Sink,
    double Mw,
    double Price,
    double ClearedMw,
    double? ClearingPrice
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedBus(string Bus, double? Lmp)
{
    public double? ReferenceLmp { get; init; }
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedReference(double SystemLambda, IReadOnlyList<PricedConstraint> Constraints);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record DispatchedResource(string Resource, double BasePointMw, double LdlMw, double HdlMw)
{
    public bool? Committed { get; init; }

    public IReadOnlyList<AwardedService> Awards { get; init; } = [];
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record AwardedService(string Service, double Mw);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedService(
    string Service,
    double Mcpc,
    double? UncappedMcpc,
    double AwardedMw,
    double ShortageMw
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedDeployment(
    string Resource,
    string Qse,
    string Zone,
    double ScheduleMw,
    double PreviousMw,
    double UpMw,
    double DownMw,
    double? RampLowMw,
    double? RampHighMw
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record PricedConstraint(
    string Constraint,
    string Name,
    string? Branch,
    string? Contingency,
    int Direction,
    double FlowMw,
    double TrueFlowMw,
    double LimitMw,
    double ShadowPrice,
    double Cap,
    bool AtCap,
    double ViolationMw
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record OutageNotSecured(string Contingency, UnsecuredReason Reason);
