using System.Collections.ObjectModel;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Clearing;

/// <summary>Everything that one solve of SCED is given.</summary>
internal sealed record ScedStep(
    DateTimeOffset Time,
    IntervalNetwork Network,
    IReadOnlyList<ScedResource> Resources,
    ClearingRules Rules
)
{
    /// <summary>Null where only energy is bought.</summary>
    public ServiceStep? Services { get; init; }

    /// <summary>Null except in the reliability deployment pricing run.</summary>
    public AddedDemand? Added { get; init; }
}

/// <summary>Demand on the main island that is spread as its load is.</summary>
/// <param name="Mw">In all; negative for less demand.</param>
/// <param name="Relief">From 0 MW, the rising price at which a part of it gives way. Null: none does.</param>
internal sealed record AddedDemand(double Mw, OfferCurve? Relief);

/// <summary>
/// What it costs to break power balance and each transmission constraint, and whether only competitive ones count.
/// </summary>
internal sealed record ClearingRules(
    PowerBalancePenalty PowerBalance,
    Func<ConstraintKey, double> CapOf,
    bool CompetitiveOnly = false
);

/// <summary>What one solve found, with every constraint that entered its model.</summary>
internal sealed record ScedAnswer(
    double[] BasePoints,
    ScedPrices Prices,
    double[] Lmps,
    IReadOnlyList<ConstraintKey> Modelled
)
{
    public ServiceAnswer? Services { get; init; }

    /// <summary>How much of the added demand gave way.</summary>
    public double ReliefMw { get; init; }

    /// <summary>From-to, by the case's DC lines.</summary>
    public double[] DcLineFlows { get; init; } = [];

    /// <summary>By feeder, its own price less its bus's LMP, where a priced outage trips it.</summary>
    public IReadOnlyDictionary<int, double> Premiums { get; init; } = ReadOnlyDictionary<int, double>.Empty;
}
