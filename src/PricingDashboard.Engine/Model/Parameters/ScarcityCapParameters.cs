namespace PricingDashboard.Engine.Parameters;

/// <summary>The low offer cap, which a year's peaker net margin brings in.</summary>
public sealed record LowCapParameters
{
    /// <summary>$/MW of margin since 1 January.</summary>
    public double Threshold { get; init; } = 315_000;

    public double Price { get; init; } = 2000;

    /// <summary>The cap is at least this many times the gas price. Null: gas plays no part.</summary>
    public double? GasMultiple { get; init; }

    /// <summary>$/MWh at a gas price in $/MMBtu, if one is known.</summary>
    internal double CapAt(double? gasPrice) => Math.Max(Price, (GasMultiple * gasPrice) ?? 0);
}

/// <summary>The Emergency Pricing Program, which a spell of prices at the high cap brings in.</summary>
public sealed record EmergencyPricingParameters
{
    public double Price { get; init; } = 2000;

    /// <summary>It starts after this many hours at the high cap, within <see cref="WindowHours"/>.</summary>
    public double TriggerHours { get; init; } = 12;

    public double WindowHours { get; init; } = 24;

    /// <summary>From its start, and from the end of an emergency alert that was in force during it.</summary>
    public double DurationHours { get; init; } = 24;

    /// <summary>Whether a generator is repaid its costs above both the emergency cap and its own price.</summary>
    public bool RepaysCosts { get; init; }
}
