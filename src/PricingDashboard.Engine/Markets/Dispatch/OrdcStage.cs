using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Prices the reserves on the ORDC.</summary>
internal sealed class OrdcStage(Market market) : IAdderStage
{
    public IntervalSummary Price(IntervalSummary summary) => Ordc.Price(summary, market.Parameters);
}
