using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>What can be judged only when every file has been read.</summary>
internal static class CaseChecks
{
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
        Doubt(draft, "have an LDL above HSL, and are held at HSL", r => r.LdlMw > r.HslMw);
        Doubt(draft, "have an HDL below LSL, and the given HDL wins", r => r.HdlMw < r.LslMw);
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
}
