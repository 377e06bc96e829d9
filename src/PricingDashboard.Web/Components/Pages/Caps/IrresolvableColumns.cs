using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

internal sealed record PeriodRow(ViolatedConstraint Constraint, CapPeriod Period);

/// <summary>The tables of a study of irresolvable constraints.</summary>
internal static class IrresolvableColumns
{
    public static TableColumns<ViolatedConstraint> Violated { get; } =
        new TableColumns<ViolatedConstraint>()
            .Text("Element", Name)
            .Text("Contingency", row => row.Label.ContingencyName ?? row.Label.ContingencyId)
            .Number("Violated for", row => row.Totals.Hours, "h", Format.Price)
            .Number("Most in 30 days", row => row.Totals.MostHoursInWindow, "h", Format.Price)
            .Number("Days running over 2 h", row => row.Totals.MostDaysRunning)
            .Text("Trigger", row => Cause(row.Trigger))
            .Time("Met at", row => row.Trigger?.Time)
            .Price("Cap in the run", row => row.CapInRun, Format.PerMw, "Cap");

    public static TableColumns<PeriodRow> Periods { get; } =
        new TableColumns<PeriodRow>()
            .Text("Element", row => Name(row.Constraint))
            .Text("From", row => $"{row.Period.From:yyyy-MM-dd}")
            .Text("Set by", row => Reason(row.Period.Reason))
            .Price("Cap", row => row.Period.Cap, Format.PerMw)
            .Price("Generic cap", row => row.Constraint.GenericCap, Format.PerMw)
            .Text("Unit C", row => row.Period.C?.Resource)
            .Number("C's factor", row => row.Period.C?.ShiftFactor, "MW/MW", Factor, "Shift factor")
            .Price("C's MOC", row => row.Period.C?.MitigatedPrice, term: "Mitigated cap")
            .Text("Unit D", row => row.Period.D?.Resource)
            .Number("D's factor", row => row.Period.D?.ShiftFactor, "MW/MW", Factor, "Shift factor")
            .Number("Net margin", row => row.Period.NetMargin, Format.PerMw, Format.Count);

    public static TableColumns<ReliabilityLimit> Limits { get; } =
        new TableColumns<ReliabilityLimit>()
            .Text("Constraint", row => row.Constraint)
            .Price("Cap", row => row.Cap, Format.PerMw)
            .Price("Base-case cap", row => row.BaseCaseCap, Format.PerMw)
            .Price("Top penalty", row => row.TopPenalty)
            .Text("Unit H", row => row.H?.Resource)
            .Number("H's factor", row => row.H?.ShiftFactor, "MW/MW", Factor, "Shift factor")
            .Price("H's floor", row => row.H?.MitigatedPrice, term: "Mitigated floor");

    private static string Name(ViolatedConstraint row) =>
        row.Key.Direction < 0 ? $"{row.Label.Name}, to-from" : row.Label.Name;

    private static string Factor(double? value) => value is null ? Format.None : $"{value:0.0000}";

    private static string Cause(MetTrigger? trigger) =>
        trigger?.Cause switch
        {
            TriggerCause.DaysRunning => "5 days running",
            TriggerCause.HoursInWindow => "Over 20 hours",
            TriggerCause.Assumed => "Assumed",
            _ => "Not met",
        };

    private static string Reason(CapReason reason) =>
        reason switch
        {
            CapReason.Trigger => "Trigger",
            CapReason.NetMargin => "Net margin",
            CapReason.January => "January's reset",
            _ => "Found resolvable",
        };
}
