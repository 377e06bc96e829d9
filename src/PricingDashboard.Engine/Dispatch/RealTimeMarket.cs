using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// The nodal real-time market before co-optimization: two-step SCED for energy alone, then the ORDC's adders.
/// </summary>
internal sealed class RealTimeMarket(MarketCase marketCase, MarketParameters parameters, RunOptions options)
    : ScedMarket(marketCase, parameters, options)
{
    protected override IntervalResult Report(int interval, ScedStep step, ScedAnswer answer)
    {
        var result = base.Report(interval, step, answer);
        return result with { Summary = Ordc.Price(result.Summary, Parameters) };
    }
}
