using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The ancillary services of one interval. Demands are in the order of <see cref="AncillaryService"/>.
/// </summary>
internal sealed record ServiceStep(
    CoOptimizationParameters Rules,
    double Hours,
    IReadOnlyList<ServiceDemand> Demands,
    IReadOnlyList<ServiceOffer> Offers
);

/// <summary>One resource's offer of one service.</summary>
/// <param name="Resource">A position in the case's resources.</param>
/// <param name="Service">Which.</param>
/// <param name="Blocks">From the cheapest up, with any proxy or default block last.</param>
/// <param name="SubmittedMw">How much of it the resource offered itself.</param>
internal sealed record ServiceOffer(int Resource, AncillaryService Service, Block[] Blocks, double SubmittedMw)
{
    /// <summary>Whether it stands while the resource is off line.</summary>
    public bool ServesOffLine { get; init; }

    /// <summary>$/h of an award. Proxy prices are nobody's cost.</summary>
    public double CostAt(double mw)
    {
        var cost = 0.0;
        var left = Math.Min(mw, SubmittedMw);
        foreach (var block in Blocks)
        {
            cost += Math.Min(left, block.Mw) * block.Price;
            left = Math.Max(0, left - block.Mw);
        }

        return cost;
    }
}

/// <summary>
/// What makes a resource choose between energy and services. Up is toward more generation, or less consumption.
/// </summary>
internal enum CapabilityLimit
{
    Headroom,
    Footroom,
    RampUp,
    RampDown,
    Charge,
    Space,

    /// <summary>The same as <see cref="Charge"/>, for a store with losses while it charges.</summary>
    Recharge,
}

/// <param name="Awards">By position in the step's offers.</param>
/// <param name="Mcpcs">By service, before the cap.</param>
/// <param name="LoadLimitPrices">By service, the shadow price of the limit on non-controllable loads.</param>
/// <param name="LimitPrices">
/// The shadow prices of resources' limits, where not zero. They are the proof that the check verifies.
/// </param>
internal sealed record ServiceAnswer(
    double[] Awards,
    double[] Mcpcs,
    double[] LoadLimitPrices,
    Dictionary<(int Resource, CapabilityLimit Limit), double> LimitPrices
)
{
    /// <summary>The shadow price of the limit on fast frequency response.</summary>
    public double FastFrequencyPrice { get; init; }
}
