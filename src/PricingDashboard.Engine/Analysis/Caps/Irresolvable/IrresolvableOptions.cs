namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>What ERCOT would decide or know, and a run does not.</summary>
public sealed record IrresolvableOptions
{
    /// <summary>Takes a constraint that never meets the trigger to have met it when first violated.</summary>
    public bool AssumeTriggered { get; init; }

    /// <summary>Spells that count toward the trigger as violations do.</summary>
    public IReadOnlyList<ManualOverride> Overrides { get; init; } = [];

    /// <summary>$/MWh, for a unit C that has none.</summary>
    public double? MitigatedCap { get; init; }

    /// <summary>The day on which those triggered by then are found resolvable.</summary>
    public DateOnly? ResolvableOn { get; init; }

    /// <summary>The ids of the listed constraints that are interconnection reliability operating limits.</summary>
    public IReadOnlyList<string> ReliabilityLimits { get; init; } = [];

    /// <summary>MW per 0.1 Hz. Null: those limits take the base-case cap.</summary>
    public double? FrequencyBias { get; init; }

    /// <summary>$/MWh, for a unit H that has none.</summary>
    public double? MitigatedFloor { get; init; }
}
