using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Analysis.Explanation.IntervalExplainer;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>What put a marginal MW at its price.</summary>
public enum OfferSource
{
    Submitted,
    Proxy,
    OfferCap,
    OfferFloor,
    Mitigated,
    RucFloor,
    NonSpinFloor,
}

/// <summary>A resource whose last or next MW, within its dispatch limits, is offered at its own LMP.</summary>
/// <param name="Resource">The generator or load.</param>
/// <param name="BasePointMw">Where it stands.</param>
/// <param name="Offer">$/MWh, as SCED saw it.</param>
/// <param name="Source">What set that price.</param>
/// <param name="Unmitigated">The price of that MW before mitigation.</param>
public sealed record MarginalUnit(
    Resource Resource,
    double BasePointMw,
    double Offer,
    OfferSource Source,
    double Unmitigated
)
{
    /// <summary>
    /// What that MW gives up in ancillary services, under co-optimization. The offer plus this is the LMP before any
    /// cap.
    /// </summary>
    public double OpportunityCost { get; init; }

    internal static MarginalUnit? Of(
        ScedResource unit,
        double basePoint,
        double lmp,
        MarketParameters parameters,
        double opportunityCost = 0
    )
    {
        lmp -= opportunityCost;
        if (unit is not { Curve: { } curve, Proxy: { } proxy })
        {
            return null;
        }

        // A hair to each side, so that a base point on a step is read from both.
        foreach (var mw in (ReadOnlySpan<double>)[basePoint - SameMw, basePoint + SameMw])
        {
            var offer = curve.PriceBelow(mw);
            var before = proxy.PriceBelow(mw);
            if (
                mw > unit.Limits.Ldl
                && mw < unit.Limits.Hdl
                && Math.Abs(offer - lmp) <= SamePrice + Math.Abs(offer - curve.PriceBelow((2 * mw) - basePoint))
            )
            {
                var source =
                    Math.Abs(offer - before) > SamePrice ? OfferSource.Mitigated
                    : offer == parameters.OfferCap ? OfferSource.OfferCap
                    : offer == parameters.OfferFloor ? OfferSource.OfferFloor
                    : IsProxy(unit, mw, offer) ? ProxySource(unit, offer, parameters.Dispatch)
                    : OfferSource.Submitted;
                return new(unit.Resource, basePoint, offer, source, before) { OpportunityCost = opportunityCost };
            }
        }

        return null;
    }

    private static OfferSource ProxySource(ScedResource unit, double offer, DispatchRules rules) =>
        unit.ProxyReason == ProxyReason.RucFloor && offer == rules.RucProxyPrice ? OfferSource.RucFloor
        : unit.IsNonSpinOpen && offer == rules.NonSpinOfferFloor ? OfferSource.NonSpinFloor
        : OfferSource.Proxy;

    private static bool IsProxy(ScedResource unit, double mw, double offer) =>
        unit.ProxyReason != ProxyReason.None
        && (unit.Resource.Offer is not { } own || Math.Abs(own.PriceBelow(mw) - offer) > SamePrice);
}
