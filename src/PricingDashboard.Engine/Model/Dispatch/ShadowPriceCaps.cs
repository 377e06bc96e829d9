using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

public static class ShadowPriceCaps
{
    /// <summary>
    /// The cap for a kind of constraint. An element of unknown voltage gets the highest contingency class.
    /// </summary>
    public static double For(this TransmissionCaps caps, ConstraintKind kind, double? kv) =>
        kind switch
        {
            ConstraintKind.Base => caps.BaseCase,
            ConstraintKind.Generic => caps.Generic,
            ConstraintKind.Cascading => caps.Cascading,
            _ => kv switch
            {
                null or > 200 => caps.ContingencyAbove200Kv,
                >= 100 => caps.Contingency100To200Kv,
                _ => caps.ContingencyBelow100Kv,
            },
        };

    /// <summary>The cap that the case gives the element itself, which wins over any version's.</summary>
    public static double? OwnCap(this MarketCase marketCase, ConstraintKey key) =>
        key.Listed ? marketCase.Constraints[key.Element].Cap : marketCase.Branches[key.Element].Cap;
}
