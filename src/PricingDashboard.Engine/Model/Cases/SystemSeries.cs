namespace PricingDashboard.Engine.Cases;

/// <summary>Stored by number: add at the end.</summary>
public enum SystemFigure
{
    /// <summary>$/MMBtu.</summary>
    GasPrice,

    /// <summary>Non-controllable load that is deployed as RRS or ECRS.</summary>
    DeployedLoadMw,

    DeployedNonSpinLoadMw,

    /// <summary>Emergency Response Service that is deployed.</summary>
    ErsMw,

    /// <summary>Over DC ties and by block load transfers; negative for exports.</summary>
    EmergencyImportMw,

    LoadShedMw,

    /// <summary>1 while an Energy Emergency Alert is in force, else 0.</summary>
    EmergencyAlert,
}

/// <summary>One system-wide figure over time. A value that was given without a time is at interval -1.</summary>
public sealed record SystemSeries(SystemFigure Figure, Series<double> Values);
