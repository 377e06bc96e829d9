using PricingDashboard.Engine.Cases;
using static PricingDashboard.Engine.Analysis.Caps.IrresolvableRules;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>Says what a study could not work out, and why.</summary>
internal static class IrresolvableNotes
{
    public static IEnumerable<string> OfRun(Market market, ViolationScan scan, IReadOnlyList<ViolatedConstraint> found)
    {
        if (!scan.CanTrigger)
        {
            yield return $"This run is too short to meet the trigger: it covers {scan.Hours:0.##} h. The trigger needs "
                + $"more than {WindowHours} hours of violation within {WindowDays} days, or more than {SpellHours} "
                + $"hours running on each of {SpellDays + 1} days running.";
        }
        else if (!scan.HasEnoughDays && found.Count > 0 && found.All(constraint => constraint.Trigger is null))
        {
            yield return $"This run is too short for the trigger of {SpellDays + 1} days running. To meet the other, "
                + $"a constraint must be violated for more than {WindowHours} of its {scan.Hours:0.##} hours.";
        }

        var periods = found.SelectMany(constraint => constraint.Periods).ToList();
        if (periods.Count > 0 && market.Case.SeriesOf(SystemFigure.GasPrice) is null)
        {
            yield return "The case has no gas price, so no net margin is counted and no cap is lowered by one. "
                + "Give gas_price in its system table.";
        }

        if (periods.Exists(period => period.Reason == CapReason.NetMargin) && market.Parameters.LowCap is null)
        {
            yield return $"The version has no low offer cap, so LCAP is taken as {PivotCap:#,0} $/MWh.";
        }

        var bothWays = found
            .Where(constraint => constraint.Trigger is not null)
            .GroupBy(constraint => (constraint.Key.Element, constraint.Key.Listed))
            .Where(element => element.Count() > 1);
        foreach (var element in bothWays)
        {
            yield return $"{element.First().Label.Name} has a cap in each direction. A case holds one for both, "
                + "so the lower is tried.";
        }
    }

    public static IEnumerable<string> Of(ViolatedConstraint constraint) =>
        from period in constraint.Periods
        where period.Cap is null
        select period.C is null
            ? $"{constraint.Label.Name} has no unit C, and so no cap: "
                + $"no generator has a shift factor of −{LeastRelief} or lower on it. "
                + "Shift factors are taken against load, so none has where nearly all load is behind the constraint."
            : $"The cap of {constraint.Label.Name} cannot be worked out: its unit C, {period.C.Resource}, has no "
                + "mitigated cap. Give it a mitigated_cap in the case, or assume one.";

    public static IEnumerable<string> Of(ReliabilityLimit limit)
    {
        if (limit.Cap is null)
        {
            yield return limit.H is null
                ? $"{limit.Constraint} has no unit H, and so no cap by the formula: "
                    + $"no unit has a shift factor of {LeastLoading} or more on it."
                : $"The cap of {limit.Constraint} cannot be worked out: its unit H, {limit.H.Resource}, has no "
                    + "mitigated floor. Give it a mitigated_floor in the case, or assume one.";
        }
    }
}
