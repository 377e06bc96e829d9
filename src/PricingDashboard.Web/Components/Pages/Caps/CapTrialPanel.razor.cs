using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

public partial class CapTrialPanel(CaseStore cases, RunStore runs)
{
    private static readonly TableColumns<Row> Columns = new TableColumns<Row>()
        .Text("Case", row => row.Name)
        .Price("Mean price", row => row.Outcome.MeanPrice)
        .Price("Highest LMP", row => row.Outcome.HighestLmp)
        .Number("At cap", row => row.Outcome.IntervalsAtCap, "intervals")
        .Number("Violated", row => row.Outcome.ViolatedMwh, "MWh", Format.Mw)
        .Number("Short", row => row.Outcome.ShortMwh, "MWh", Format.Mw);

    private IReadOnlyList<CaseChange> caps = [];
    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<Row> outcomes = [];
    private (StoredRun Original, StoredRun Trial)? sides;
    private bool starting;

    [Parameter, EditorRequired]
    public StoredRun Run { get; set; } = null!;

    [Parameter, EditorRequired]
    public IrresolvableStudy Study { get; set; } = null!;

    [Parameter, EditorRequired]
    public CapQuery Query { get; set; } = null!;

    [Parameter]
    public EventCallback<CapQuery> OnChange { get; set; }

    private bool HasLaterCaps => !Study.Changes(TriedCap.First).SequenceEqual(Study.Changes(TriedCap.Last));

    /// <summary>A run that is still at work, else one that failed or was cancelled.</summary>
    private StoredRun? Pending =>
        sides is var (original, trial)
            ? new[] { original, trial }.Where(run => run.Status != RunStatus.Done).MinBy(run => run.IsFinished)
            : null;

    protected override Task OnParametersSetAsync() => ReadAsync();

    private static string CompareLink(StoredRun original, StoredRun trial) =>
        new CompareRequest(true, trial.VersionId, $"{original.CaseId},{trial.CaseId}", trial.Options).Link;

    private Task PickAsync(ChangeEventArgs picked) =>
        OnChange.InvokeAsync(Query.WithoutTrial().With("tried", picked.Value as string));

    private async Task TryAsync()
    {
        if (starting)
        {
            return;
        }

        starting = true;
        try
        {
            var trial = await CapTrial.StartAsync(cases, runs, Run, caps);
            await OnChange.InvokeAsync(Query.With("trial", trial.RunId).With("original", trial.OriginalRunId));
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }

        starting = false;
    }

    private async Task ReadAsync()
    {
        var query = Query;
        try
        {
            caps = Study.Changes(IrresolvableFields.Tried(query["tried"]));
            (StoredRun Original, StoredRun Trial)? found = query["trial"] is { } id
                ? (await runs.GetAsync(query["original"] ?? Run.Id), await runs.GetAsync(id))
                : null;
            Row[] rows = found is ({ Status: RunStatus.Done } original, { Status: RunStatus.Done } trial)
                ? [await RowAsync("Original", original), await RowAsync("With the caps", trial)]
                : [];
            if (query == Query)
            {
                sides = found;
                outcomes = rows;
                problems = [];
            }
        }
        catch (Exception error) when (error is InputException or NotFoundException)
        {
            sides = null;
            outcomes = [];
            problems = [new(error.Message)];
        }
    }

    private async Task<Row> RowAsync(string name, StoredRun run) =>
        new(name, CapOutcome.Of((await runs.OpenAsync(run.Id)).Summaries));

    private sealed record Row(string Name, CapOutcome Outcome);
}
