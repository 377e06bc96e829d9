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
    Storage,
    RucFloor,
    NonSpinFloor,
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
        if (parameters.Dispatch.NonSpinFloorOf(resource) is double floor)
        {
            curve = WithNonSpinFloor(curve, resource, floor);
            reason = reason == ProxyReason.None ? ProxyReason.NonSpinFloor : reason;
        }

        return (
            curve.Clip(
                parameters.OfferFloor ?? double.NegativeInfinity,
                parameters.OfferCap ?? double.PositiveInfinity
            ),
            reason
        );
    }

    /// <summary>The floor under its Non-Spin, where that is open to SCED.</summary>
    internal static double? NonSpinFloorOf(this DispatchRules rules, Resource resource) =>
        resource.NonSpinMw > 0 && !resource.IsLoad() ? rules.NonSpinOfferFloor : null;

    /// <summary>A curve that starts above 0 MW, carried down to there at its first price.</summary>
    internal static OfferCurve FlatFromZero(OfferCurve curve) =>
        curve.Points[0].Mw > 0 ? new([curve.Points[0] with { Mw = 0 }, .. curve.Points]) : curve;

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
        if (rules.StorageCurves && resource.Kind == ResourceKinds.Storage)
        {
            return Storage(resource, followsSchedule ? null : resource.Offer, cap);
        }

        if (rules.FloorRucOffers && resource is { Status: ResourceStatus.OnRuc, Offer: { } own })
        {
            var whole = Extend(own.Points, own.Points[0].Mw, hsl, rules.ExtendAtOfferCap ? cap : null);
            return (FlatFromZero(whole).Clip(rules.RucProxyPrice, double.PositiveInfinity), ProxyReason.RucFloor);
        }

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

    /// <summary>The Non-Spin is the top of the range that the other upward services leave.</summary>
    private static OfferCurve WithNonSpinFloor(OfferCurve curve, Resource unit, double floor)
    {
        var from = unit.HslMw - unit.RegUpMw - unit.RrsMw - unit.EcrsMw - unit.NonSpinMw;
        return curve.AtLeast(OfferCurve.Of((from, Math.Min(floor, curve.Points[0].Price)), (from, floor)));
    }

    /// <summary>What a store has not offered, it discharges only at the cap and charges only at the floor.</summary>
    private static (OfferCurve, ProxyReason) Storage(Resource store, OfferCurve? offer, double cap)
    {
        if (offer is null)
        {
            var schedule = store.OutputScheduleMw ?? 0;
            return (OfferCurve.Of((schedule, Floor), (schedule, Math.Max(Floor, cap))), ProxyReason.Storage);
        }

        var points = offer.Points.ToList();
        if (points[0].Mw > store.LslMw)
        {
            var start = points[0] with { Mw = Math.Min(0, points[0].Mw) };
            points.InsertRange(0, [start with { Price = Math.Min(Floor, start.Price) }, start]);
        }

        if (points[^1].Mw < store.HslMw)
        {
            var end = points[^1] with { Mw = Math.Max(0, points[^1].Mw) };
            points.AddRange(end, end with { Price = Math.Max(cap, end.Price) });
        }

        return points.Count == offer.Points.Count
            ? (offer, ProxyReason.None)
            : (new([.. points.Distinct()]), ProxyReason.Storage);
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
