using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Settlement;

/// <summary>One unbroken spell of a unit's day-ahead commitment, within an operating day. Amounts are in $.</summary>
/// <param name="Resource">The unit.</param>
/// <param name="Start">Of its first hour.</param>
/// <param name="Hours">Its length.</param>
/// <param name="StartupCost">Zero where the unit was already on line.</param>
/// <param name="EnergyCost">Minimum energy, and the area under its offer from LSL to its awards.</param>
/// <param name="EnergyRevenue">Its awards at its own price.</param>
/// <param name="ServiceRevenue">Its service awards at their MCPCs.</param>
public sealed record MakeWholeSpell(
    Resource Resource,
    DateTimeOffset Start,
    int Hours,
    double StartupCost,
    double EnergyCost,
    double EnergyRevenue,
    double ServiceRevenue
)
{
    public double Payment => Math.Max(0, StartupCost + EnergyCost - EnergyRevenue - ServiceRevenue);
}
