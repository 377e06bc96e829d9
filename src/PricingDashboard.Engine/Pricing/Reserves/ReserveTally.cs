using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Reserves;

/// <summary>Sums a dispatch into the components of section 5.2.1 of the ORDC methodology.</summary>
public static class ReserveTally
{
    private const double ColdStartLimitMinutes = 30;
    private const double LslShare = 0.95;

    /// <summary>
    /// Reserves on another island cannot help the main one, whose lambda the adders go with:
    /// <paramref name="isOnMainIsland"/> tells by bus.
    /// </summary>
    public static ReserveComponents Of(
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<double> basePoints,
        Func<int, bool>? isOnMainIsland = null
    )
    {
        var hsl = 0.0;
        var bp = 0.0;
        var onLineNonSpin = 0.0;
        var offLineHsl = 0.0;
        var combinedCycle = 0.0;
        var clrReg = 0.0;
        var clrRrs = 0.0;
        var clrBp = 0.0;
        var clrLsl = 0.0;
        var clrNonSpin = 0.0;
        var nclrRrs = 0.0;
        var nclrNonSpin = 0.0;
        for (var r = 0; r < resources.Count; r++)
        {
            var unit = resources[r].Resource;
            if (isOnMainIsland?.Invoke(unit.Bus) == false)
            {
                continue;
            }

            // A store counts only what its energy can deliver.
            var backed = resources[r].BackedMw ?? double.PositiveInfinity;
            if (!unit.Status.IsOnLine())
            {
                offLineHsl += StartsInTime(unit) ? Math.Min(unit.HslMw, backed) : 0;
            }
            else if (unit.Kind == ResourceKinds.ControllableLoad)
            {
                clrReg += unit.RegUpMw;
                clrRrs += unit.RrsMw;
                clrNonSpin += unit.NonSpinMw;
                clrBp += basePoints[r];
                clrLsl += unit.LslMw;
            }
            else if (unit.Kind == ResourceKinds.NonControllableLoad)
            {
                nclrRrs += unit.RrsMw;
                nclrNonSpin += unit.NonSpinMw;
            }
            else
            {
                onLineNonSpin += NonSpinLeft(resources[r], basePoints[r]);
                combinedCycle += unit.CombinedCycle30MinMw;
                if (CountsOnLine(unit))
                {
                    hsl += Math.Min(unit.HslMw, backed);
                    bp += basePoints[r];
                }
            }
        }

        return new()
        {
            Rthsl = hsl,
            Rtbp = bp,
            Rtolnsrs = onLineNonSpin,
            Hslgenoff30 = offLineHsl,
            Rtoffcch = combinedCycle,
            Rtclrreg = clrReg,
            Rtclrrrs = clrRrs,
            Rtclrbp = clrBp,
            Rtclrlsl = clrLsl,
            Rtclrns = clrNonSpin,
            Rtnclrrrs = nclrRrs,
            Rtnclrns = nclrNonSpin,
            Redefined = RedefinedTally.Of(resources, basePoints, isOnMainIsland),
        };
    }

    /// <summary>
    /// Whether an on-line generator's HSL and base point count: not wind, solar, a unit on test, or one under 95% of
    /// its LSL.
    /// </summary>
    public static bool CountsOnLine(Resource unit) =>
        !unit.IsIntermittent() && unit.Status != ResourceStatus.OnTest && !IsBelowLsl(unit);

    /// <summary>Whether an off-line generator is available within 30 minutes of a cold start.</summary>
    public static bool StartsInTime(Resource unit) =>
        !unit.IsLoad()
        && (
            unit.Status == ResourceStatus.OffNs
            || (unit.Status == ResourceStatus.Off && unit.ColdStartMin <= ColdStartLimitMinutes)
        );

    internal static bool IsBelowLsl(Resource unit) =>
        unit.LslMw > 0 && unit.Status != ResourceStatus.OffQs && unit.OutputMw < LslShare * unit.LslMw;

    /// <summary>An on-line generator's Non-Spin, less what SCED has dispatched or a store cannot back.</summary>
    internal static double NonSpinLeft(ScedResource unit, double basePoint)
    {
        var backed = Math.Min(unit.Resource.NonSpinMw, (unit.BackedMw ?? double.PositiveInfinity) - basePoint);
        return unit.IsNonSpinOpen ? Math.Min(backed, Math.Max(0, unit.Limits.Hasl - basePoint)) : backed;
    }
}
