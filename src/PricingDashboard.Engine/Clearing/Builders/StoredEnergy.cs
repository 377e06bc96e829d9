using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>What a store can give and take in. Null where the case sets no limit.</summary>
internal readonly record struct StoredEnergy(double? ChargeMwh, double? SpaceMwh)
{
    public static StoredEnergy Of(Resource resource) =>
        resource.StateOfChargeMwh is double held && !resource.IsLoad()
            ? new(Math.Max(0, held), resource.MaxStateOfChargeMwh is double full ? Math.Max(0, full - held) : null)
            : default;
}
