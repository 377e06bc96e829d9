using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>A resource as SCED sees it in one interval.</summary>
/// <param name="Resource">With the telemetry in force; its output is where the interval starts.</param>
/// <param name="Limits">All zero unless it is dispatched.</param>
/// <param name="Proxy">The submitted curve, completed and clipped. Null for a resource that SCED does not dispatch.</param>
/// <param name="ProxyReason">Why the curve had to be completed.</param>
public sealed record ScedResource(Resource Resource, DispatchLimits Limits, OfferCurve? Proxy, ProxyReason ProxyReason)
{
    /// <summary>The curve that sets its base point: the proxy curve, after any mitigation.</summary>
    public OfferCurve? Curve { get; init; } = Proxy;

    /// <summary>MW into its bus per MW of base point.</summary>
    public int Sign { get; } = Resource.IsLoad() ? -1 : 1;

    internal static ScedResource Of(Resource resource, double minutes, MarketParameters parameters)
    {
        if (!resource.Status.IsOnLine() || resource.Kind == ResourceKinds.NonControllableLoad)
        {
            return new(resource, default, null, ProxyReason.None);
        }

        var (curve, reason) = ProxyOffers.For(resource, parameters);
        return new(resource, DispatchLimits.Of(resource, minutes, parameters.Dispatch), curve, reason);
    }

    /// <summary>$/h at a base point. Output up to LSL is not SCED's choice, so it counts at the submitted price. A load's bid counts against cost.</summary>
    public double CostAt(double basePointMw)
    {
        if (Curve is null)
        {
            return 0;
        }

        var minimum = Math.Min(Resource.LslMw, basePointMw);
        return Resource.FixedCost + (Sign * ((Resource.Offer?.Area(0, minimum) ?? 0) + Curve.Area(minimum, basePointMw)));
    }
}
