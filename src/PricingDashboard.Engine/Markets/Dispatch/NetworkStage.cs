using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Finds the live islands, and what it costs to break power balance or a transmission limit.</summary>
internal sealed class NetworkStage(Market market) : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var supplied = work.Resources.Where(unit => unit.Curve is not null).Select(unit => unit.Resource.Bus);
        work.Network = market.NetworkOf(work.Interval, supplied);
        work.Rules = new(market.Parameters.PowerBalance, key => work.CapOverride?.Invoke(key) ?? CapOf(key));
    }

    private double CapOf(ConstraintKey key)
    {
        var label = market.Describe(key);
        return market.Case.OwnCap(key) ?? market.Parameters.TransmissionCaps.For(label.Kind, label.Kv);
    }
}
