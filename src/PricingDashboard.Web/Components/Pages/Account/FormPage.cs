using Microsoft.AspNetCore.Components;

namespace PricingDashboard.Web.Components.Pages.Account;

/// <summary>A plain form, shown again with its problem when it is refused.</summary>
public abstract class FormPage : ComponentBase
{
    [Parameter]
    public string? Problem { get; set; }

    [Parameter]
    public IFormCollection Sent { get; set; } = FormCollection.Empty;
}
