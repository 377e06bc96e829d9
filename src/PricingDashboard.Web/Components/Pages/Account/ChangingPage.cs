using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Pages.Account;

/// <summary>A list that is read again after each change to it.</summary>
public abstract class ChangingPage : ComponentBase
{
    protected IReadOnlyList<InputProblem>? Problems { get; private set; }

    protected abstract Task LoadAsync();

    protected override Task OnInitializedAsync() => LoadAsync();

    protected async Task ChangeAsync(Func<Task> change)
    {
        try
        {
            Problems = null;
            await change();
            await LoadAsync();
        }
        catch (InputException refusal)
        {
            Problems = refusal.Problems;
        }
    }
}
