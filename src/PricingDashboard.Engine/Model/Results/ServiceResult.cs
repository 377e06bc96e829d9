using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Results;

/// <summary>One ancillary service in a co-optimized market.</summary>
/// <param name="Service">Which.</param>
/// <param name="Mcpc">The clearing price for capacity, in $/MW for an hour, after any cap.</param>
/// <param name="AwardedMw">Over all resources.</param>
/// <param name="ShortageMw">What was required and not awarded.</param>
public sealed record ServiceResult(AncillaryService Service, double Mcpc, double AwardedMw, double ShortageMw)
{
    /// <summary>Null in a market that caps no price.</summary>
    public double? UncappedMcpc { get; init; }

    /// <summary>The reliability deployment adder on the MCPC. Null where the version has none.</summary>
    public double? DeploymentAdder { get; init; }

    /// <summary>What an award is paid.</summary>
    internal double Price => Mcpc + (DeploymentAdder ?? 0);
}

public readonly record struct ServiceAward(int Resource, AncillaryService Service, double Mw);
