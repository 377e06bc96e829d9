using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>Walks one resource's limits through time, to find the first moments at which they cross on line.</summary>
internal sealed class LimitChecks(CaseDraft draft, int r)
{
    private const int MaxDeratesNamed = 10;

    private static readonly TelemetryField[] Fields =
    [
        TelemetryField.Status,
        TelemetryField.LslMw,
        TelemetryField.HslMw,
        TelemetryField.LdlMw,
        TelemetryField.HdlMw,
    ];

    private readonly string id = draft.Resources[r].Id;
    private ResourceStatus status = draft.Resources[r].Status;
    private double lsl = draft.Resources[r].LslMw;
    private double hsl = draft.Resources[r].HslMw;
    private double? ldl = draft.Resources[r].LdlMw;
    private double? hdl = draft.Resources[r].HdlMw;

    /// <summary>The first time at which telemetry leaves HSL below LSL.</summary>
    private (Place Place, string Cause)? derate;

    // Files often leave an off-line unit's LSL in place and set its HSL to 0.
    private bool IsDerated => lsl > hsl && status.IsOnLine();

    // Neither dispatch limit counts above HSL, nor in an outage.
    private bool DispatchLimitsCross => ldl > hdl && hsl > hdl && lsl <= hsl && status.IsOnLine();

    public static void Run(CaseDraft draft)
    {
        var derates = new List<(string Id, Place Place, string Cause)>();
        for (var r = 0; r < draft.Resources.Count; r++)
        {
            var checks = new LimitChecks(draft, r);
            checks.Walk();
            if (checks.derate is var (place, cause))
            {
                derates.Add((checks.id, place, cause));
            }
        }

        foreach (var (_, place, cause) in derates.Take(MaxDeratesNamed))
        {
            draft.Problems.Warn(place, cause, ResourceTables.NameOf(TelemetryField.HslMw));
        }

        if (derates.Count > MaxDeratesNamed)
        {
            var others = Problems.List([.. derates.Skip(MaxDeratesNamed).Select(other => other.Id)]);
            draft.Problems.Warn(default, $"These resources are also out while derated below LSL: {others}.");
        }
    }

    private void Walk()
    {
        if (IsDerated)
        {
            Refuse(draft.Resources.Places[r], TelemetryField.LslMw, ("LSL", lsl), ("HSL", hsl), "");
        }

        if (ldl > hdl && status.IsOnLine())
        {
            Refuse(draft.Resources.Places[r], TelemetryField.LdlMw, ("LDL", ldl), ("HDL", hdl), "");
            return;
        }

        var changes = Fields
            .SelectMany(
                field => draft.Telemetry.GetValueOrDefault((r, field))?.Entries ?? [],
                (field, entry) => (Field: field, Entry: entry)
            )
            .OrderBy(change => change.Entry.Ticks)
            .ToArray();
        foreach (var (i, (field, entry)) in changes.Index())
        {
            Set(field, entry.Value);
            if (i + 1 < changes.Length && changes[i + 1].Entry.Ticks == entry.Ticks)
            {
                continue;
            }

            if (IsDerated)
            {
                derate ??= (
                    entry.Place,
                    $"{Problems.Quote(id)} has an HSL of {hsl} MW, below its LSL of {lsl} MW, "
                        + $"at {CentralTime.Label(entry.Time)}. It is out whenever that is so."
                );
            }

            if (DispatchLimitsCross)
            {
                var when = $" at {CentralTime.Label(entry.Time)}";
                Refuse(entry.Place, TelemetryField.LdlMw, ("LDL", ldl), ("HDL", hdl), when);
                return;
            }
        }
    }

    private void Set(TelemetryField field, double value)
    {
        status = field == TelemetryField.Status ? (ResourceStatus)value : status;
        lsl = field == TelemetryField.LslMw ? value : lsl;
        hsl = field == TelemetryField.HslMw ? value : hsl;
        ldl = field == TelemetryField.LdlMw ? value : ldl;
        hdl = field == TelemetryField.HdlMw ? value : hdl;
    }

    private void Refuse(
        Place place,
        TelemetryField column,
        (string Name, double? Mw) low,
        (string Name, double? Mw) high,
        string when
    ) =>
        draft.Problems.Error(
            place,
            $"{Problems.Quote(id)} has an {low.Name} of {low.Mw} MW, above its {high.Name} of {high.Mw} MW{when}.",
            ResourceTables.NameOf(column),
            $"{low.Mw}",
            $"at most the {high.Name}, {high.Mw} MW"
        );
}
