using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>What can be judged only when every file has been read.</summary>
internal static class CaseChecks
{
    public static void Limits(CaseDraft draft)
    {
        for (var r = 0; r < draft.Resources.Count; r++)
        {
            var resource = draft.Resources[r];
            Ordered(
                draft,
                r,
                new("LSL", TelemetryField.LslMw, resource.LslMw),
                new("HSL", TelemetryField.HslMw, resource.HslMw)
            );
            Ordered(
                draft,
                r,
                new("LDL", TelemetryField.LdlMw, resource.LdlMw),
                new("HDL", TelemetryField.HdlMw, resource.HdlMw)
            );
        }
    }

    /// <summary>Run only on a case without other errors, which would show here again as gaps.</summary>
    public static void Completeness(CaseDraft draft)
    {
        var problems = draft.Problems;
        if (draft.Resources.Count == 0)
        {
            problems.Error(
                default,
                "The case has no resources. Add a resources table (resource, "
                    + "bus, lsl_mw, hsl_mw) or a MATPOWER or PSS/E network."
            );
            return;
        }

        draft.ImpliedBuses?.Report();
        Offers(draft);
        Doubt(draft, "have an LDL above HSL or an HDL below LSL, and the given dispatch limit wins", r =>
            r.LdlMw > r.HslMw || r.HdlMw < r.LslMw
        );
        Doubt(
            draft,
            "have an offer of one point, so their output below it is offered at -250 $/MWh. "
                + "For a flat offer, add a point at LSL",
            r => !r.IsLoad() && r.Offer?.Points is [var only] && only.Mw > r.LslMw
        );
        if (!draft.HasLoads && draft.Buses.Items.TrueForAll(bus => bus.LoadMw == 0))
        {
            problems.Warn(default, "No bus has any load. Give load_mw in the buses table, or add a loads table.");
        }

        foreach (
            var (c, constraint) in draft
                .Constraints.Items.Index()
                .Where(c => c.Item.ShiftFactors.Count + c.Item.Interface.Count == 0)
        )
        {
            problems.Warn(
                draft.Constraints.Places[c],
                $"{Problems.Quote(constraint.Id)} has no rows in shift_factors or interfaces, so its flow is 0."
            );
        }
    }

    private static void Doubt(CaseDraft draft, string finding, Func<Resource, bool> applies)
    {
        if (
            draft
                .Resources.Items.Where(resource => resource.Status.IsOnLine() && applies(resource))
                .Select(resource => resource.Id)
                .ToList()
            is [_, ..] names
        )
        {
            draft.Problems.Warn(default, $"These resources {finding}: {Problems.List(names)}.");
        }
    }

    private static void Offers(CaseDraft draft)
    {
        var resources = draft.Resources.Items;
        int[] lacking = [.. Enumerable.Range(0, resources.Count).Where(r => NeedsOffer(draft, r))];
        if (lacking.Length == 0)
        {
            return;
        }

        if (draft.Offers.Count == 0 && resources.TrueForAll(resource => resource.Offer is null))
        {
            draft.Problems.Error(
                new(draft.Resources.Places[lacking[0]].Origin, null),
                "Offers are missing. Upload offers.csv with the case (columns resource, mw, price; "
                    + "a row for each point of a curve, such as "
                    + $"{Problems.Quote($"{resources[lacking[0]].Id},100,25")}), "
                    + "or give a MATPOWER file an mpc.gencost table."
            );
        }
        else
        {
            var names = Problems.List([.. lacking.Select(r => resources[r].Id)]);
            draft.Problems.Warn(
                default,
                "These resources can move but have no offer or output schedule, "
                    + $"so each is given a proxy offer: {names}."
            );
        }
    }

    private static bool NeedsOffer(CaseDraft draft, int r)
    {
        var resource = draft.Resources[r];
        bool Varies(TelemetryField field) => draft.Telemetry.ContainsKey((r, field));
        return resource is { Offer: null, OutputScheduleMw: null }
            && !resource.IsIntermittent()
            && !resource.IsLoad()
            && !draft.Offers.ContainsKey(r)
            && !Varies(TelemetryField.OutputScheduleMw)
            && (resource.Status.IsOnLine() || Varies(TelemetryField.Status))
            && (resource.HslMw > resource.LslMw || Varies(TelemetryField.HslMw) || Varies(TelemetryField.LslMw));
    }

    /// <summary>
    /// Walks a pair of limits through time, and reports the first moment on line at which they cross.
    /// </summary>
    private static void Ordered(CaseDraft draft, int r, Limit low, Limit high)
    {
        var resource = draft.Resources[r];
        var status = resource.Status;

        // Files often leave an off-line unit's LSL in place and set its HSL to 0.
        bool Crossed() => low.Mw > high.Mw && status.IsOnLine();
        void Refuse(Place place, string when) =>
            draft.Problems.Error(
                place,
                $"{Problems.Quote(resource.Id)} has an {low.Name} of {low.Mw} MW, "
                    + $"above its {high.Name} of {high.Mw} MW{when}.",
                ResourceTables.NameOf(low.Field),
                $"{low.Mw}",
                $"at most the {high.Name}, {high.Mw} MW"
            );

        if (Crossed())
        {
            Refuse(draft.Resources.Places[r], "");
            return;
        }

        if (
            !draft.Telemetry.ContainsKey((r, low.Field))
            && !draft.Telemetry.ContainsKey((r, high.Field))
            && !(low.Mw > high.Mw)
        )
        {
            return;
        }

        var changes = new[] { low.Field, high.Field, TelemetryField.Status }
            .SelectMany(field =>
                (draft.Telemetry.GetValueOrDefault((r, field))?.Entries ?? []).Select(entry =>
                    (Field: field, Entry: entry)
                )
            )
            .OrderBy(change => change.Entry.Ticks)
            .ToArray();
        foreach (var (i, (field, entry)) in changes.Index())
        {
            low.Mw = field == low.Field ? entry.Value : low.Mw;
            high.Mw = field == high.Field ? entry.Value : high.Mw;
            status = field == TelemetryField.Status ? (ResourceStatus)entry.Value : status;
            if (Crossed() && (i + 1 == changes.Length || changes[i + 1].Entry.Ticks > entry.Ticks))
            {
                Refuse(entry.Place, $" at {CentralTime.Label(entry.Time)}");
                return;
            }
        }
    }

    private record struct Limit(string Name, TelemetryField Field, double? Mw);
}
