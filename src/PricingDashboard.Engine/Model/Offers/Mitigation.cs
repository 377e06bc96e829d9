using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Offers;

/// <summary>What SCED does to offers between its two steps.</summary>
public static class Mitigation
{
    public static bool AppliesTo(Resource resource) =>
        !resource.IsLoad() && (resource.MitigatedCap ?? resource.MitigatedFloor) is not null;

    /// <summary>
    /// Caps a curve at the greater of the reference LMP and the unit's cap, and floors it at the lesser of that LMP and
    /// its floor.
    /// </summary>
    public static OfferCurve Apply(OfferCurve curve, Resource resource, double referenceLmp, double margin) =>
        !AppliesTo(resource)
            ? curve
            : curve.Clip(
                resource.MitigatedFloor is double floor ? Math.Min(referenceLmp, floor) : double.NegativeInfinity,
                resource.MitigatedCap is double cap
                    ? Math.Max(referenceLmp + (margin * Math.Max(0, cap)), cap)
                    : double.PositiveInfinity
            );
}
