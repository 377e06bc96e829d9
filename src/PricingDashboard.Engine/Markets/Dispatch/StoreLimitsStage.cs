using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// Starts each store where the interval before left it, and holds it to the energy and the space that it has.
/// </summary>
internal sealed class StoreLimitsStage(Market market) : IIntervalStage
{
    private readonly CarriedCharge carried = new(market);

    public bool LinksIntervals => Applies && carried.LinksIntervals;

    /// <summary>The first revision limited stores only under co-optimization.</summary>
    private bool Applies =>
        carried.HasStores && (market.Revision >= EngineRevision.Second || market.Design.BuysServices);

    public void Run(IntervalWork work)
    {
        if (Applies)
        {
            var units = work.Resources.ToArray();
            carried.Carry(units, work);
            work.Resources = Array.ConvertAll(units, unit => Limit(unit, work.Hours));
        }
    }

    public void Restore(IntervalWork work, IntervalResult stored) => Run(work);

    /// <summary>An empty store cannot generate, nor a full one charge, whatever its ramp rate.</summary>
    private static ScedResource Limit(ScedResource unit, double hours)
    {
        if (unit.Curve is null || StoredEnergy.Of(unit.Resource) is not { } stored)
        {
            return unit;
        }

        var least = -stored.SpaceMwh / hours;
        var most = stored.ChargeMwh / hours;
        var limits = unit.Limits;
        return unit with
        {
            LeastByEnergyMw = double.IsFinite(least) ? least : null,
            MostByEnergyMw = most,
            Limits = limits with
            {
                Ldl = Math.Clamp(limits.Ldl, least, most),
                Hdl = Math.Clamp(limits.Hdl, least, most),
            },
        };
    }
}
