using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Zonal;

public partial class ZonalPage(RunStore runs, CaseStore cases)
{
    private StoredRun? run;
    private (RunReader Reader, IntervalView View, IReadOnlyList<DeploymentRow> Rows)? shown;
    private string description = "";
    private bool missing;
    private int latest;

    [Parameter] public string Id { get; set; } = "";

    [SupplyParameterFromQuery] public string? Prices { get; set; }
    [SupplyParameterFromQuery] public string? Congested { get; set; }

    protected override Task OnParametersSetAsync()
    {
        if (run?.Id != Id)
        {
            (run, shown, missing) = (null, null, false);
        }

        return RefreshAsync();
    }

    // Loads overlap while the slider moves; only the latest may show.
    private async Task RefreshAsync()
    {
        var ticket = ++latest;
        var current = run is { IsFinished: true } ? run : await runs.FindAsync(Id);
        (run, missing) = ticket == latest ? (current, current is null) : (run, missing);
        if (current?.Status != RunStatus.Done)
        {
            return;
        }

        var reader = shown?.Reader ?? await runs.OpenAsync(current.Id);
        var about = shown is null ? (await cases.FindAsync(current.CaseId))?.Description ?? "" : description;
        var interval = IntervalOr(Highlights.MostInteresting(reader.Summaries), reader.Summaries.Count);
        if (shown?.View.Summary.Index != interval && await IntervalView.LoadAsync(reader, interval) is var view && ticket == latest)
        {
            (shown, description) = ((reader, view, DeploymentRow.Of(view)), about);
        }
    }

    // Typed prices and marks belong to one interval.
    private void MoveTo(int interval) => Select(new() { ["interval"] = interval, ["prices"] = null, ["congested"] = null });

    private async Task RetryAsync()
    {
        if (run is not null)
        {
            Navigation.NavigateTo($"{Links.Run(await runs.FindOrStartAsync(run.CaseId, run.VersionId, run.Options))}/zonal");
        }
    }
}
