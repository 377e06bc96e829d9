using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Reserves;

/// <summary>Sums a dispatch into the components of section 2.2.1 of the ORDC methodology of 2016.</summary>
internal static class RedefinedTally
{
    public static RedefinedReserves Of(
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<double> basePoints,
        Func<int, bool>? isOnMainIsland
    )
    {
        var hsl = 0.0;
        var bp = 0.0;
        var solar = 0.0;
        var controllable = 0.0;
        var otherLoads = 0.0;
        var nonSpin = 0.0;
        var offLineHsl = 0.0;
        for (var r = 0; r < resources.Count; r++)
        {
            var unit = resources[r].Resource;
            var backedHsl = Math.Min(unit.HslMw, resources[r].BackedMw ?? double.PositiveInfinity);
            if (isOnMainIsland?.Invoke(unit.Bus) == false || ExclusionOf(unit, countsSolar: true) is not null)
            {
                continue;
            }

            if (!unit.Status.IsOnLine())
            {
                offLineHsl += unit.IsLoad() ? 0 : backedHsl;
            }
            else if (unit.Kind == ResourceKinds.ControllableLoad)
            {
                controllable += ControllableRoom(unit, basePoints[r]);
            }
            else if (unit.Kind == ResourceKinds.NonControllableLoad)
            {
                otherLoads += InterruptibleRoom(unit);
            }
            else if (unit.Kind == ResourceKinds.Solar)
            {
                solar += backedHsl - basePoints[r];
            }
            else
            {
                hsl += backedHsl;
                bp += basePoints[r];
                nonSpin += ReserveTally.NonSpinLeft(resources[r], basePoints[r]);
            }
        }

        return new()
        {
            Rtolhsl = hsl,
            Rtolbp = bp,
            Rtpvcap = solar,
            Rtclrcap = controllable,
            Rtnclrcap = otherLoads,
            Rtolnsrs = nonSpin,
            Rtoffhsl = offLineHsl,
        };
    }

    /// <summary>Null for a generator that counts, and for any load.</summary>
    public static ReserveExclusion? ExclusionOf(Resource unit, bool countsSolar) =>
        unit switch
        {
            _ when unit.IsLoad() => null,
            { Status: ResourceStatus.Off } when unit.IsIntermittent() => ReserveExclusion.Intermittent,
            _ when !unit.Status.IsOnLine() => ReserveBreakdown.ExclusionOf(unit, isOnMainIsland: true),
            { Kind: ResourceKinds.Nuclear } => ReserveExclusion.Nuclear,
            { Kind: ResourceKinds.Solar } when !countsSolar => ReserveExclusion.Solar,
            { Status: ResourceStatus.OnTest } => ReserveExclusion.OnTest,
            { Status: ResourceStatus.Startup, NonSpinMw: > 0 } => null,
            { Status: ResourceStatus.Startup or ResourceStatus.Shutdown } => ReserveExclusion.StartingOrStopping,
            _ => ReserveTally.IsBelowLsl(unit) ? ReserveExclusion.BelowLsl : null,
        };

    /// <summary>ERCOT's SCED does not dispatch a load on fast-responding regulation.</summary>
    private static double ControllableRoom(Resource load, double basePoint) =>
        load.Status == ResourceStatus.FrrsUp ? load.RegUpMw : basePoint - load.LslMw - load.NonSpinMw;

    /// <summary>Without a measured consumption, a load is taken to have just what it carries.</summary>
    private static double InterruptibleRoom(Resource load) =>
        load.RrsMw + load.EcrsMw > 0 && load.MeasuredMw is double consumption
            ? Math.Max(0, consumption - load.LslMw - load.NonSpinMw)
            : load.RrsMw + load.EcrsMw;
}
