namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// The day-ahead market's penalties, in $/MWh, which rank what is given up first, and how long it searches.
/// </summary>
public sealed record DayAheadParameters
{
    public double OverGeneration { get; init; } = 5_000_000;
    public double UnderGeneration { get; init; } = 5_000_000;
    public double RegDown { get; init; } = 3_000_000;
    public double RegUp { get; init; } = 3_000_000;
    public double Rrs { get; init; } = 2_000_000;
    public double Ecrs { get; init; } = 1_500_000;
    public double NonSpin { get; init; } = 1_000_000;
    public double BaseTo10Kv { get; init; } = 350_000;
    public double BaseTo20Kv { get; init; } = 450_000;
    public double BaseTo30Kv { get; init; } = 550_000;
    public double BaseTo50Kv { get; init; } = 650_000;
    public double BaseTo100Kv { get; init; } = 750_000;
    public double BaseTo120Kv { get; init; } = 850_000;
    public double BaseTo150Kv { get; init; } = 950_000;
    public double BaseAbove150Kv { get; init; } = 1_050_000;
    public double ContingencyTo10Kv { get; init; } = 300_000;
    public double ContingencyTo20Kv { get; init; } = 400_000;
    public double ContingencyTo30Kv { get; init; } = 500_000;
    public double ContingencyTo50Kv { get; init; } = 600_000;
    public double ContingencyTo100Kv { get; init; } = 700_000;
    public double ContingencyTo120Kv { get; init; } = 800_000;
    public double ContingencyTo150Kv { get; init; } = 900_000;
    public double ContingencyAbove150Kv { get; init; } = 1_000_000;
    public double NonThermal { get; init; } = 1_000_000;

    public double Gap { get; init; } = 0.005;
    public double TimeLimitSeconds { get; init; } = 120;

    /// <summary>Whether thermal units without commitment data take the three values that follow.</summary>
    public bool DefaultCommitment { get; init; }

    public double DefaultStartupCostPerMw { get; init; } = 50;
    public double DefaultMinUpHours { get; init; } = 4;
    public double DefaultMinDownHours { get; init; } = 4;

    /// <summary>Null: that of real time.</summary>
    public double? OfferCap { get; init; }

    /// <summary>Whether a co-optimizing version buys services on its demand curves, and not under penalties.</summary>
    public bool DemandCurves { get; init; }

    /// <summary>Whether co-optimization's limits on loads and on fast frequency response hold a day ahead.</summary>
    public bool ProviderLimits { get; init; }

    /// <summary>Whether a committed unit is paid the costs that its revenue leaves uncovered.</summary>
    public bool MakeWhole { get; init; }

    /// <summary>The version's co-optimization, if any, which says how long a store must sustain each service.</summary>
    internal CoOptimizationParameters? Durations { get; init; }

    /// <summary>In a day-ahead market that buys services on demand curves, the rules of those. Else null.</summary>
    internal CoOptimizationParameters? CurveRules => DemandCurves ? Durations : null;
}
