using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>What can be judged only when every file has been read.</summary>
internal static class CaseChecks
{
    public const string NoResources =
        "The case has no resources. Add a resources table (resource, bus, lsl_mw, "
        + "hsl_mw) or a MATPOWER or PSS/E network.";

    public static bool IsNetworkAlone(CaseDraft draft) =>
        draft.Branches.Count > 0
        && HasNoOffers(draft)
        && Enumerable.Range(0, draft.Resources.Count).Any(r => NeedsOffer(draft, r));

    /// <summary>Run only on a case without other errors, which would show here again as gaps.</summary>
    public static void Completeness(CaseDraft draft, bool offersMayWait)
    {
        var problems = draft.Problems;
        if (draft.Resources.Count == 0)
        {
            problems.Error(default, NoResources);
            return;
        }

        draft.ImpliedBuses?.Report();
        if (!offersMayWait)
        {
            Offers(draft);
        }

        NearSpellings(draft, "zones", draft.Buses.Items.Select(bus => bus.Zone));
        NearSpellings(draft, "hubs", draft.Buses.Items.Select(bus => bus.Hub));
        NearSpellings(draft, "areas", draft.Buses.Items.Select(bus => bus.Area));
        NearSpellings(draft, "QSEs", draft.Resources.Items.Select(unit => unit.Qse));
        NearSpellings(draft, "kinds", draft.Resources.Items.Select(unit => unit.Kind));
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

    private static bool HasNoOffers(CaseDraft draft) =>
        draft.Offers.Count == 0 && draft.Resources.Items.TrueForAll(resource => resource.Offer is null);

    private static void NearSpellings(CaseDraft draft, string things, IEnumerable<string?> names)
    {
        var alike = names.OfType<string>().Distinct().GroupBy(name => Names.Plain(Names.Unspaced(name)));
        foreach (var spellings in alike.Where(group => group.Count() > 1))
        {
            draft.Problems.Warn(
                default,
                $"These {things} differ only in punctuation, spacing or case, and are kept apart: "
                    + $"{Problems.List([.. spellings])}. "
                    + "If they are one, spell them alike."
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

        if (HasNoOffers(draft))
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
