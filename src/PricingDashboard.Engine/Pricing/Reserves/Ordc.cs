using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Reserves;

/// <summary>The operating reserve demand curve: sections 5.2.1 to 5.3 of ERCOT's ORDC methodology.</summary>
public static class Ordc
{
    /// <summary>The interval with its adders under these parameters, whatever it was priced with.</summary>
    public static IntervalSummary Price(IntervalSummary summary, MarketParameters parameters) =>
        summary with
        {
            Adders = MarketDesign.Of(parameters).HasOrdc && parameters.Ordc is { } ordc ? Adders(summary, ordc) : null,
        };

    public static double Rtolcap(ReserveComponents r, OrdcParameters ordc) =>
        Redefined(r, ordc) is { } now
            ? ((1 - ordc.DiscountFactor) * OnLineRoom(now, ordc)) - now.Rtpbpc
            : ((1 - ordc.DiscountFactor) * r.Rthsl) - r.Rtbp + Rtclrcap(r, ordc) + r.Rtnclrrrs - r.Rtolnsrs;

    public static double Rtclrcap(ReserveComponents r, OrdcParameters ordc) =>
        Redefined(r, ordc)?.Rtclrcap
        ?? (ordc.ReserveFormula == 1 ? r.Rtclrreg + r.Rtclrrrs : r.Rtclrbp - r.Rtclrlsl - r.Rtclrns);

    public static double Rtoffcap(ReserveComponents r, OrdcParameters ordc) =>
        Redefined(r, ordc) is { } now
            ? (1 - ordc.DiscountFactor) * (now.Rtoffhsl + r.Rtclrns + r.Rtnclrns + now.Rtolnsrs)
            : ((1 - ordc.DiscountFactor) * r.Hslgenoff30)
                + r.Rtclrns
                + r.Rtolnsrs
                + r.Rtoffcch
                + (ordc.ReserveFormula == 1 ? r.Rtnclrns : 0);

    /// <summary>
    /// The adders at these reserves. Without a PRC, RTOLCAP stands in for it: PRC is a part of on-line reserves.
    /// </summary>
    public static ReserveAdders Adders(
        OrdcParameters ordc,
        DateTimeOffset time,
        double lambda,
        double rtolcap,
        double rtoffcap,
        double? prcMw = null
    )
    {
        rtoffcap = (prcMw ?? rtolcap) <= ordc.LowPrcMw ? 0 : rtoffcap;
        var curves = CurvesAt(ordc, time, lambda);
        var rtoffpa = curves.Total(rtolcap + rtoffcap);
        var rtorpa = Math.Max(curves.OnLine(rtolcap) + rtoffpa, Floor(ordc, rtolcap));
        return new(
            rtolcap,
            rtoffcap,
            ordc.CapAtVoll ? Math.Min(rtorpa, Math.Max(0, ordc.Voll - lambda)) : rtorpa,
            rtoffpa
        );
    }

    public static OrdcCurves CurvesAt(OrdcParameters ordc, DateTimeOffset time, double lambda)
    {
        var (mu, sigma) = ordc.SingleCurve is { } single ? (single.Mu, single.Sigma) : DistributionAt(ordc, time);
        return new(
            Math.Max(0, ordc.Voll - lambda),
            ordc.MinimumContingencyMw,
            ordc.Delta,
            mu + ((ordc.SigmaShift - ordc.ShiftIncludedInMu) * sigma),
            sigma
        );
    }

    /// <summary>The least RTORPA at these on-line reserves.</summary>
    public static double Floor(OrdcParameters ordc, double rtolcap) =>
        ordc.Floors is { } floors
            ? Math.Max(
                rtolcap <= floors.HighUpToMw ? floors.HighPrice : 0,
                rtolcap <= floors.LowUpToMw ? floors.LowPrice : 0
            )
            : 0;

    /// <summary>
    /// Null under formulas 1 and 2. Where only the original totals are given, they stand in for those of 2016.
    /// </summary>
    internal static RedefinedReserves? Redefined(ReserveComponents r, OrdcParameters ordc) =>
        ordc.ReserveFormula < 3
            ? null
            : r.Redefined
                ?? new()
                {
                    Rtolhsl = r.Rthsl,
                    Rtolbp = r.Rtbp,
                    Rtclrcap = r.Rtclrbp - r.Rtclrlsl - r.Rtclrns,
                    Rtnclrcap = r.Rtnclrrrs,
                    Rtolnsrs = r.Rtolnsrs,
                    Rtoffhsl = r.Hslgenoff30,
                };

    /// <summary>What formula 3 discounts.</summary>
    internal static double OnLineRoom(RedefinedReserves r, OrdcParameters ordc) =>
        r.Rtolhsl - r.Rtolbp + (ordc.CountsSolar ? r.Rtpvcap : 0) + r.Rtclrcap + r.Rtnclrcap - r.Rtolnsrs;

    /// <summary>RTORDPA has what lambda and RTORPA leave under VOLL, and all of it during load shed.</summary>
    private static ReserveAdders Adders(IntervalSummary summary, OrdcParameters ordc)
    {
        var reserves = summary.Reserves;
        var lambda = summary.SystemLambda;
        var adders = Adders(
            ordc,
            summary.Time,
            lambda,
            Rtolcap(reserves, ordc),
            Rtoffcap(reserves, ordc),
            reserves.PrcMw
        );
        var room = Math.Max(0, ordc.Voll - lambda - adders.Rtorpa);
        return summary.Deployment switch
        {
            null => adders,
            { Causes: var causes } when causes.HasFlag(DeploymentCauses.LoadShed) => adders with { Rtordpa = room },
            { Adder: var adder } => adders with { Rtordpa = ordc.CapAtVoll ? Math.Min(adder, room) : adder },
        };
    }

    private static (double Mu, double Sigma) DistributionAt(OrdcParameters ordc, DateTimeOffset time)
    {
        var (season, block) = ReserveErrorDistribution.GroupOf(time);
        var found = ordc.Distributions.First(distribution =>
            distribution.Season == season && distribution.Block == block
        );
        return (found.Mu, found.Sigma);
    }
}
