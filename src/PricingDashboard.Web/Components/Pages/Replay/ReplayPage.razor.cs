using Microsoft.AspNetCore.Components;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Replay;

public partial class ReplayPage(RunStore runs)
{
    private StoredRun? run;
    private (ReplayView View, int Interval, Figure Scatter)? shown;
    private bool missing;
    private bool undisclosed;
    private int latest;

    [Parameter] public string Id { get; set; } = "";

    protected override Task OnParametersSetAsync()
    {
        if (run?.Id != Id)
        {
            (run, shown, missing, undisclosed) = (null, null, false, false);
        }

        return RefreshAsync();
    }

    // Loads may overlap; only the latest may show.
    private async Task RefreshAsync()
    {
        var ticket = ++latest;
        var current = run is { IsFinished: true } ? run : await runs.FindAsync(Id);
        (run, missing) = ticket == latest ? (current, current is null) : (run, missing);
        if (current?.Status != RunStatus.Done || ticket != latest)
        {
            return;
        }

        StateHasChanged();
        if ((shown?.View ?? await Task.Run(async () => await ReplayView.OfAsync(await runs.OpenAsync(current.Id)))) is not { } view)
        {
            undisclosed |= ticket == latest;
            return;
        }

        var interval = IntervalOr(view.Runs[0].Summary.Index, view.Reader.Summaries.Count);
        var scatter = view.Scatter(await view.Reader.IntervalAsync(interval));
        shown = ticket == latest ? (view, interval, scatter) : shown;
    }

    private async Task RetryAsync()
    {
        if (run is not null)
        {
            Navigation.NavigateTo($"{Links.Run(await runs.FindOrStartAsync(run.CaseId, run.VersionId, run.Options))}/replay");
        }
    }
}
