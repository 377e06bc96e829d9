using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

public partial class ComparePage(RunStore runs, CaseStore cases, VersionStore versions)
{
    private IReadOnlyList<StoredCase> caseList = [];
    private IReadOnlyList<ParameterVersion> versionList = [];
    private CompareRequest request = CompareRequest.None;
    private IReadOnlyList<InputProblem>? problems;
    private IReadOnlyList<StoredRun> started = [];
    private Comparison? comparison;
    private ComparedInterval? shown;
    private int latest;

    [SupplyParameterFromQuery(Name = "case")] public string? CaseId { get; set; }
    [SupplyParameterFromQuery(Name = "versions")] public string? VersionIds { get; set; }
    [SupplyParameterFromQuery] public string? Contingencies { get; set; }
    [SupplyParameterFromQuery] public string? Time { get; set; }

    protected override async Task OnParametersSetAsync()
    {
        try
        {
            var asked = CompareRequest.Parse(CaseId, VersionIds, Contingencies, Time);
            if (asked == request && caseList.Count > 0 && problems is null)
            {
                await ShowAsync();
                return;
            }

            Reset(asked);
            (caseList, versionList) = (await cases.ListAsync(), await versions.ListAsync());
            await StartAsync();
        }
        catch (InputException error)
        {
            Reset(request);
            (problems, caseList, versionList) = (error.Problems, await cases.ListAsync(), await versions.ListAsync());
        }
    }

    private void Reset(CompareRequest asked) => (request, problems, started, comparison, shown) = (asked, null, [], null, null);

    private void Open(CompareRequest chosen) => Navigation.NavigateTo(Links.Compare(chosen.CaseId, chosen.Versions, chosen.Options));

    private async Task StartAsync()
    {
        if (request is { IsComplete: true, CaseId: { } caseId } asked)
        {
            // A mistyped second version must not leave the first one pricing.
            await Task.WhenAll(asked.Versions.Select(id => versions.GetAsync(id)));
            await LoadAsync(asked, await Task.WhenAll(asked.Versions.Select(id => runs.FindOrStartAsync(caseId, id, asked.Options))));
        }
    }

    private Task RefreshAsync() => LoadAsync(request, [.. started.Select(run => run.Id)]);

    private async Task LoadAsync(CompareRequest asked, string[] ids)
    {
        StoredRun[] found = [.. (await Task.WhenAll(ids.Select(id => runs.FindAsync(id)))).OfType<StoredRun>()];
        var readers = found.All(run => run.Status == RunStatus.Done) ? await Task.WhenAll(ids.Select(id => runs.OpenAsync(id))) : [];
        var opened = readers.Length == 0 ? null : new Comparison(readers, await MapGrid.OfAsync(readers[0].Case));
        if (ReferenceEquals(asked, request))
        {
            (started, comparison) = (found, opened);
            await ShowAsync();
        }
    }

    // Loads overlap while the slider moves; only the latest may show.
    private async Task ShowAsync()
    {
        if (comparison is not { } current)
        {
            return;
        }

        var (ticket, interval) = (++latest, IntervalOr(current.Opening, current.Intervals.Count));
        var withAdder = current.HasAdder && (Adder is null ? current.HasSameLmps : Adder == "on");
        if (shown?.Index != interval || shown.WithAdder != withAdder)
        {
            var sides = await Task.WhenAll(current.Sides.Select(side => IntervalView.LoadAsync(side, interval)));
            shown = ticket == latest && current == comparison ? new(sides, withAdder) : shown;
        }
    }
}
