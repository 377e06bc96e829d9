using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Records where the dispatch leaves each store, and how much of its HSL that energy backs.</summary>
internal sealed class StateOfChargeStage(Market market) : IIntervalStage
{
    /// <summary>The half hour that the ORDC's on-line reserves cover.</summary>
    private const double ReserveHours = 0.5;

    public void Run(IntervalWork work)
    {
        var ends = new List<ResourceValue>();
        foreach (var (r, unit) in work.Resources.Index())
        {
            if (StoredEnergy.Of(unit.Resource) is { } stored)
            {
                ends.Add(new(r, stored.After(work.Answer.BasePoints[r] * work.Hours)));
            }
        }

        work.Detail = work.Detail with { EndStateOfChargeMwh = ends };
        LimitReserves(work, work.Detail);
    }

    public void Restore(IntervalWork work, IntervalResult stored)
    {
        if (market.Revision >= EngineRevision.Second)
        {
            LimitReserves(work, stored.Detail);
        }
    }

    private static void LimitReserves(IntervalWork work, IntervalDetail detail)
    {
        if (detail.EndStateOfChargeMwh.Count == 0)
        {
            return;
        }

        var units = work.Resources.ToArray();
        foreach (var (r, mwh) in detail.EndStateOfChargeMwh)
        {
            var left = Math.Max(0, mwh - (units[r].Resource.MinStateOfChargeMwh ?? 0));
            units[r] = units[r] with { BackedMw = Math.Max(detail.BasePointMw[r], left / ReserveHours) };
        }

        work.Resources = units;
    }
}
