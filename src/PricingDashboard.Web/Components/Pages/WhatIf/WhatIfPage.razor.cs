using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.WhatIf;

public partial class WhatIfPage(RunStore runs, CaseStore cases)
{
    /// <summary>The server refuses a request line over 8 KB, so a longer list stays out of the link.</summary>
    private const int LongestLink = 7000;

    private string? opened;
    private StoredRun? run;
    private IntervalView? view;
    private string waiting = "";
    private ChangeDraft draft = new();
    private IReadOnlyList<CaseChange> changes = [];
    private IReadOnlyList<string> descriptions = [];
    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<InputProblem> warnings = [];
    private string name = "";
    private ElementReference nameField;
    private bool saving;
    private Task editing = Task.CompletedTask;

    [Parameter]
    public string Id { get; set; } = "";

    [SupplyParameterFromQuery(Name = "changes")]
    public string? ChangesText { get; set; }

    /// <summary>The page for a run, starting from what is selected there.</summary>
    public static string Link(
        string runId,
        int? interval,
        string? bus = null,
        string? constraint = null,
        string? resource = null
    ) =>
        QueryHelpers.AddQueryString(
            $"{Links.Run(runId)}/what-if",
            new Dictionary<string, string?>
            {
                ["interval"] = interval is null ? null : $"{interval}",
                ["bus"] = bus,
                ["constraint"] = constraint,
                ["resource"] = resource,
            }
        );

    /// <summary>A derived case beside its parent; without a version, under the comparison's default.</summary>
    public static string CompareLink(
        string parentId,
        string childId,
        string? versionId = null,
        RunOptions? options = null,
        int? interval = null
    ) =>
        QueryHelpers.AddQueryString(
            "compare",
            new Dictionary<string, string?>
            {
                ["cases"] = $"{parentId},{childId}",
                ["version"] = versionId ?? Engine.Parameters.BuiltInVersions.Default.Id,
                ["contingencies"] = options is null or { Contingencies: ContingencyScope.Listed }
                    ? null
                    : options.Contingencies.ToString().ToLowerInvariant(),
                ["time"] = options?.Time?.ToString("O"),
                ["market"] = options is { Market: MarketKind.DayAhead } ? "dayAhead" : null,
                ["interval"] = interval is null ? null : $"{interval}",
            }
        );

    protected override async Task OnParametersSetAsync()
    {
        if (opened == Id)
        {
            return;
        }

        opened = Id;
        run = null;
        view = null;
        changes = [];
        descriptions = [];
        problems = [];
        warnings = [];
        waiting = "Opening the run…";
        run = await runs.FindAsync(Id);
        if (run is not { IntervalsDone: > 0 } || await runs.OpenAsync(Id) is not { Summaries.Count: > 0 } reader)
        {
            waiting = run is null ? $"There is no run '{Id}'." : "The run has no priced interval to start from.";
            return;
        }

        draft = ChangeDraft.From(reader.Case, Bus, Constraint, Resource);
        view = await IntervalView.LoadAsync(
            reader,
            IntervalOr(Highlights.MostInteresting(reader.Summaries), reader.Summaries.Count)
        );
        if (ChangesText is { } linked)
        {
            await InTurnAsync(() => AdoptAsync(CaseChangeJson.Read(linked)));
        }
    }

    private Task AddAsync() => InTurnAsync(AddDraftAsync);

    private Task RemoveAsync(int position)
    {
        var removed = changes[position];
        return InTurnAsync(async () =>
        {
            await AdoptAsync([.. changes.Where(change => !ReferenceEquals(change, removed))]);
            UpdateLink();

            // The focused button is gone.
            await nameField.FocusAsync();
        });
    }

    private Task SaveAsync()
    {
        if (saving || run is not { } parent)
        {
            return Task.CompletedTask;
        }

        saving = true;
        return InTurnAsync(async () =>
        {
            if (draft.IsStarted)
            {
                await AddDraftAsync();
            }

            var child = await cases.DeriveAsync(parent.CaseId, name, changes);
            Navigation.NavigateTo(
                CompareLink(
                    parent.CaseId,
                    child.Id,
                    parent.VersionId,
                    parent.Options,
                    IntervalText is null ? null : view?.Summary.Index
                )
            );
        });
    }

    private async Task AddDraftAsync()
    {
        await AdoptAsync([.. changes, draft.ToChange()]);
        draft.Clear();
        UpdateLink();
    }

    /// <summary>Takes the list only if all of it fits the case.</summary>
    private async Task AdoptAsync(IReadOnlyList<CaseChange> proposed)
    {
        var source = view!.Market.Case;
        var changed = await Task.Run(() => CaseChanges.Apply(source, proposed));
        changes = proposed;
        descriptions = changed.Descriptions;
        warnings = [.. changed.Warnings.Select(warning => new InputProblem(warning))];
    }

    private void UpdateLink()
    {
        var listed = changes.Count == 0 ? null : CaseChangeJson.Write(changes);
        Select(
            new()
            {
                ["changes"] =
                    Navigation.GetUriWithQueryParameter("changes", listed).Length <= LongestLink ? listed : null,
            }
        );
    }

    // Each edit waits for the one before, so that a quick second click acts on the list that the first one left.
    private Task InTurnAsync(Func<Task> edit)
    {
        return editing = RunAsync(editing);

        async Task RunAsync(Task before)
        {
            await before;
            try
            {
                problems = [];
                await edit();
            }
            catch (InputException refusal)
            {
                problems = refusal.Problems;
                saving = false;
            }
        }
    }
}
