namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// Real-time co-optimization of energy and ancillary services. The figures default to those of December 2025.
/// </summary>
public sealed record CoOptimizationParameters
{
    /// <summary>The top of the aggregate ORDC, and the cap on lambda and the MCPCs.</summary>
    public double Voll { get; init; } = 5000;

    public double MinimumContingencyMw { get; init; } = 3000;
    public double Mu { get; init; } = 675;
    public double Sigma { get; init; } = 1524;

    /// <summary>
    /// Multiplies the MW of the aggregate ORDC and of the default plan. Null: fitted to a small case that has no plan,
    /// else 1.
    /// </summary>
    public double? Scale { get; init; }

    public double RegUpPremium { get; init; } = 4052;
    public double RrsPremium { get; init; } = 2051;
    public double EcrsPremium { get; init; } = 50;
    public double RegUpLeastPrice { get; init; } = 250;
    public double RrsLeastPrice { get; init; } = 100;

    /// <summary>No demand curve is below this within its plan.</summary>
    public double DemandFloor { get; init; } = 15;

    /// <summary>The MW of ramp that each MW of regulation holds back from energy.</summary>
    public double RegulationRampShare { get; init; } = 5.0 / 7;

    public double RrsLoadShare { get; init; } = 0.6;
    public double EcrsLoadShare { get; init; } = 0.5;
    public double RegulationHours { get; init; } = 0.5;
    public double RrsHours { get; init; } = 0.5;
    public double EcrsHours { get; init; } = 1;
    public double NonSpinHours { get; init; } = 4;

    /// <summary>Whether capability that was not offered for a planned service is offered by proxy.</summary>
    public bool ProxyOffers { get; init; } = true;

    public double ProxyOfferCap { get; init; } = 2000;

    /// <summary>Whether a proxy price follows the resource's own offers, and not the dearest of anyone.</summary>
    public bool ProxyByResource { get; init; }

    /// <summary>Whether even an offered award is held to what the resource can ramp in the service's time.</summary>
    public bool AwardsWithinRamp { get; init; }

    /// <summary>The most RRS that fast frequency response may supply. Null: no limit.</summary>
    public double? FastFrequencyMw { get; init; }

    /// <summary>For a case with neither a plan nor demand curves.</summary>
    public ServiceQuantities DefaultPlan { get; init; } = new();
}

/// <summary>MW of each ancillary service. The defaults are round figures of the size of ERCOT's plans.</summary>
public sealed record ServiceQuantities
{
    public double RegUpMw { get; init; } = 400;
    public double RegDownMw { get; init; } = 400;
    public double RrsMw { get; init; } = 2300;
    public double EcrsMw { get; init; } = 1500;
    public double NonSpinMw { get; init; } = 2500;
}
