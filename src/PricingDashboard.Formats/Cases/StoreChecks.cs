using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using static PricingDashboard.Engine.Cases.TelemetryField;

namespace PricingDashboard.Formats.Cases;

/// <summary>Whether what a case says of each store's energy makes sense.</summary>
internal static class StoreChecks
{
    public static void Run(CaseDraft draft)
    {
        var unknown = new List<string>();
        foreach (var (r, store) in draft.Resources.Items.Index())
        {
            RefuseAboveFull(draft, r, MinStateOfChargeMwh, store.MinStateOfChargeMwh);
            RefuseAboveFull(draft, r, StateOfChargeMwh, store.StateOfChargeMwh);
            if (store.StateOfChargeMwh < store.MinStateOfChargeMwh)
            {
                draft.Problems.Warn(
                    draft.Resources.Places[r],
                    $"{Problems.Quote(store.Id)} holds {store.StateOfChargeMwh} MWh, below its minimum of "
                        + $"{store.MinStateOfChargeMwh} MWh. It gives nothing until it has charged above that.",
                    ResourceTables.NameOf(StateOfChargeMwh)
                );
            }

            var isDescribed =
                Gives(MaxStateOfChargeMwh, store.MaxStateOfChargeMwh)
                || Gives(MinStateOfChargeMwh, store.MinStateOfChargeMwh);
            if (isDescribed && !Gives(StateOfChargeMwh, store.StateOfChargeMwh))
            {
                unknown.Add(store.Id);
            }

            bool Gives(TelemetryField field, double? stated) =>
                stated is not null || draft.Telemetry.ContainsKey((r, field));
        }

        if (unknown.Count > 0)
        {
            draft.Problems.Warn(
                default,
                "These stores have limits on their energy but no soc_mwh to start from, "
                    + $"so only their MW limit them: {Problems.List(unknown)}."
            );
        }
    }

    private static void RefuseAboveFull(CaseDraft draft, int r, TelemetryField field, double? mwh)
    {
        var store = draft.Resources[r];
        if (mwh > store.MaxStateOfChargeMwh)
        {
            var column = ResourceTables.NameOf(field);
            draft.Problems.Error(
                draft.Resources.Places[r],
                $"{Problems.Quote(store.Id)} has a {column} of {mwh}, "
                    + $"above its max_soc_mwh of {store.MaxStateOfChargeMwh}.",
                column,
                $"{mwh}",
                $"at most max_soc_mwh, {store.MaxStateOfChargeMwh} MWh"
            );
        }
    }
}
