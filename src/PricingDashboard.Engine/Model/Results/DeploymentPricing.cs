namespace PricingDashboard.Engine.Results;

/// <summary>ERCOT's out-of-market actions. Stored by number.</summary>
[Flags]
public enum DeploymentCauses
{
    None = 0,
    Ruc = 1,
    Rmr = 2,
    LoadResources = 4,
    Ers = 8,
    EmergencyTies = 16,
    LoadShed = 32,
}

/// <summary>What the reliability deployment pricing run found in one interval.</summary>
/// <param name="Causes">With none there was no run.</param>
/// <param name="Adder">RTORDPA, before an ORDC cuts it to fit under its VOLL.</param>
public sealed record DeploymentPricing(DeploymentCauses Causes, double Adder)
{
    /// <summary>The pricing run's; null where there was none, or load shed made it needless.</summary>
    public double? Lambda { get; init; }

    /// <summary>Deployed load, ERS and emergency imports, as added back to demand.</summary>
    public double AddedMw { get; init; }
}
