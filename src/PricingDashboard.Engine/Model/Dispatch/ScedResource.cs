using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>A resource as SCED sees it in one interval.</summary>
/// <param name="Resource">With the telemetry in force; its output is where the interval starts.</param>
/// <param name="Limits">All zero unless it is dispatched.</param>
/// <param name="Proxy">
/// The submitted curve, completed and clipped. Null for a resource that SCED does not dispatch.
/// </param>
/// <param name="ProxyReason">Why the curve had to be completed.</param>
public sealed record ScedResource(Resource Resource, DispatchLimits Limits, OfferCurve? Proxy, ProxyReason ProxyReason)
{
    /// <summary>The curve that sets its base point: the proxy curve, after any mitigation.</summary>
    public OfferCurve? Curve { get; init; } = Proxy;

    /// <summary>The lowest base point that a store has the space for. Null where that sets no limit.</summary>
    public double? LeastByEnergyMw { get; init; }

    /// <summary>The highest base point that a store has the energy for. Null where that sets no limit.</summary>
    public double? MostByEnergyMw { get; init; }

    /// <summary>The most of its HSL that counts toward reserves, where a store's energy limits that.</summary>
    internal double? BackedMw { get; init; }

    /// <summary>Whether SCED may dispatch its Non-Spin.</summary>
    internal bool IsNonSpinOpen { get; init; }

    /// <summary>What SCED's first step sees in place of its curve; null where that is the same.</summary>
    internal OfferCurve? ReferenceCurve { get; init; }

    /// <summary>MW into its bus per MW of base point.</summary>
    public int Sign { get; } = Resource.IsLoad() ? -1 : 1;

    /// <summary>
    /// $/h at a base point. A load's bid counts against cost. Proxy prices that only hold a unit in place are nobody's
    /// cost, so output up to LSL or the first submitted point counts at the submitted price, and a resource without an
    /// offer costs nothing.
    /// </summary>
    public double CostAt(double basePointMw)
    {
        if (Curve is null || Resource.Offer is not { } submitted)
        {
            return Curve is null ? 0 : Resource.FixedCost;
        }

        var held =
            ProxyReason == ProxyReason.OutputSchedule
                ? basePointMw
                : Math.Min(basePointMw, Math.Max(Resource.LslMw, submitted.Points[0].Mw));
        return Resource.FixedCost + (Sign * (submitted.Area(0, held) + Curve.Area(held, basePointMw)));
    }

    internal static ScedResource Of(
        Resource resource,
        double minutes,
        MarketParameters parameters,
        bool keepsResponsibilities = true
    )
    {
        if (!resource.Status.IsOnLine() || resource.Kind == ResourceKinds.NonControllableLoad)
        {
            return Undispatched(resource);
        }

        var rules = parameters.Dispatch;
        var limited = keepsResponsibilities ? resource : resource.WithoutResponsibilities();
        var (curve, reason) = ProxyOffers.For(limited, parameters);
        var limits = DispatchLimits.Of(limited, Math.Max(minutes, rules.LeastRampMinutes), rules);
        return new(resource, limits, curve, reason) { IsNonSpinOpen = rules.NonSpinFloorOf(limited) is not null };
    }

    internal static ScedResource Undispatched(Resource resource) => new(resource, default, null, ProxyReason.None);

    /// <summary>As it is once a commitment has turned it off.</summary>
    internal ScedResource Stopped() =>
        Curve is null ? this : Undispatched(Resource with { Status = ResourceStatus.Off });
}

internal static class Responsibilities
{
    public static Resource WithoutResponsibilities(this Resource resource) =>
        resource with
        {
            RegUpMw = 0,
            RegDownMw = 0,
            RrsMw = 0,
            EcrsMw = 0,
            NonSpinMw = 0,
        };
}
