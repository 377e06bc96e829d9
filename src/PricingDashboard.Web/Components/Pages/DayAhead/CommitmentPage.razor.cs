using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.DayAhead;

public partial class CommitmentPage(CaseStore cases) : RunAspectPage("commitment")
{
    private CommitmentDay? day;
    private (int Done, string? Interval)? loaded;
    private bool deriving;

    private bool IsDayAhead => Run?.Options.Market == MarketKind.DayAhead;

    private string Current => Tabs.FirstOrDefault(tab => tab.Key == Tab, Tabs[0]).Key;

    private (string Key, string Title, int? Count)[] Tabs =>
        [
            ("chart", "Commitment chart", null),
            ("units", "Units", day?.Units.Count),
            ("bids", "Bids and offers", day?.Bids.Count),
            .. day?.ServiceOnly.Count > 0
                ? [("services", "Service-only offers", day.ServiceOnly.Count)]
                : Array.Empty<(string, string, int?)>(),
        ];

    protected override void Forget()
    {
        day = null;
        loaded = null;
    }

    private static string Percent(double? fraction) => fraction?.ToString("0.##%", null) ?? Format.None;

    protected override async Task LoadAsync(StoredRun run, Func<bool> isLatest)
    {
        if (IsDayAhead && run is { IntervalsDone: > 0 } && loaded != (run.IntervalsDone, IntervalText))
        {
            var reader = await Runs.OpenAsync(Id);
            var read =
                reader.Summaries.Count == 0
                    ? null
                    : await CommitmentDay.ReadAsync(reader, IntervalOr(0, reader.Summaries.Count));
            if (isLatest())
            {
                day = read;
                loaded = (run.IntervalsDone, IntervalText);
            }
        }
    }

    private void SelectDay(ChangeEventArgs chosen) => Select(new() { ["interval"] = chosen.Value?.ToString() });

    private async Task DeriveAsync()
    {
        deriving = true;
        var derived = await cases.DeriveCommittedAsync(await Runs.OpenAsync(Id));
        Navigation.NavigateTo(Links.Case(derived.Id));
    }
}
