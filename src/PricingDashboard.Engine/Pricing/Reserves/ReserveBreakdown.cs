using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Reserves;

/// <summary>One term of a reserve formula, under the methodology's name, with the sign that it has there.</summary>
public sealed record ReserveTerm(string Name, double Mw);

public enum ReserveExclusion
{
    Intermittent,
    OnTest,
    BelowLsl,
    SlowStart,
    NoStartTime,
    Unavailable,
    OtherIsland,
}

/// <summary>What changed an interval's adders from the prices of the two curves.</summary>
/// <param name="CurvesPrice">RTORPA by the curves alone.</param>
/// <param name="Floor">The floor, where it lies above that price.</param>
/// <param name="IsCapped">Whether VOLL less lambda cut the adder, or left no room for one.</param>
/// <param name="IsLowPrc">Whether the low-PRC rule took off-line reserves away.</param>
public sealed record AdderRules(double CurvesPrice, double? Floor, bool IsCapped, bool IsLowPrc);

/// <summary>Explains <see cref="Ordc"/>'s figures: the terms sum to its RTOLCAP and RTOFFCAP.</summary>
public static class ReserveBreakdown
{
    private const double Tolerance = 1e-9;

    public static IReadOnlyList<ReserveTerm> OnLine(ReserveComponents r, OrdcParameters ordc)
    {
        ReserveTerm[] loads =
            ordc.ReserveFormula == 1
                ? [new("RTCLRREG", r.Rtclrreg), new("RTCLRRRS", r.Rtclrrrs)]
                : [new("RTCLRBP", r.Rtclrbp), new("RTCLRLSL", -r.Rtclrlsl), new("RTCLRNS", -r.Rtclrns)];
        return
        [
            new("RTHSL", r.Rthsl),
            new("DF", -ordc.DiscountFactor * r.Rthsl),
            new("RTBP", -r.Rtbp),
            .. loads,
            new("RTNCLRRRS", r.Rtnclrrrs),
            new("RTOLNSRS", -r.Rtolnsrs),
        ];
    }

    public static IReadOnlyList<ReserveTerm> OffLine(ReserveComponents r, OrdcParameters ordc, ReserveAdders adders)
    {
        List<ReserveTerm> terms =
        [
            new("HSLGENOFF30", r.Hslgenoff30),
            new("DF", -ordc.DiscountFactor * r.Hslgenoff30),
            new("RTCLRNS", r.Rtclrns),
            new("RTOLNSRS", r.Rtolnsrs),
            new("RTOFFCCH", r.Rtoffcch),
        ];
        if (ordc.ReserveFormula == 1)
        {
            terms.Add(new("RTNCLRNS", r.Rtnclrns));
        }

        return IsLowPrc(r, ordc, adders) ? [.. terms, new("Low-PRC rule", -Ordc.Rtoffcap(r, ordc))] : terms;
    }

    /// <summary>
    /// Why a resource counts toward neither reserve; null for one that counts, and for any load on the main island.
    /// </summary>
    public static ReserveExclusion? ExclusionOf(Resource unit, bool isOnMainIsland) =>
        unit switch
        {
            _ when !isOnMainIsland => ReserveExclusion.OtherIsland,
            _ when unit.IsLoad()
                    || (unit.Status.IsOnLine() ? ReserveTally.CountsOnLine(unit) : ReserveTally.StartsInTime(unit)) =>
                null,
            { Status: ResourceStatus.Off } => unit.ColdStartMin is null
                ? ReserveExclusion.NoStartTime
                : ReserveExclusion.SlowStart,
            _ when !unit.Status.IsOnLine() => ReserveExclusion.Unavailable,
            _ when unit.IsIntermittent() => ReserveExclusion.Intermittent,
            { Status: ResourceStatus.OnTest } => ReserveExclusion.OnTest,
            _ => ReserveExclusion.BelowLsl,
        };

    public static AdderRules RulesOf(IntervalSummary interval, OrdcParameters ordc, ReserveAdders adders)
    {
        var curves = Ordc.CurvesAt(ordc, interval.Time, interval.SystemLambda);
        var price = curves.OnLine(adders.Rtolcap) + adders.Rtoffpa;
        var floor = Ordc.Floor(ordc, adders.Rtolcap);
        var isCapped = adders.Rtorpa < Math.Max(price, floor) - Tolerance || (curves.Value == 0 && adders.Rtorpa == 0);
        return new(price, floor > price ? floor : null, isCapped, IsLowPrc(interval.Reserves, ordc, adders));
    }

    private static bool IsLowPrc(ReserveComponents r, OrdcParameters ordc, ReserveAdders adders) =>
        adders.Rtoffcap == 0 && Ordc.Rtoffcap(r, ordc) != 0;
}
