using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>Whether each mitigated cap that is given as a curve rises.</summary>
internal static class MitigationChecks
{
    public static void Run(CaseDraft draft)
    {
        foreach (var (r, unit) in draft.Resources.Items.Index())
        {
            var lacksStart =
                unit.MitigatedCap is null && !draft.Telemetry.ContainsKey((r, TelemetryField.MitigatedCap));
            if (unit.MitigatedCapAtHsl is double top && (lacksStart || unit.MitigatedCap > top))
            {
                draft.Problems.Error(
                    draft.Resources.Places[r],
                    $"{Problems.Quote(unit.Id)} needs a mitigated_cap of at most {top} to rise from.",
                    "mitigated_cap_at_hsl"
                );
            }
        }
    }
}
