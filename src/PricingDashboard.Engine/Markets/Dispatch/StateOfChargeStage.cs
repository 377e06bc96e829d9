using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Records where the dispatch leaves each store, without losses.</summary>
internal sealed class StateOfChargeStage : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var ends = new List<ResourceValue>();
        foreach (var (r, unit) in work.Resources.Index())
        {
            if (StoredEnergy.Of(unit.Resource).ChargeMwh is double charge)
            {
                ends.Add(new(r, Math.Max(0, charge - (work.Answer.BasePoints[r] * work.Hours))));
            }
        }

        work.Detail = work.Detail with { EndStateOfChargeMwh = ends };
    }
}
