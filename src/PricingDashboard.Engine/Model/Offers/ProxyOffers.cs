using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Offers;

public enum ProxyReason
{
    None,
    PartialCurve,
    OutputSchedule,
    Intermittent,
    Ruc,
    LoadWithoutBid,
}

/// <summary>
/// The curves that SCED makes for a resource whose own does not run from LSL to HSL (Nodal Protocols 6.5.7.3).
/// </summary>
public static class ProxyOffers
{
    private const double Floor = -250;
    private const double Cent = 0.01;

    /// <summary>Tops a proxy curve under a version that has no offer cap.</summary>
    private const double StandInCap = 9000;

    /// <summary>
    /// The resource's whole curve, clipped to the version's floor and cap, and why it differs from the submitted one.
    /// </summary>
    public static (OfferCurve Curve, ProxyReason Reason) For(Resource resource, MarketParameters parameters)
    {
        var (curve, reason) = Unclipped(resource, parameters.Dispatch, parameters.OfferCap ?? StandInCap);
        return (
            curve.Clip(
                parameters.OfferFloor ?? double.NegativeInfinity,
                parameters.OfferCap ?? double.PositiveInfinity
            ),
            reason
        );
    }

    private static (OfferCurve, ProxyReason) Unclipped(Resource resource, DispatchRules rules, double cap)
    {
        var lsl = Math.Min(resource.LslMw, resource.HslMw);
        var hsl = resource.HslMw;
        if (resource.IsLoad())
        {
            return resource.Offer is { } bid
                ? (bid, ProxyReason.None)
                : (LoadWithoutBid(resource, cap), ProxyReason.LoadWithoutBid);
        }

        var followsSchedule =
            resource.OutputScheduleMw is not null && resource.Status is ResourceStatus.OnOs or ResourceStatus.OnOsReg;
        if (resource.Offer is { } offer && !followsSchedule)
        {
            return offer.Points[0].Mw <= lsl && offer.Points[^1].Mw >= hsl
                ? (offer, ProxyReason.None)
                : (Extend(offer.Points, lsl, hsl, rules.ExtendAtOfferCap ? cap : null), ProxyReason.PartialCurve);
        }

        if (resource.OutputScheduleMw is null && resource.IsIntermittent())
        {
            OfferPoint top = new(hsl, Math.Max(Floor + Cent, rules.IntermittentProxyPrice));
            return (
                new(hsl - 1 > lsl ? [new(lsl, Floor), new(hsl - 1, Floor + Cent), top] : [new(lsl, Floor), top]),
                ProxyReason.Intermittent
            );
        }

        if (resource.OutputScheduleMw is null && resource.Status == ResourceStatus.OnRuc)
        {
            return (
                OfferCurve.Of((Math.Min(0, lsl), rules.RucProxyPrice), (hsl, rules.RucProxyPrice)),
                ProxyReason.Ruc
            );
        }

        // Without a schedule either, a unit is taken to be scheduled where it was last measured.
        var schedule = Math.Clamp(resource.OutputScheduleMw ?? resource.MeasuredMw ?? 0, lsl, hsl);
        List<OfferPoint> points =
            schedule > lsl ? [new(lsl, Floor), new(schedule, Floor + Cent)] : [new(schedule, Floor + Cent)];
        RiseToCap(points, hsl, cap);
        return (new(points), ProxyReason.OutputSchedule);
    }

    private static OfferCurve Extend(IReadOnlyList<OfferPoint> submitted, double lsl, double hsl, double? cap)
    {
        var first = submitted[0];
        var points = new List<OfferPoint>();
        if (first.Mw > lsl)
        {
            points.Add(new(lsl, Math.Min(Floor, first.Price)));
        }

        if (first.Mw - 1 > lsl)
        {
            points.Add(new(first.Mw - 1, Math.Min(Floor + Cent, first.Price)));
        }

        points.AddRange(submitted);
        if (cap is double top)
        {
            RiseToCap(points, hsl, top);
        }
        else if (points[^1].Mw < hsl)
        {
            points.Add(points[^1] with { Mw = hsl });
        }

        return new(points);
    }

    private static void RiseToCap(List<OfferPoint> points, double hsl, double cap)
    {
        var last = points[^1];
        if (last.Mw + 1 < hsl)
        {
            points.Add(new(last.Mw + 1, Math.Max(last.Price, cap - Cent)));
        }

        if (last.Mw < hsl)
        {
            points.Add(new(hsl, Math.Max(last.Price, cap)));
        }
    }

    /// <summary>It pays anything up to the cap for what it consumes, and wants no more.</summary>
    private static OfferCurve LoadWithoutBid(Resource load, double cap)
    {
        var wanted = load.OutputScheduleMw ?? load.MeasuredMw ?? load.HslMw;
        return OfferCurve.Of((wanted, Math.Max(cap, Floor)), (wanted, Floor));
    }
}
