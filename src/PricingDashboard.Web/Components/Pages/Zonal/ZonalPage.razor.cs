using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Zonal;

public partial class ZonalPage(CaseStore cases) : RunAspectPage("zonal")
{
    private (RunReader Reader, IntervalView View, IReadOnlyList<DeploymentRow> Rows)? shown;
    private string description = "";

    [SupplyParameterFromQuery]
    public string? Prices { get; set; }

    [SupplyParameterFromQuery]
    public string? Congested { get; set; }

    protected override void Forget() => shown = null;

    protected override async Task LoadAsync(StoredRun run, Func<bool> isLatest)
    {
        if (run.Status != RunStatus.Done)
        {
            return;
        }

        var reader = shown?.Reader ?? await Runs.OpenAsync(run.Id);
        var about = shown is null ? (await cases.OfRunAsync(run)).Description : description;
        var interval = IntervalOr(Highlights.MostInteresting(reader.Summaries), reader.Summaries.Count);
        if (shown?.View.Summary.Index == interval)
        {
            return;
        }

        var view = await IntervalView.LoadAsync(reader, interval);
        if (isLatest())
        {
            shown = (reader, view, DeploymentRow.Of(view));
            description = about;
        }
    }

    // Typed prices and marks belong to one interval.
    private void MoveTo(int interval) =>
        Select(
            new()
            {
                ["interval"] = interval,
                ["prices"] = null,
                ["congested"] = null,
            }
        );
}
