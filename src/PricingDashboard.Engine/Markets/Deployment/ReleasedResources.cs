using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// Resources as the reliability deployment pricing run sees them: those that ERCOT put on line may fall to zero, and
/// the others have longer to ramp.
/// </summary>
internal sealed class ReleasedResources(Market market, DeploymentParameters rules)
{
    private readonly MarketParameters parameters = market.Parameters;

    private double Penalty => parameters.PowerBalance.UnderGeneration[^1].Price;

    /// <summary>A unit that has opted out of its RUC has the status ONOPTOUT.</summary>
    public static DeploymentCauses CauseOf(ScedResource unit) =>
        unit switch
        {
            { Curve: null } or { Sign: < 0 } => DeploymentCauses.None,
            { Resource.Status: ResourceStatus.OnRuc } => DeploymentCauses.Ruc,
            { Resource.IsRmr: true } => DeploymentCauses.Rmr,
            _ => DeploymentCauses.None,
        };

    public ScedResource Of(ScedResource unit, double basePoint) =>
        CauseOf(unit) == DeploymentCauses.None
            ? unit with
            {
                Limits = Relaxed(unit, basePoint),
                Curve = unit.Proxy,
            }
            : Released(unit);

    /// <summary>No proxy price may hold it at its LSL or its schedule.</summary>
    private ScedResource Released(ScedResource unit)
    {
        var low = Math.Min(0, unit.Limits.Ldl);
        var unoffered =
            unit.Resource.Status == ResourceStatus.OnRuc
                ? parameters.Dispatch.RucProxyPrice
                : parameters.OfferCap ?? Penalty;
        var offer = unit.Resource.Offer ?? OfferCurve.Of((low, unoffered), (unit.Resource.HslMw, unoffered));
        var resource = unit.Resource.WithoutResponsibilities() with
        {
            LslMw = low,
            Offer = ProxyOffers.FlatFromZero(offer),
            OutputScheduleMw = null,
        };
        var (curve, _) = ProxyOffers.For(resource, parameters);
        return unit with
        {
            Resource = resource,
            Limits = unit.Limits with { Lasl = low, Ldl = low },
            Proxy = curve,
            Curve = curve,
            ReferenceCurve = OfferCurve.Of((low, Penalty)),
        };
    }

    /// <summary>Where the output or a ramp rate is not known, the limit on that side stays.</summary>
    private DispatchLimits Relaxed(ScedResource unit, double basePoint)
    {
        var limits = unit.Limits;
        var resource = unit.Resource;
        var follows = unit.Curve is not null && resource.Status.IsFollowingSced();
        if (!follows || (unit.Sign > 0 && ReserveTally.IsBelowLsl(resource)))
        {
            return limits;
        }

        var low = Math.Max(limits.Lasl, resource.OutputMw - (rules.RampMinutes * limits.Sdramp) ?? limits.Ldl);
        var high = Math.Min(limits.Hasl, resource.OutputMw + (rules.RampMinutes * limits.Suramp) ?? limits.Hdl);
        low = Math.Min(limits.Ldl, Math.Max(low, unit.LeastByEnergyMw ?? low));
        high = Math.Max(limits.Hdl, Math.Min(high, unit.MostByEnergyMw ?? high));

        var isStore = resource.Kind == ResourceKinds.Storage;
        return limits with
        {
            Ldl = isStore && basePoint <= limits.Ldl + Tolerances.Primal ? limits.Ldl : low,
            Hdl = isStore && basePoint >= limits.Hdl - Tolerances.Primal ? limits.Hdl : high,
        };
    }
}
