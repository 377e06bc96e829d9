using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Markets;

/// <summary>The offer cap over a run, and what moved it.</summary>
/// <param name="Margins">
/// $/MW of peaker net margin at the end of each interval. Empty where the case gives no gas price.
/// </param>
/// <param name="Switches">The intervals in which a lowered cap starts, ends or changes.</param>
public sealed record CapHistory(IReadOnlyList<double> Margins, IReadOnlyList<IntervalSummary> Switches)
{
    public static CapHistory Of(Market market, IReadOnlyList<IntervalSummary> run)
    {
        var margins = new List<double>();
        if (market.Case.SeriesOf(SystemFigure.GasPrice) is not null && !market.Design.Commits)
        {
            var watch = new CapWatch(market);
            foreach (var interval in run)
            {
                watch.Add(interval);
                margins.Add(watch.Margin);
            }
        }

        var switches = run.Where((interval, i) => IsSwitch(i > 0 ? run[i - 1] : null, interval));
        return new(margins, [.. switches]);
    }

    private static bool IsSwitch(IntervalSummary? before, IntervalSummary interval) =>
        interval.LoweredCap?.Cause != before?.LoweredCap?.Cause
        || (before is not null && interval.OfferCap != before.OfferCap);
}
