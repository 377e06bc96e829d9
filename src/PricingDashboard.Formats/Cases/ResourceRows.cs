using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The resources and telemetry tables.</summary>
internal static class ResourceRows
{
    public static void ReadResources(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        var bus = table["bus"];
        var name = table["name"];
        var qse = table["qse"];
        var kind = table["kind"];
        var lsl = table["lsl_mw"];
        var hsl = table["hsl_mw"];
        var fixedCost = table["fixed_cost"];
        var fields = ResourceField.In(table);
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

            var resource = draft.Resources[r];
            resource = resource with
            {
                Bus = ImpliedBuses.Refer(draft, bus.RequiredIf(isNew), table) ?? resource.Bus,
                Name = name.Text() ?? resource.Name,
                Qse = qse.Text() ?? resource.Qse,
                Kind = kind.Text() is { } fuel ? Fuels.Kind(fuel) : resource.Kind,
                FixedCost = fixedCost.Number() ?? resource.FixedCost,
            };
            lsl.RequiredIf(isNew);
            hsl.RequiredIf(isNew);
            foreach (var (entry, cell) in fields)
            {
                resource = entry.Read(cell) is { } value ? entry.Set(resource, value) : resource;
            }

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
        var fields = ResourceField.In(table);
        var bus = table["bus"];
        var name = table["name"];
        var qse = table["qse"];
        var kind = table["kind"];
        var fixedCost = table["fixed_cost"];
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

            draft.AddTime(start);
            foreach (var (entry, cell) in fields)
            {
                if (entry.Read(cell) is { } value)
                {
                    draft.TelemetryOf(r, entry.Field).Add(start, value, table.Place);
                }
            }

            var resource = draft.Resources[r];
            RefuseChange(bus, draft.Buses.Refer(bus) is { } at && at != resource.Bus);
            RefuseChange(name, Differs(name, resource.Name));
            RefuseChange(qse, Differs(qse, resource.Qse));
            RefuseChange(kind, kind.Text() is { } fuel && Fuels.Kind(fuel) != resource.Kind);
            RefuseChange(fixedCost, fixedCost.Number() is { } cost && cost != resource.FixedCost);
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

    private static bool Differs(Field cell, string? known) =>
        cell.Text() is { } text && !text.Equals(known, StringComparison.OrdinalIgnoreCase);

    private static void RefuseChange(Field cell, bool changed)
    {
        if (changed)
        {
            cell.Refuse(
                "differs from the resource's own, and this column cannot change over time: "
                    + "set it in the resources table"
            );
        }
    }
}
