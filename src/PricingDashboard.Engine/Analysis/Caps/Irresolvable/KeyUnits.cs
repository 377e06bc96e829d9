using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>Finds units C, D and H, among units on line or not.</summary>
internal static class KeyUnits
{
    /// <summary>Both are null where no unit relieves the constraint enough.</summary>
    public static (KeyUnit? C, KeyUnit? D) Relieving(
        Market market,
        int interval,
        ConstraintResult constraint,
        double? assumedCap
    )
    {
        var factors = market.FeederFactors(interval, constraint);
        var countsStores = market.Design == MarketDesign.CoOptimized;

        // Units at one bus tie, and the rule is silent. The dearest is the one that the cap must be able to move.
        var units = market
            .Timeline.Resources(interval)
            .Index()
            .Where(unit => !unit.Item.IsLoad() && (countsStores || unit.Item.Kind != ResourceKinds.Storage))
            .Select(unit => Of(unit, factors[unit.Index], HighestCap(unit.Item) ?? assumedCap))
            .Where(unit => unit.ShiftFactor <= -IrresolvableRules.LeastRelief)
            .OrderByDescending(unit => unit.MitigatedPrice)
            .ThenBy(unit => unit.Resource, StringComparer.Ordinal)
            .ToList();
        return (units.MaxBy(unit => unit.ShiftFactor), units.MinBy(unit => unit.ShiftFactor));
    }

    /// <summary>H, by the case's own limits; null where no unit loads the constraint enough.</summary>
    public static KeyUnit? Loading(Market market, ConstraintKey constraint, double frequencyBias, double? assumedFloor)
    {
        var factors = market.ShiftFactors(0, constraint);
        var resources = market.Case.Resources;
        var units = resources
            .Index()
            .Where(unit => !unit.Item.IsLoad())
            .Select(unit => Of(unit, factors[unit.Item.Bus], unit.Item.MitigatedFloor ?? assumedFloor))
            .Where(unit => unit.ShiftFactor >= IrresolvableRules.LeastLoading)
            .OrderByDescending(unit => unit.ShiftFactor)
            .ThenByDescending(unit => unit.MitigatedPrice)
            .ThenBy(unit => unit.Resource, StringComparer.Ordinal)
            .ToList();
        var rangeMw = 0.0;
        foreach (var unit in units)
        {
            rangeMw += resources[unit.Position].HslMw - resources[unit.Position].LslMw;
            if (rangeMw >= frequencyBias)
            {
                return unit;
            }
        }

        return units.LastOrDefault();
    }

    private static double? HighestCap(Resource unit) => unit.MitigatedCapAtHsl ?? unit.MitigatedCap;

    // Rounded, so that the last digits of a solve decide neither a tie nor a threshold.
    private static KeyUnit Of((int Index, Resource Item) unit, double shiftFactor, double? mitigatedPrice) =>
        new(unit.Item.Id, Math.Round(shiftFactor, 9), mitigatedPrice) { Position = unit.Index };
}
