using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Reserves;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Prices the reserves on the ORDC.</summary>
internal sealed class OrdcStage(Market market) : IIntervalStage
{
    public void Run(IntervalWork work) => work.Summary = Ordc.Price(work.Summary, market.Parameters);
}
