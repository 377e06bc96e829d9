using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Cases;

internal sealed record CaseTable(string Title, int Count, RenderFragment Content)
{
    public string Key => Title.ToLowerInvariant().Replace(' ', '_');
}

/// <summary>
/// A case as the engine holds it, table by table, so that a user can check what the files were taken to mean.
/// </summary>
internal static class CaseTables
{
    /// <summary>A year of bus loads has millions.</summary>
    public const int MostRows = 100_000;

    public static IReadOnlyList<CaseTable> Of(MarketCase source) =>
        [.. Grid(source).Concat(Market(source)).Concat(ServiceTables.Of(source)).Where(table => table.Count > 0)];

    private static IEnumerable<CaseTable> Grid(MarketCase source)
    {
        yield return Table("Buses", source.Buses, columns =>
            columns
                .Text("Bus", bus => bus.Id)
                .Text("Name", bus => bus.Name)
                .Number("Voltage", bus => bus.Kv, "kV")
                .Mw("Load", bus => bus.LoadMw)
                .Text("Area", bus => bus.Area)
                .Text("Zone", bus => bus.Zone)
                .Text("Hub", bus => bus.Hub)
                .Number("Latitude", bus => bus.Latitude, "°", Degrees)
                .Number("Longitude", bus => bus.Longitude, "°", Degrees)
                .Text("In service", bus => YesNo(bus.InService))
        );
        yield return Table("Branches", source.Branches, columns =>
            columns
                .Text("Branch", line => line.Id)
                .Text("Name", line => line.Name)
                .Text("From", line => source.Buses[line.From].Id)
                .Text("To", line => source.Buses[line.To].Id)
                .Number("Reactance", line => line.ReactancePu, "pu")
                .Mw("Normal", line => line.NormalMw)
                .Mw("Emergency", line => line.EmergencyMw)
                .Number("Tap", line => line.Tap)
                .Number("Shift", line => line.ShiftDeg, "°")
                .Price("Cap", line => line.Cap, Format.PerMw)
                .Text("In service", line => YesNo(line.InService))
                .Text("Competitive", line => YesNo(line.Competitive))
        );
        yield return Table("Contingencies", source.Contingencies, columns =>
            columns
                .Text("Contingency", outage => outage.Id)
                .Text("Name", outage => outage.Name)
                .Text("Branches lost", outage =>
                    string.Join(", ", outage.Branches.Select(line => source.Branches[line].Id))
                )
                .Text("Resources lost", outage =>
                    string.Join(", ", outage.Resources.Select(unit => source.Resources[unit].Id))
                )
        );
        yield return Table("Constraints", source.Constraints, columns =>
            columns
                .Text("Constraint", limit => limit.Id)
                .Text("Kind", limit => limit.Kind.ToString())
                .Mw("Limit", limit => limit.LimitMw)
                .Number("Voltage", limit => limit.Kv, "kV")
                .Price("Cap", limit => limit.Cap, Format.PerMw)
                .Text("Competitive", limit => YesNo(limit.Competitive))
        );
        yield return Table(
            "Shift factors",
            source.Constraints.SelectMany(limit => limit.ShiftFactors, (limit, factor) => (limit, factor)),
            columns =>
                columns
                    .Text("Constraint", row => row.limit.Id)
                    .Text("Bus", row => source.Buses[row.factor.Bus].Id)
                    .Number("Shift factor", row => row.factor.Value)
        );
        yield return Table(
            "Interfaces",
            source.Constraints.SelectMany(limit => limit.Interface, (limit, part) => (limit, part)),
            columns =>
                columns
                    .Text("Constraint", row => row.limit.Id)
                    .Text("Branch", row => source.Branches[row.part.Branch].Id)
                    .Number("Weight", row => row.part.Weight)
        );
    }

    private static IEnumerable<CaseTable> Market(MarketCase source)
    {
        IEnumerable<(DateTimeOffset? Time, T Value)> Timed<T>(Series<T> series) =>
            series.Intervals.Select(interval => (DateTimeOffset?)source.Times[interval]).Zip(series.Values);

        yield return Table("Resources", source.Resources, columns =>
            columns
                .Text("Resource", unit => unit.Id)
                .Text("Name", unit => unit.Name)
                .Text("Bus", unit => source.Buses[unit.Bus].Id)
                .Text("QSE", unit => unit.Qse)
                .Text("Kind", unit => unit.Kind)
                .Text("Status", unit => unit.Status.Code())
                .Mw("LSL", unit => unit.LslMw)
                .Mw("HSL", unit => unit.HslMw)
                .Mw("Output", unit => unit.OutputMw)
                .Number("Ramp up", unit => unit.RampUpMwMin, "MW/min", Format.Mw)
                .Number("Ramp down", unit => unit.RampDownMwMin, "MW/min", Format.Mw)
                .Mw("Reg-Up", unit => unit.RegUpMw)
                .Mw("Reg-Down", unit => unit.RegDownMw)
                .Mw("RRS", unit => unit.RrsMw)
                .Mw("ECRS", unit => unit.EcrsMw)
                .Mw("Non-Spin", unit => unit.NonSpinMw)
                .Mw("LDL", unit => unit.LdlMw)
                .Mw("HDL", unit => unit.HdlMw)
                .Mw("Output schedule", unit => unit.OutputScheduleMw)
                .Number("Cold start", unit => unit.ColdStartMin, "min")
                .Mw("Combined cycle", unit => unit.CombinedCycle30MinMw, "RTOFFCCH")
                .Number("State of charge", unit => unit.StateOfChargeMwh, "MWh")
                .Number("When full", unit => unit.MaxStateOfChargeMwh, "MWh", term: "State of charge")
                .Price("Mitigated cap", unit => unit.MitigatedCap)
                .Price("Mitigated floor", unit => unit.MitigatedFloor)
                .Price("Fixed cost", unit => unit.FixedCost == 0 ? null : unit.FixedCost, "$/h")
        );

        IEnumerable<(string Id, DateTimeOffset? Time, OfferCurve? Curve)> curves = source
            .Resources.Select(unit => (unit.Id, (DateTimeOffset?)null, unit.Offer))
            .Concat(
                source.Offers.SelectMany(
                    offer => Timed(offer.Curves),
                    (offer, at) => (source.Resources[offer.Resource].Id, at.Time, (OfferCurve?)at.Value)
                )
            );
        yield return Table(
            "Offers",
            curves.SelectMany(offer => offer.Curve?.Points ?? [], (offer, point) => (offer, point)),
            columns =>
                columns
                    .Text("Resource", row => row.offer.Id)
                    .Time("From", row => row.offer.Time)
                    .Mw("Output", row => row.point.Mw)
                    .Price("Price", row => row.point.Price)
        );
        yield return Table(
            "Loads",
            source.Loads.SelectMany(load => Timed(load.Mw), (load, at) => (load, at)),
            columns =>
                columns
                    .Time("From", row => row.at.Time)
                    .Text("Area", row => row.load.Area)
                    .Text("Bus", row => row.load.Bus is { } bus ? source.Buses[bus].Id : null)
                    .Mw("Load", row => row.at.Value)
        );
        yield return Table(
            "Telemetry",
            source.Telemetry.SelectMany(series => Timed(series.Values), (series, at) => (series, at)),
            columns =>
                columns
                    .Time("From", row => row.at.Time)
                    .Text("Resource", row => source.Resources[row.series.Resource].Id)
                    .Text("Field", row => row.series.Field.ToString())
                    .Text("Value", row =>
                        row.series.Field == TelemetryField.Status
                            ? ((ResourceStatus)row.at.Value).Code()
                            : Format.Number(row.at.Value)
                    )
        );
    }

    private static string Degrees(double? value) => value is null ? Format.None : $"{value:0.0000}";

    private static string YesNo(bool value) => value ? "Yes" : "No";

    internal static CaseTable Table<T>(
        string title,
        IEnumerable<T> rows,
        Func<TableColumns<T>, TableColumns<T>> declare
    )
    {
        var items = new Lazy<List<T>>(() => [.. rows.Take(MostRows)]);

        // Most cases leave most optional columns blank.
        var columns = new Lazy<List<TableColumn<T>>>(() =>
            declare([]).FindAll(column => items.Value.Exists(row => column.Value(row) is not (null or "")))
        );
        return new(title, rows.Count(), builder =>
        {
            builder.OpenComponent<DataTable<T>>(0);
            builder.AddComponentParameter(1, nameof(DataTable<T>.Items), items.Value);
            builder.AddComponentParameter(2, nameof(DataTable<T>.Columns), columns.Value);
            builder.AddComponentParameter(3, nameof(DataTable<T>.Label), title);
            builder.AddComponentParameter(4, nameof(DataTable<T>.PageSize), 20);
            builder.CloseComponent();
        });
    }
}
