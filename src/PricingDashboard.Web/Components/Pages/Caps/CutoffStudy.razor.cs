using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

public sealed partial class CutoffStudy(CaseStore cases, RunStore runs) : IDisposable
{
    private static readonly TableColumns<CutoffEffect> EffectColumns = new TableColumns<CutoffEffect>()
        .Number("Cutoff", row => row.Cutoff, "MW/MW", term: "Shift-factor cutoff")
        .Number("Binding", row => row.Summary.BindingCount)
        .Mw("Largest flow error", row => row.LargestFlowErrorMw)
        .Mw("Largest true overload", row => row.LargestTrueOverloadMw)
        .Mw("Redispatch", row => row.RedispatchMw)
        .Price("System lambda", row => row.Summary.SystemLambda)
        .Price("Load-weighted LMP", row => row.Summary.LoadWeightedLmp)
        .Price("Largest LMP change", row => row.LargestLmpChange)
        .Price("Offer cost", row => row.Summary.Cost, "$/h");

    private IReadOnlyList<StoredCase> stored = [];
    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<CutoffEffect> effects = [];
    private TableColumns<ConstraintResult> flowColumns = [];
    private CancellationTokenSource? work;
    private (string? Case, string Version, string? Interval, double Extra) asked;
    private StoredRun? run;
    private RunReader? reader;
    private bool busy;

    // A key of its own, so that looking at a cutoff does not change the one that the calculator saves.
    private CapField Cutoff => CapField.Cutoff(Version.Parameters.ShiftFactorCutoff) with { Key = "at" };

    private CutoffEffect? Chosen => effects.FirstOrDefault(effect => effect.Cutoff == Query.Number(Cutoff));

    private int Interval =>
        int.TryParse(Query["interval"], out var interval)
            ? Math.Clamp(interval, 0, reader!.Summaries.Count - 1)
            : Highlights.MostInteresting(reader!.Summaries);

    public void Dispose()
    {
        work?.Cancel();
        work?.Dispose();
        work = null;
    }

    protected override async Task OnInitializedAsync() => stored = await cases.ListAsync();

    protected override async Task OnParametersSetAsync()
    {
        var cutoff = Query.Number(Cutoff);
        var wanted = (
            Query["case"],
            Version.Id,
            Query["interval"],
            CutoffEffect.UsualCutoffs.Contains(cutoff) ? 0 : cutoff
        );
        if (!asked.Equals(wanted))
        {
            if ((asked.Case, asked.Version) != (Query["case"], Version.Id))
            {
                run = null;
                reader = null;
                effects = [];
            }

            asked = wanted;
            await StudyAsync();
        }
    }

    private async Task PollAsync()
    {
        if (run is { } watched && await runs.FindAsync(watched.Id) is { } latest && run?.Id == latest.Id)
        {
            run = latest;
            if (latest.Status == RunStatus.Done)
            {
                await StudyAsync();
            }
        }
    }

    private async Task StudyAsync()
    {
        Dispose();
        var cancellation = (work = new()).Token;
        problems = Query.Problems(Cutoff);
        busy = true;
        try
        {
            if (asked.Case is not null && problems.Count == 0)
            {
                await PriceAsync(asked.Case, cancellation);
            }
        }
        catch (Exception error) when (error is InputException or PricingException or OperationCanceledException)
        {
            if (!cancellation.IsCancellationRequested)
            {
                problems = [new(error.Message)];
                effects = [];
            }
        }

        // A later request, if there is one, is still at work.
        busy &= cancellation.IsCancellationRequested;
    }

    private async Task PriceAsync(string caseId, CancellationToken cancellation)
    {
        var found = run
            ?? await runs.FindAsync(
                await runs.FindOrStartAsync(caseId, Version.Id, cancellation: cancellation),
                cancellation
            );
        var opened = found?.Status == RunStatus.Done ? await runs.OpenAsync(found.Id, cancellation) : null;
        cancellation.ThrowIfCancellationRequested();
        run = found;
        reader = opened;
        if (opened is null)
        {
            return;
        }

        StateHasChanged();
        var interval = Interval;
        var cutoffs = CutoffEffect.UsualCutoffs.Append(asked.Extra);
        var before = interval == 0 ? null : await opened.IntervalAsync(interval - 1, cancellation);
        var market = opened.Market.InForceAt(opened.Summaries[interval]);
        var studied = await Task.Run(
            () => CutoffEffect.Study(market, interval, before, cutoffs, cancellation),
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        effects = studied;
        flowColumns = new TableColumns<ConstraintResult>()
            .Text("Constraint", row => opened.Market.Describe(row.Key).Name)
            .Text("Contingency", row => opened.Market.Describe(row.Key).ContingencyName)
            .Mw("Limit", row => row.LimitMw)
            .Mw("Optimised flow", row => row.FlowMw)
            .Mw("True flow", row => row.TrueFlowMw)
            .Number("True less optimised", row => row.TrueFlowMw - row.FlowMw, "MW", Format.Change)
            .Price("Shadow price", row => row.ShadowPrice, Format.PerMw);
    }
}
