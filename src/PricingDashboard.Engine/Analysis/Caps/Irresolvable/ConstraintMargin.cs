using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>A constraint's net margin over some days of one year: what a peaker at unit D earns as it binds.</summary>
internal sealed class ConstraintMargin(Market market, GasIndex gas, ConstraintKey constraint, KeyUnit unitD)
{
    private const int Lmp = 0;
    private const int Adders = 1;
    private const int Binding = 2;

    private readonly QuarterHourAverager averager = new(3);

    /// <summary>The first day that counts.</summary>
    public required DateOnly From { get; init; }

    /// <summary>The first that does not.</summary>
    public required DateOnly Until { get; init; }

    /// <summary>$/MW.</summary>
    public double Total { get; private set; }

    /// <summary>The day on which it passed the threshold.</summary>
    public DateOnly? PassedOn { get; private set; }

    /// <summary>$/MW at the end of that day, or so far.</summary>
    public double UntilLowered { get; private set; }

    /// <param name="result">Each interval of the run, in order.</param>
    /// <param name="resourceLmps">Its prices by resource.</param>
    public void Add(IntervalResult result, Lazy<double[]> resourceLmps)
    {
        var summary = result.Summary;
        var end = market.EndOf(summary.Index);
        if (TriggerWatch.DayOf(end) < From || TriggerWatch.DayOf(summary.Time) >= Until)
        {
            return;
        }

        // The contingencies of an element share one shadow price, so which of them holds it is a convention.
        var binds = result.Detail.Prices.Constraints.Any(each =>
            each.ShadowPrice > 0 && each.Key with { Contingency = constraint.Contingency } == constraint
        );
        double[] values = [resourceLmps.Value[unitD.Position], summary.AdderTotal(), binds ? 1 : 0];
        Count(averager.Add(summary.Time, end, values));
    }

    public void Finish() => Count(averager.Finish());

    private void Count(IEnumerable<QuarterHour> quarters)
    {
        foreach (var quarter in quarters)
        {
            var day = TriggerWatch.DayOf(quarter.Start);
            var means = quarter.Values;
            if (means[Binding] > 0 && day >= From && day < Until)
            {
                var price = SettlementRules.Price(means[Lmp], means[Adders], market.Parameters.SettlementFloor);
                Total += SettlementRules.PeakerNetMargin([(quarter.Hours, price)], gas.OnBusinessDayBefore(day));
                PassedOn ??= Total > IrresolvableRules.MarginThreshold ? day : null;
                UntilLowered = day > PassedOn ? UntilLowered : Total;
            }
        }
    }
}
