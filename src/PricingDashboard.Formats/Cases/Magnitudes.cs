using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// Refuses, at their rows, numbers that no grid has and that double precision cannot price beside ordinary ones. They
/// are usually in the wrong unit.
/// </summary>
internal static class Magnitudes
{
    /// <summary>A hundred times ERCOT's peak, and a tenth of what the solver takes as unlimited.</summary>
    public const double MaxMw = 1e7;

    private const double MaxReactancePu = 1e5;
    private const double MaxTap = 100;
    private const double MaxWeight = 1e3;

    private static readonly TelemetryField[] ForcedOutputs =
    [
        TelemetryField.LslMw,
        TelemetryField.LdlMw,
        TelemetryField.OutputMw,
        TelemetryField.OutputScheduleMw,
    ];

    public static void Check(CaseDraft draft, MarketCase built)
    {
        var problems = draft.Problems;
        void Within(double? value, double least, double most, Place place, string what, string id)
        {
            if (value < least || value > most)
            {
                problems.Error(
                    place,
                    $"The {what} of {Problems.Quote(id)} is {value:G6}: "
                        + $"expected {least:#,0.##} to {most:#,0.##}. Check its unit."
                );
            }
        }

        void Mw(double? value, Place place, string what, string id) => Within(value, -MaxMw, MaxMw, place, what, id);

        foreach (var (bus, place) in built.Buses.Zip(draft.Buses.Places))
        {
            Mw(bus.LoadMw, place, "load in MW", bus.Id);
            Mw(bus.FixedInjectionMw, place, "fixed injection in MW", bus.Id);
        }

        foreach (var (line, place) in draft.DcLines.Lines.Items.Zip(draft.DcLines.Lines.Places))
        {
            Mw(line.MaxMw, place, "flow in MW", line.Id);
        }

        foreach (var (bus, area, _) in built.Loads)
        {
            foreach (var entry in draft.LoadAt(bus, area).Entries)
            {
                Mw(entry.Value, entry.Place, "load in MW", bus is int b ? built.Buses[b].Id : area ?? "the system");
            }
        }

        foreach (var (branch, place) in built.Branches.Zip(draft.Branches.Places).Where(pair => pair.First.InService))
        {
            Within(branch.ReactancePu, -MaxReactancePu, MaxReactancePu, place, "reactance in p.u.", branch.Id);
            Within(branch.Tap, 1 / MaxTap, MaxTap, place, "tap ratio", branch.Id);
            Within(branch.ShiftDeg, -360, 360, place, "phase shift in degrees", branch.Id);
        }

        foreach (var (unit, place) in built.Resources.Zip(draft.Resources.Places))
        {
            // A huge HSL is a common way to write no limit, and forces nothing.
            foreach (var mw in (ReadOnlySpan<double?>)[unit.LslMw, unit.LdlMw, unit.OutputMw, unit.OutputScheduleMw])
            {
                Mw(mw, place, "low limit or output in MW", unit.Id);
            }
        }

        foreach (var ((unit, _), series) in draft.Telemetry.Where(series => ForcedOutputs.Contains(series.Key.Field)))
        {
            foreach (var entry in series.Entries)
            {
                Mw(entry.Value, entry.Place, "low limit or output in MW", built.Resources[unit].Id);
            }
        }

        foreach (var (constraint, place) in built.Constraints.Zip(draft.Constraints.Places))
        {
            var weights = constraint
                .ShiftFactors.Select(factor => factor.Value)
                .Concat(constraint.Interface.Select(branch => branch.Weight));
            Within(
                weights.DefaultIfEmpty().MaxBy(Math.Abs),
                -MaxWeight,
                MaxWeight,
                place,
                "largest shift factor or interface weight",
                constraint.Id
            );
            Mw(Math.Min(constraint.LimitMw, 0), place, "limit in MW", constraint.Id);
        }

        if (problems.ErrorCount == 0)
        {
            Mw(built.Buses.Sum(bus => bus.LoadMw), default, "load in MW", "all buses");
        }

        problems.ThrowIfAny();
    }
}
