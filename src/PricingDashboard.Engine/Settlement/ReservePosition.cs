using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// The reserves that a QSE holds in one interval, and those that it owes as ancillary services, in MW.
/// </summary>
public readonly record struct ReservePosition(double Rtolcap, double Rtoffcap, double OnLineOwed, double OffLineOwed)
{
    /// <summary>Counted as the system's reserves are, so that the QSEs' sum to them, but for any shortage.</summary>
    public static ReservePosition Of(
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<double> basePoints,
        OrdcParameters ordc,
        ReserveAdders system
    ) => Of(resources, basePoints, ordc, system, EngineRevision.Current);

    internal static ReservePosition Of(
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<double> basePoints,
        OrdcParameters ordc,
        ReserveAdders system,
        int revision
    )
    {
        var held = ReserveTally.Of(resources, basePoints);
        var onLine = 0.0;
        var offLine = 0.0;
        foreach (var unit in resources.Select(resource => resource.Resource))
        {
            // Nobody owes a reserve that the formula does not count as held.
            if (ordc.ReserveFormula < 3 || CountsSince2016(unit, ordc))
            {
                var ecrs = revision < EngineRevision.Third || CountsEcrs(unit, ordc) ? unit.EcrsMw : 0;
                onLine += unit.Status.IsOnLine() ? unit.RegUpMw + unit.RrsMw + ecrs : 0;
                offLine += CountsNonSpin(unit, ordc) ? unit.NonSpinMw : 0;
            }
        }

        // At low PRC the system's off-line reserves count as none, so nobody's do.
        var rtoffcap = system.Rtoffcap == 0 ? 0 : Ordc.Rtoffcap(held, ordc);
        var kept = 1 - ordc.DiscountFactor;
        return new(Ordc.Rtolcap(held, ordc), rtoffcap, kept * onLine, (ordc.ReserveFormula < 3 ? 1 : kept) * offLine);
    }

    private static bool CountsSince2016(Resource unit, OrdcParameters ordc) =>
        unit.IsLoad() ? unit.Status.IsOnLine() : RedefinedTally.ExclusionOf(unit, ordc.CountsSolar) is null;

    private static bool CountsEcrs(Resource unit, OrdcParameters ordc) =>
        unit.Kind switch
        {
            ResourceKinds.NonControllableLoad => ordc.ReserveFormula == 3,
            ResourceKinds.ControllableLoad => ordc.ReserveFormula > 1,
            _ => true,
        };

    private static bool CountsNonSpin(Resource unit, OrdcParameters ordc) =>
        ordc.ReserveFormula == 3
            ? unit.Kind != ResourceKinds.Solar
            : unit.Kind != ResourceKinds.NonControllableLoad || ordc.ReserveFormula == 1;
}
