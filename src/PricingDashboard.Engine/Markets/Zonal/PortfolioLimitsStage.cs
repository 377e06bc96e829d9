using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// Finds how far each portfolio can be deployed, as in Market Operations Bulletin 21. Zones are buses and CSCs are
/// listed constraints, so the dispatch is SCED's and the MCPE is its LMP.
/// </summary>
internal sealed class PortfolioLimitsStage(Market market, ZonalRules rules) : IIntervalStage
{
    private const double SettlementMinutes = 15;

    public bool LinksIntervals => market.IntervalCount > 1;

    public void Run(IntervalWork work) =>
        Prepare(work, r => StatedPrevious(r, work.Interval) ?? work.Previous?.Detail.Deployments[r].NetMw() ?? 0);

    public void Restore(IntervalWork work, IntervalResult stored) =>
        Prepare(work, r => stored.Detail.Deployments[r].PreviousMw);

    private void Prepare(IntervalWork work, Func<int, double> previousMw)
    {
        work.Minutes = market.IntervalCount == 1 ? SettlementMinutes : work.Minutes;
        work.Portfolios = [.. market.Timeline.Resources(work.Interval).Select(StateOf)];
        work.Resources = [.. work.Portfolios.Select(state => state.Unit)];

        PortfolioState StateOf(Resource resource, int r) =>
            PortfolioState.Of(
                market.Case.OutIfCutOff(resource),
                market.Case.Portfolios[r].Stack(work.Interval),
                previousMw(r),
                rules,
                market.Parameters
            );
    }

    private double? StatedPrevious(int r, int interval)
    {
        var stated = market.Case.Portfolios[r].PreviousDeploymentMw;
        var position = Array.BinarySearch(stated.Intervals, interval);
        return position >= 0 ? stated.Values[position] : null;
    }
}
