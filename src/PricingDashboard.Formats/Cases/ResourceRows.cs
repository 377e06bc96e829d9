using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The resources and telemetry tables.</summary>
internal static class ResourceRows
{
    public static void ReadResources(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        var fixedCost = table["fixed_cost"];
        var read = ResourceTables.Resources.Reader(table, draft);
        while (table.Next())
        {
            // The limits start wide, so that a cell already reported does not also put LSL above HSL.
            if (
                draft.Resources.Define(id, table.Place, key => new(key, -1, double.MinValue, double.MaxValue))
                is not var (r, isNew)
            )
            {
                continue;
            }

            var resource = read(draft.Resources[r], isNew);
            draft.Resources[r] =
                resource.Kind == ResourceKinds.Other ? resource with { Kind = KindOf(resource.Status) } : resource;
            if (!fixedCost.IsBlank)
            {
                draft.StatedFixedCosts.Add(r);
            }
        }
    }

    public static void ReadTelemetry(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var id = table["resource"];
        var given = ResourceTables
            .Resources.Columns.Where(column => column.Read is not null)
            .Select(column => (Column: column, Cell: table[column.Name]))
            .Where(pair => pair.Cell.InHeader)
            .ToArray();
        while (table.Next())
        {
            if (
                (time.Required().Time(repeated), draft.Resources.Refer(id.Required()))
                is not
                (DateTimeOffset start, int r)
            )
            {
                continue;
            }

            draft.AddTime(start, table.Place);
            foreach (var (column, cell) in given)
            {
                if (column.Telemetry is not { } telemetry)
                {
                    RefuseChange(column, cell, draft.Resources[r], draft);
                }
                else if (telemetry.Read(cell) is double value)
                {
                    draft.TelemetryOf(r, telemetry.Field).Add(start, value, table.Place);
                }
            }
        }
    }

    /// <summary>Some statuses are only for load resources, which must not be taken for generators.</summary>
    private static string KindOf(ResourceStatus status) =>
        status switch
        {
            ResourceStatus.OnClr or ResourceStatus.OnRgl => ResourceKinds.ControllableLoad,
            ResourceStatus.OnL
            or ResourceStatus.OnRl
            or ResourceStatus.OnEcl
            or ResourceStatus.OnFfrRrsL
            or ResourceStatus.OutL => ResourceKinds.NonControllableLoad,
            _ => ResourceKinds.Other,
        };

    private static void RefuseChange(CaseColumn<Resource> column, Field cell, Resource resource, CaseDraft draft)
    {
        var own = column.Member!(resource);
        var given = column.Member(column.Read!(resource, cell, draft));
        var same = given is string text
            ? text.Equals(own as string, StringComparison.OrdinalIgnoreCase)
            : Equals(given, own);
        if (!same)
        {
            cell.Refuse(
                "differs from the resource's own, and this column cannot change over time: "
                    + "set it in the resources table"
            );
        }
    }
}
