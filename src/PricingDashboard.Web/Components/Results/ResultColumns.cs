using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>The columns of a run's tables.</summary>
public static class ResultColumns
{
    public static TableColumns<ConstraintRow> Constraints { get; } =
        new TableColumns<ConstraintRow>()
            .Text("Element", row => row.Label.Name)
            .Text("Contingency", row => row.Contingency)
            .Mw("Flow", row => row.Result.FlowMw)
            .Mw("Limit", row => row.Result.LimitMw)
            .Price("Shadow price", row => row.Result.ShadowPrice, Format.PerMw)
            .Price("Cap", row => row.Result.Cap, Format.PerMw)
            .Mw("Violation", row => row.Result.ViolationMw)
            .With(AtCap<ConstraintRow>(row => row.Result.AtCap ? "At cap" : null));

    public static TableColumns<BusRow> Buses { get; } =
        BusNames<BusRow>(row => row.Bus)
            .Mw("Load", row => row.LoadMw)
            .Price("LMP", row => row.Lmp)
            .Price("With adder", row => row.Price, term: "RTORPA");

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
            .Price("With adder", row => row.Price, term: "RTORPA");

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
            .Text("Contingency", row => row.Contingency.Id)
            .Text("Name", row => row.Contingency.Name)
            .Text("Why SCED does not secure it", row =>
                row.Reason == UnsecuredReason.Islanding ? "It splits an island" : "It loses a unit"
            );

    public static TableColumns<T> BusNames<T>(Func<T, Bus> bus) =>
        new TableColumns<T>()
            .Text("Bus", row => bus(row).Id)
            .Text("Name", row => bus(row).Name)
            .Text("Zone", row => bus(row).Zone ?? bus(row).Area)
            .Number("Voltage", row => bus(row).Kv, "kV");

    public static TableColumn<T> AtCap<T>(Func<T, string?> text) => Marks("At cap", "error", text);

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
