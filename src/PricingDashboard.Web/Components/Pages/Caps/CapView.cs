using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Web.Components.Pages.Caps;

/// <summary>One tab of the workbench.</summary>
public abstract class CapView : ComponentBase
{
    [Parameter, EditorRequired]
    public ParameterVersion Version { get; set; } = null!;

    [Parameter, EditorRequired]
    public CapQuery Query { get; set; } = null!;

    [Parameter]
    public EventCallback<CapQuery> OnChange { get; set; }

    protected Task SetAsync(string key, object? value) => OnChange.InvokeAsync(Query.With(key, value?.ToString()));
}
