using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.DayAhead;

public partial class CommitmentPage(RunStore runs, CaseStore cases)
{
    private StoredRun? run;
    private CommitmentDay? day;
    private (int Done, string? Interval)? loaded;
    private bool missing;
    private bool deriving;
    private int latest;

    [Parameter] public string Id { get; set; } = "";

    private bool IsDayAhead => run?.Options.Market == MarketKind.DayAhead;

    private string Current => Tab is "units" or "bids" ? Tab : "chart";

    private (string, string, int?)[] Tabs => [("chart", "Commitment chart", null), ("units", "Units", day?.Units.Count), ("bids", "Bids and offers", day?.Bids.Count)];

    protected override Task OnParametersSetAsync()
    {
        if (run?.Id != Id)
        {
            (run, day, loaded, missing) = (null, null, null, false);
        }

        return RefreshAsync();
    }

    private static string Percent(double? fraction) => fraction?.ToString("0.##%", null) ?? Format.None;

    // Loads may overlap; only the latest may show.
    private async Task RefreshAsync()
    {
        var ticket = ++latest;
        var current = run is { IsFinished: true } ? run : await runs.FindAsync(Id);
        (run, missing) = ticket == latest ? (current, current is null) : (run, missing);
        if (ticket == latest && IsDayAhead && current is { IntervalsDone: > 0 } && loaded != (current.IntervalsDone, IntervalText))
        {
            var reader = await runs.OpenAsync(Id);
            var read = reader.Summaries.Count == 0 ? null : await CommitmentDay.ReadAsync(reader, IntervalOr(0, reader.Summaries.Count));
            (day, loaded) = ticket == latest ? (read, (current.IntervalsDone, IntervalText)) : (day, loaded);
        }
    }

    private void SelectDay(ChangeEventArgs chosen) => Select(new() { ["interval"] = chosen.Value?.ToString() });

    private async Task DeriveAsync()
    {
        deriving = true;
        var derived = await cases.DeriveCommittedAsync(await runs.OpenAsync(Id));
        Navigation.NavigateTo(Links.Case(derived.Id));
    }

    private async Task RetryAsync()
    {
        if (run is not null)
        {
            Navigation.NavigateTo($"{Links.Run(await runs.FindOrStartAsync(run.CaseId, run.VersionId, run.Options))}/commitment");
        }
    }
}
