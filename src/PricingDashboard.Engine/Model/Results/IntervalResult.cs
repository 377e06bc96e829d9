namespace PricingDashboard.Engine.Results;

/// <summary>
/// One priced interval that has passed the optimality check. Stored as JSON: members may be added, never renamed.
/// It holds no LMPs: <see cref="Market.Lmps"/> rebuilds them from lambda and the shadow prices.
/// </summary>
public sealed record IntervalResult(IntervalSummary Summary, IntervalDetail Detail);

/// <summary>What charts over a whole run need. Small, so that a year of them fits in memory.</summary>
public sealed record IntervalSummary
{
    public required int Index { get; init; }
    public required DateTimeOffset Time { get; init; }
    public required double Minutes { get; init; }

    /// <summary>Of the live island with the most load.</summary>
    public required double SystemLambda { get; init; }

    /// <summary>On live islands.</summary>
    public double LoadMw { get; init; }

    public double UnderGenerationMw { get; init; }
    public double OverGenerationMw { get; init; }

    /// <summary>Why generation missed load, where it did.</summary>
    public Scarcity Scarcity { get; init; }

    /// <summary>$/h of offers, without penalties.</summary>
    public double Cost { get; init; }

    public double LoadWeightedLmp { get; init; }
    public double MinLmp { get; init; }
    public double MaxLmp { get; init; }
    public int BindingCount { get; init; }
    public int AtCapCount { get; init; }
    public double ViolationMw { get; init; }

    /// <summary>These depend on the dispatch alone, so adders under other ORDC parameters follow from them.</summary>
    public ReserveComponents Reserves { get; init; } = new();

    /// <summary>Null where the version has no ORDC.</summary>
    public ReserveAdders? Adders { get; init; }

    /// <summary>Empty unless the market co-optimizes them with energy.</summary>
    public IReadOnlyList<ServiceResult> Services { get; init; } = [];

    /// <summary>Lambda before the cap that co-optimization applies after the solve; null in other markets.</summary>
    public double? UncappedSystemLambda { get; init; }

    /// <summary>Null where the version has no reliability deployment adder.</summary>
    public DeploymentPricing? Deployment { get; init; }

    /// <summary>The one in force; null where there is none.</summary>
    public double? OfferCap { get; init; }

    /// <summary>Null while the version's own caps are in force.</summary>
    public LoweredCap? LoweredCap { get; init; }

    /// <summary>For the peaker net margin, so only in a case with hubs and a gas price.</summary>
    public double? HubAverageLmp { get; init; }
}

/// <summary>The dispatch itself. The MW arrays are by resource, in the case's order.</summary>
public sealed record IntervalDetail
{
    public required ScedPrices Prices { get; init; }
    public required double[] BasePointMw { get; init; }
    public required double[] LdlMw { get; init; }
    public required double[] HdlMw { get; init; }

    /// <summary>From-to, by the case's DC lines.</summary>
    public double[] DcLineFlowMw { get; init; } = [];

    /// <summary>Every ancillary service award above zero.</summary>
    public IReadOnlyList<ServiceAward> Awards { get; init; } = [];

    /// <summary>Null outside the day-ahead market.</summary>
    public HourCommitment? Commitment { get; init; }

    /// <summary>By portfolio in the zonal market; empty in any other.</summary>
    public IReadOnlyList<Zonal.Deployment> Deployments { get; init; } = [];

    /// <summary>
    /// $/MWh that one more MW into the grid would cost a resource in services, where it has an award and that is not
    /// zero.
    /// </summary>
    public IReadOnlyList<ResourceValue> OpportunityCosts { get; init; } = [];

    /// <summary>Where the interval leaves each store whose state of charge the case gives.</summary>
    public IReadOnlyList<ResourceValue> EndStateOfChargeMwh { get; init; } = [];

    /// <summary>SCED's first step; null where no offer could be mitigated, so that one step was enough.</summary>
    public ReferenceStep? Reference { get; init; }

    /// <summary>Such as load on a dead bus. They do not name the interval, so a run can list each once.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A figure that only some resources have.</summary>
public readonly record struct ResourceValue(int Resource, double Value);

/// <summary>
/// The duals of one solve: live islands, largest load first, and every binding or violated constraint, dearest first.
/// </summary>
public sealed record ScedPrices(IReadOnlyList<IslandBalance> Islands, IReadOnlyList<ConstraintResult> Constraints)
{
    /// <summary>Set where a lowered offer cap was in force, since co-optimized LMPs are then capped lower.</summary>
    public LoweredCap? LoweredCap { get; init; }
}

public sealed record IslandBalance(
    int Island,
    double Lambda,
    double LoadMw,
    double UnderGenerationMw,
    double OverGenerationMw
);

/// <summary>The solve under competitive constraints only, whose LMPs are the reference for mitigation.</summary>
public sealed record ReferenceStep(ScedPrices Prices, double[] BasePointMw)
{
    /// <summary>The resources that the mitigation test flagged. Null without a test: every one may be capped.</summary>
    public IReadOnlyList<int>? Capped { get; init; }
}

/// <summary>Stored by number: add at the end.</summary>
public enum Scarcity
{
    None,

    /// <summary>The on-line resources could not have met load however fast they ramped.</summary>
    Capacity,

    /// <summary>They could have, but not within the interval.</summary>
    Ramp,

    /// <summary>
    /// They could have in time, but the penalty was cheaper than their offers or the congestion that they would cause.
    /// </summary>
    Price,
}
