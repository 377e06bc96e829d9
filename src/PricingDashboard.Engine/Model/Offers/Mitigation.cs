using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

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
        Apply(curve, resource, referenceLmp, new DispatchRules { MitigationMargin = margin }, isCapped: true);

    internal static bool AppliesTo(Resource resource, DispatchRules rules) =>
        AppliesTo(resource) || (rules.FloorsByFuel && !resource.IsLoad());

    /// <summary>The floor holds for every unit, and the cap for one that the mitigation test has flagged.</summary>
    internal static OfferCurve Apply(
        OfferCurve curve,
        Resource unit,
        double referenceLmp,
        DispatchRules rules,
        bool isCapped
    )
    {
        if (unit.IsLoad())
        {
            return curve;
        }

        if ((unit.MitigatedFloor ?? (rules.FloorsByFuel ? FloorOf(unit.Kind) : null)) is double floor)
        {
            curve = curve.Clip(Math.Min(referenceLmp, floor), double.PositiveInfinity);
        }

        return isCapped && unit.MitigatedCap is double cap ? Capped(curve, unit, cap, referenceLmp, rules) : curve;
    }

    /// <summary>The mitigated offer cap against MW: one point where it is flat, and null without one.</summary>
    internal static OfferCurve? CapCurve(Resource unit) =>
        unit.MitigatedCap is not double cap ? null
        : unit.MitigatedCapAtHsl is double top && top > cap && unit.HslMw > unit.LslMw
            ? OfferCurve.Of((unit.LslMw, cap), (unit.HslMw, top))
        : OfferCurve.Of((unit.LslMw, cap));

    private static OfferCurve Capped(OfferCurve curve, Resource unit, double cap, double lmp, DispatchRules rules)
    {
        var least = lmp + (rules.MitigationMargin * Math.Max(0, cap));

        // Only a store's discharging is capped, and a curve never falls.
        if (rules.StorageCurves && unit is { Kind: ResourceKinds.Storage, LslMw: < 0 })
        {
            least = Math.Max(least, curve.PriceBelow(0));
        }

        return CapCurve(unit) is { Points.Count: > 1 } rising
            ? curve.AtMost(rising.Clip(least, double.PositiveInfinity))
            : curve.Clip(double.NegativeInfinity, Math.Max(least, cap));
    }

    /// <summary>Today's mitigated offer floors, as a third party reports them.</summary>
    private static double FloorOf(string kind) =>
        kind switch
        {
            ResourceKinds.Nuclear or ResourceKinds.Storage or "hydro" => -250,
            ResourceKinds.Wind => -100,
            "coal" or "lignite" or "gas" or "oil" => -20,
            _ => -50,
        };
}
