using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>
/// The columns of a run's tables: those of <see cref="ResultTables"/> that have a heading, and around them what only a
/// page shows, such as names, marks and the limits of SCED.
/// </summary>
public static class ResultColumns
{
    public static TableColumns<ConstraintRow> Constraints { get; } =
        new TableColumns<ConstraintRow>()
            .Text("Element", row => row.Label.Name)
            .Text("Contingency", row => row.Contingency)
            .Declared(ResultTables.Constraints, row => new(row.Label, row.Result))
            .With(AtCap<ConstraintRow>(row => row.Result.AtCap ? "At cap" : null));

    public static TableColumns<BusRow> Buses { get; } =
        BusNames<BusRow>(row => row.Bus)
            .Mw("Load", row => row.LoadMw)
            .Price("LMP", row => row.Lmp)
            .With(WithAdders<BusRow>(row => row.Price));

    public static TableColumns<PointRow> Points { get; } =
        new TableColumns<PointRow>()
            .Text("Name", row => row.Point.Name)
            .Text("Kind", row => row.Point.Kind switch
                {
                    PointKind.Zone => "Load zone",
                    PointKind.Hub => "Hub",
                    _ => "Hub average",
                })
            .Price("LMP", row => row.Lmp)
            .With(WithAdders<PointRow>(row => row.Price));

    public static TableColumns<ResourceRow> Resources { get; } =
        new TableColumns<ResourceRow>()
            .Text("Resource", row => row.Name)
            .Text("Bus", row => row.Bus.Id)
            .Text("Kind", row => row.Resource.Kind)
            .With(
                new("Status", row => row.Resource.Status.Code(), row => row.Resource.Status.Code())
                {
                    Term = "Resource status",
                }
            )
            .Mw("LDL", row => row.Limits?.Ldl)
            .Mw("Base point", row => row.BasePointMw)
            .Mw("HDL", row => row.Limits?.Hdl)
            .Price("LMP", row => row.Lmp)
            .With(Marks<ResourceRow>("Mitigated", "warning", row => row.IsMitigated ? "Mitigated" : null))
            .Text("Proxy curve", row => RuleWords.Of(row.Sced.ProxyReason))
            .Mw("LASL", row => row.Limits?.Lasl)
            .Mw("HASL", row => row.Limits?.Hasl)
            .Number("SDRAMP", row => row.Limits?.Sdramp, "MW/min", Format.Mw)
            .Number("SURAMP", row => row.Limits?.Suramp, "MW/min", Format.Mw);

    public static TableColumns<BusRow> Zones { get; } =
        new TableColumns<BusRow>()
            .Text("Zone", row => row.Bus.Id)
            .Text("Name", row => row.Bus.Name)
            .Mw("Load", row => row.LoadMw)
            .Price("MCPE", row => row.Lmp);

    public static TableColumns<ResourceRow> Portfolios { get; } =
        new TableColumns<ResourceRow>()
            .Text("Portfolio", row => row.Name)
            .Text("Zone", row => row.Bus.Id)
            .Mw("LDL", row => row.Limits?.Ldl)
            .Mw("Base point", row => row.BasePointMw)
            .Mw("HDL", row => row.Limits?.Hdl)
            .Price("MCPE", row => row.Lmp);

    public static TableColumns<UnsecuredOutage> UnsecuredOutages { get; } =
        new TableColumns<UnsecuredOutage>()
            .Declared(ResultTables.UnsecuredOutages, row => row)
            .Text("Name", row => row.Contingency.Name)
            .Text("Why SCED does not secure it", row =>
                row.Reason == UnsecuredReason.Islanding ? "It splits an island" : "It loses a unit"
            );

    private static TableColumn<ResourceRow> StateOfCharge { get; } =
        new TableColumns<ResourceRow>().Number("State of charge", row => row.SocMwh, "MWh", Format.Mw)[0];

    public static TableColumns<T> BusNames<T>(Func<T, Bus> bus) =>
        new TableColumns<T>()
            .Text("Bus", row => bus(row).Id)
            .Text("Name", row => bus(row).Name)
            .Text("Zone", row => bus(row).Zone ?? bus(row).Area)
            .Number("Voltage", row => bus(row).Kv, "kV");

    public static TableColumn<T> AtCap<T>(Func<T, string?> text) => Marks("At cap", "error", text);

    internal static TableColumns<BusRow> BusesOf(IntervalView view) =>
        WithDeclared(view.Market.Design.IsZonal ? Zones : Buses, ResultTables.Buses, view, view.Buses);

    internal static TableColumns<ResourceRow> ResourcesOf(IntervalView view)
    {
        var own = view.Market.Design.IsZonal ? Portfolios : Resources;
        var columns = WithDeclared(own, ResultTables.Resources, view, view.Resources);
        if (view.Result.Detail.EndStateOfChargeMwh.Count > 0)
        {
            columns.Insert(columns.FindIndex(column => column.Header == "HDL") + 1, StateOfCharge);
        }

        return columns;
    }

    /// <summary>The page's own columns, then the table's. The rows are in the case's order.</summary>
    internal static TableColumns<T> WithDeclared<T>(
        TableColumns<T> own,
        ResultTable<PositionRow> table,
        IntervalView view,
        IReadOnlyList<T> rows
    )
        where T : class
    {
        var interval = new ResultInterval(view.Market, view.Result);
        var positions = new Lazy<Dictionary<object, int>>(() =>
            rows.Index().ToDictionary(row => (object)row.Item, row => row.Index, ReferenceEqualityComparer.Instance)
        );
        TableColumns<T> columns = [.. own];
        return columns.Declared(table, row => new(interval, positions.Value[row]), view.Market.Design);
    }

    private static TableColumn<T> WithAdders<T>(Func<T, double?> price)
    {
        var adders = PriceComponents.Adders;
        var header = adders.Count == 1 ? "With adder" : "With adders";
        return new TableColumns<T>().Price(header, price, term: adders[0].Name)[0];
    }

    /// <summary>A column that shows its text, if any, as a mark.</summary>
    private static TableColumn<T> Marks<T>(string header, string tone, Func<T, string?> text) =>
        new(header, text, text) { Cell = row => Mark(text(row), tone) };

    private static RenderFragment Mark(string? text, string tone) =>
        builder =>
        {
            if (text is not null)
            {
                builder.OpenElement(0, "span");
                builder.AddAttribute(1, "class", $"badge {tone}");
                builder.AddContent(2, text);
                builder.CloseElement();
            }
        };
}
