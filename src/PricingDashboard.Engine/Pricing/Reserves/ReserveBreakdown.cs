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
    Nuclear,
    Solar,
    StartingOrStopping,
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
        if (Ordc.Redefined(r, ordc) is { } now)
        {
            return OnLine(now, ordc);
        }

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
        var terms = Ordc.Redefined(r, ordc) is { } now ? OffLine(r, now, ordc) : OffLine(r, ordc);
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

    /// <summary>The same under a version's own formula.</summary>
    public static ReserveExclusion? ExclusionOf(Resource unit, bool isOnMainIsland, OrdcParameters? ordc) =>
        isOnMainIsland && ordc is { ReserveFormula: 3 }
            ? RedefinedTally.ExclusionOf(unit, ordc.CountsSolar)
            : ExclusionOf(unit, isOnMainIsland);

    public static AdderRules RulesOf(IntervalSummary interval, OrdcParameters ordc, ReserveAdders adders)
    {
        var curves = Ordc.CurvesAt(ordc, interval.Time, interval.SystemLambda);
        var price = curves.OnLine(adders.Rtolcap) + adders.Rtoffpa;
        var floor = Ordc.Floor(ordc, adders.Rtolcap);
        var isCapped = adders.Rtorpa < Math.Max(price, floor) - Tolerance || (curves.Value == 0 && adders.Rtorpa == 0);
        return new(price, floor > price ? floor : null, isCapped, IsLowPrc(interval.Reserves, ordc, adders));
    }

    private static ReserveTerm[] OnLine(RedefinedReserves r, OrdcParameters ordc) =>
        [
            new("RTOLHSL", r.Rtolhsl),
            new("RTBP", -r.Rtolbp),
            .. ordc.CountsSolar ? [new ReserveTerm("RTPVCAP", r.Rtpvcap)] : Array.Empty<ReserveTerm>(),
            new("RTCLRCAP", r.Rtclrcap),
            new("RTNCLRCAP", r.Rtnclrcap),
            new("RTOLNSRS", -r.Rtolnsrs),
            new("DF", -ordc.DiscountFactor * Ordc.OnLineRoom(r, ordc)),
            new("RTPBPC", -r.Rtpbpc),
        ];

    private static ReserveTerm[] OffLine(ReserveComponents r, OrdcParameters ordc) =>
        [
            new("HSLGENOFF30", r.Hslgenoff30),
            new("DF", -ordc.DiscountFactor * r.Hslgenoff30),
            new("RTCLRNS", r.Rtclrns),
            new("RTOLNSRS", r.Rtolnsrs),
            new("RTOFFCCH", r.Rtoffcch),
            .. ordc.ReserveFormula == 1 ? [new ReserveTerm("RTNCLRNS", r.Rtnclrns)] : Array.Empty<ReserveTerm>(),
        ];

    private static ReserveTerm[] OffLine(ReserveComponents r, RedefinedReserves now, OrdcParameters ordc)
    {
        ReserveTerm[] counted =
        [
            new("RTOFFHSL", now.Rtoffhsl),
            new("RTCLRNS", r.Rtclrns),
            new("RTNCLRNS", r.Rtnclrns),
            new("RTOLNSRS", now.Rtolnsrs),
        ];
        return [.. counted, new("DF", -ordc.DiscountFactor * counted.Sum(term => term.Mw))];
    }

    private static bool IsLowPrc(ReserveComponents r, OrdcParameters ordc, ReserveAdders adders) =>
        adders.Rtoffcap == 0 && Ordc.Rtoffcap(r, ordc) != 0;
}
