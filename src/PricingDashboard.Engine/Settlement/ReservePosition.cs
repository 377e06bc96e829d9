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
    /// <summary>Counted as the system's reserves are, so that the QSEs' sum to them.</summary>
    public static ReservePosition Of(
        IReadOnlyList<ScedResource> resources,
        IReadOnlyList<double> basePoints,
        OrdcParameters ordc,
        ReserveAdders system
    )
    {
        var held = ReserveTally.Of(resources, basePoints);
        var onLine = 0.0;
        var offLine = 0.0;
        foreach (var unit in resources.Select(resource => resource.Resource))
        {
            onLine += unit.Status.IsOnLine() ? unit.RegUpMw + unit.RrsMw + unit.EcrsMw : 0;

            // Non-Spin is owed where the tally counts it: off line. Version 2 does not count that of other loads at
            // all.
            var isCounted = unit.Kind != ResourceKinds.NonControllableLoad || ordc.ReserveFormula == 1;
            offLine += isCounted ? unit.NonSpinMw : 0;
        }

        // At low PRC the system's off-line reserves count as none, so nobody's do.
        var rtoffcap = system.Rtoffcap == 0 ? 0 : Ordc.Rtoffcap(held, ordc);
        return new(Ordc.Rtolcap(held, ordc), rtoffcap, (1 - ordc.DiscountFactor) * onLine, offLine);
    }
}
