using Microsoft.AspNetCore.Components;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Results;

/// <summary>A page below a run, such as /runs/{id}/settlement: it follows the run until it finishes.</summary>
public abstract class RunAspectPage(string aspect) : ResultPage
{
    private int latest;

    [Parameter]
    public string Id { get; set; } = "";

    [Inject]
    protected RunStore Runs { get; set; } = null!;

    protected StoredRun? Run { get; private set; }
    protected bool IsMissing { get; private set; }

    /// <summary>Drops what was loaded for another run.</summary>
    protected abstract void Forget();

    /// <summary>
    /// Loads overlap while the slider moves, so a load may show its result only while <paramref name="isLatest"/>
    /// holds.
    /// </summary>
    protected abstract Task LoadAsync(StoredRun run, Func<bool> isLatest);

    protected override Task OnParametersSetAsync()
    {
        if (Run?.Id != Id)
        {
            Run = null;
            IsMissing = false;
            Forget();
        }

        return RefreshAsync();
    }

    protected async Task RefreshAsync()
    {
        var ticket = ++latest;
        var current = Run is { IsFinished: true } ? Run : await Runs.FindAsync(Id);
        if (ticket == latest)
        {
            Run = current;
            IsMissing = current is null;
            StateHasChanged();
            await (current is null ? Task.CompletedTask : LoadAsync(current, () => ticket == latest));
        }
    }

    protected async Task RetryAsync()
    {
        if (Run is not null)
        {
            Navigation.NavigateTo($"{Links.Run(await Runs.PriceAgainAsync(Run))}/{aspect}");
        }
    }
}
