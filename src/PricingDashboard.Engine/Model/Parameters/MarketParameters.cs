namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// The rules that a run prices under. Its camel-case JSON is the version document: members may be added, never renamed.
/// </summary>
public sealed record MarketParameters
{
    /// <summary>Shift factors smaller than this in size count as zero.</summary>
    public required double ShiftFactorCutoff { get; init; }

    /// <summary>SWCAP, $/MWh. Null: none.</summary>
    public double? OfferCap { get; init; }

    public double? OfferFloor { get; init; }
    public required TransmissionCaps TransmissionCaps { get; init; }
    public required PowerBalancePenalty PowerBalance { get; init; }
    public DispatchRules Dispatch { get; init; } = new();
    public DayAheadParameters DayAhead { get; init; } = new();

    /// <summary>Null: no adders.</summary>
    public OrdcParameters? Ordc { get; init; }

    /// <summary>
    /// Null: real time buys energy alone. Otherwise there is no RTORPA, whatever <see cref="Ordc"/> holds.
    /// </summary>
    public CoOptimizationParameters? CoOptimization { get; init; }

    /// <summary>The least 15-minute settlement point price, after adders. Null: none.</summary>
    public double? SettlementFloor { get; init; }

    /// <summary>Null: a nodal market.</summary>
    public Zonal.ZonalRules? Zonal { get; init; }

    /// <summary>Null: no pricing run, and no RTORDPA.</summary>
    public DeploymentParameters? ReliabilityDeployment { get; init; }

    /// <summary>Null: the peaker net margin changes no cap.</summary>
    public LowCapParameters? LowCap { get; init; }

    /// <summary>Null: no spell of high prices changes a cap.</summary>
    public EmergencyPricingParameters? EmergencyPricing { get; init; }
}

/// <summary>Shadow-price caps, $/MW.</summary>
public sealed record TransmissionCaps
{
    public required double BaseCase { get; init; }
    public required double Generic { get; init; }
    public required double Cascading { get; init; }
    public required double ContingencyAbove200Kv { get; init; }
    public required double Contingency100To200Kv { get; init; }
    public required double ContingencyBelow100Kv { get; init; }
}

public sealed record PowerBalancePenalty
{
    public const int MostSteps = 10;

    /// <summary>Steps in rising order of MW and price.</summary>
    public required IReadOnlyList<PenaltyStep> UnderGeneration { get; init; }

    /// <summary>System lambda while generation exceeds load.</summary>
    public required double OverGenerationPrice { get; init; }
}

/// <summary>The price of a shortage up to this many MW in all. The last step has no end: null.</summary>
public sealed record PenaltyStep(double? UpToMw, double Price);
