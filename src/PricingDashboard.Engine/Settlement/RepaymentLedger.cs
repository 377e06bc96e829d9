using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// Under emergency pricing, repays each generator its costs above both the emergency cap and its own price, and charges
/// that to load by its share. A unit's mitigated offer cap stands for its cost.
/// </summary>
/// <param name="market">It books nothing unless this repays costs.</param>
/// <param name="zoneCount">How many accounts load has.</param>
internal sealed class RepaymentLedger(Market market, int zoneCount)
{
    /// <summary>$ by resource.</summary>
    public double[] Payments { get; } = new double[market.Case.Resources.Count];

    /// <summary>$ by zone.</summary>
    public double[] LoadCharges { get; } = new double[zoneCount];

    /// <param name="result">The interval.</param>
    /// <param name="hours">How long it is in force.</param>
    /// <param name="lmps">By resource.</param>
    /// <param name="zoneMw">Gives the load that a zone is billed for.</param>
    public void Add(IntervalResult result, double hours, double[] lmps, Func<int, double> zoneMw)
    {
        if (
            market.Parameters.EmergencyPricing is not { RepaysCosts: true }
            || result.Summary.LoweredCap is not { Cause: CapCause.EmergencyPricing } cap
        )
        {
            return;
        }

        var loadMw = Enumerable.Range(0, zoneCount).Sum(zoneMw);
        if (loadMw <= 0)
        {
            return;
        }

        var total = 0.0;
        foreach (var (r, unit) in market.Timeline.Resources(result.Summary.Index).Index())
        {
            var paid = Math.Max(cap.Price, result.Summary.PriceAt(lmps[r]));
            var amount = double.IsNaN(paid) ? 0 : hours * CostAbove(paid, unit, result.Detail.BasePointMw[r]);
            Payments[r] += amount;
            total += amount;
        }

        for (var zone = 0; zone < zoneCount; zone++)
        {
            LoadCharges[zone] += total * zoneMw(zone) / loadMw;
        }
    }

    /// <summary>$/h. A store's mitigated cap is the offer cap, and no cost.</summary>
    private static double CostAbove(double price, Resource unit, double mw) =>
        mw > 0 && !unit.IsLoad() && unit.Kind != ResourceKinds.Storage && Mitigation.CapCurve(unit) is { } cost
            ? cost.Area(0, mw) - cost.Clip(double.NegativeInfinity, price).Area(0, mw)
            : 0;
}
