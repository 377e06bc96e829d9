namespace PricingDashboard.Engine.Parameters;

/// <summary>The pricing run that gives the reliability deployment price adder, RTORDPA.</summary>
public sealed record DeploymentParameters
{
    /// <summary>The ramp that resources have in the pricing run.</summary>
    public double RampMinutes { get; init; } = 60;

    /// <summary>Deployed load bids on a straight line from this price to the next.</summary>
    public double FirstLoadPrice { get; init; } = 300;

    public double LastLoadPrice { get; init; } = 700;

    /// <summary>Over which load that is deployed as RRS or ECRS is added back.</summary>
    public double LoadRampMinutes { get; init; } = 10;

    public double NonSpinLoadRampMinutes { get; init; } = 30;

    /// <summary>Over which recalled ERS falls to zero.</summary>
    public double ErsRestoreHours { get; init; } = 4.5;

    /// <summary>The most emergency imports that are added back.</summary>
    public double ImportLimitMw { get; init; } = 1250;

    /// <summary>Whether the adders take prices to VOLL while firm load is shed.</summary>
    public bool LoadShedAtVoll { get; init; } = true;
}
