using Microsoft.AspNetCore.Components;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>A page whose selection lives in its URL, so that every view is a link.</summary>
public abstract class ResultPage : ComponentBase
{
    /// <summary>From 0. Text, so that a mistyped link still opens.</summary>
    [SupplyParameterFromQuery(Name = "interval")]
    public string? IntervalText { get; set; }

    [SupplyParameterFromQuery]
    public string? Bus { get; set; }

    [SupplyParameterFromQuery]
    public string? Constraint { get; set; }

    [SupplyParameterFromQuery]
    public string? Resource { get; set; }

    [SupplyParameterFromQuery]
    public string? Tab { get; set; }

    /// <summary>"on" or "off": whether maps show the price with its adders.</summary>
    [SupplyParameterFromQuery]
    public string? Adder { get; set; }

    [Inject]
    protected NavigationManager Navigation { get; set; } = null!;

    protected int IntervalOr(int opening, int count) =>
        Math.Clamp(int.TryParse(IntervalText, out var interval) ? interval : opening, 0, count - 1);

    protected void SelectInterval(int interval) => Select(new() { ["interval"] = interval });

    protected void SelectTab(string tab) => Select(new() { ["tab"] = tab });

    protected void SelectAdder(bool on) => Select(new() { ["adder"] = on ? "on" : "off" });

    protected void SelectBus(string? bus) =>
        Select(
            new()
            {
                ["bus"] = bus,
                ["constraint"] = null,
                ["resource"] = null,
            }
        );

    protected void SelectConstraint(string? constraint) =>
        Select(
            new()
            {
                ["constraint"] = constraint == Constraint ? null : constraint,
                ["bus"] = null,
                ["resource"] = null,
            }
        );

    /// <summary>Its bus stays marked on the map once the resource is closed.</summary>
    protected void SelectResource(ResourceRow? row) =>
        Select(
            new()
            {
                ["resource"] = row?.Resource.Id == Resource ? null : row?.Resource.Id,
                ["bus"] = row?.Bus.Id ?? Bus,
                ["constraint"] = null,
            }
        );

    protected void Select(Dictionary<string, object?> changes) => Navigation.SetQuery(changes);
}
