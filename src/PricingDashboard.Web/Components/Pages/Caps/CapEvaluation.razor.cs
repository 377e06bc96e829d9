using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

public partial class CapEvaluation(CaseStore cases, VersionStore versions, RunStore runs)
{
    private static readonly TableColumns<Row> Columns = new TableColumns<Row>()
        .Text(
            "Case",
            row => row.Child.CaseName,
            row => Links.Compare(row.Child.CaseId, [row.Parent.VersionId, row.Child.VersionId])
        )
        .Text("Status", row => (row.Pending ?? row.Child).Status.ToString(), cell: Progress)
        .With(Pair("Mean price", Format.PerMwh, outcome => outcome.MeanPrice, Format.Price))
        .Number("Change", row => row.After?.MeanPrice - row.Before?.MeanPrice, Format.PerMwh, Format.Change)
        .With(Pair("Highest LMP", Format.PerMwh, outcome => outcome.HighestLmp, Format.Price))
        .With(Pair("At cap", "intervals", outcome => outcome.IntervalsAtCap, Format.Count))
        .With(Pair("Violated", "MWh", outcome => outcome.ViolatedMwh, Format.Mw))
        .With(Pair("Short", "MWh", outcome => outcome.ShortMwh, Format.Mw));

    private IReadOnlyList<StoredCase> stored = [];
    private List<InputProblem> problems = [];
    private HashSet<string> ticked = [];
    private List<Row> rows = [];
    private ParameterVersion? parent;
    private (string Version, string? Cases) asked;

    protected override async Task OnParametersSetAsync()
    {
        if (asked != (Version.Id, Query["cases"]))
        {
            await StartAsync();
        }
    }

    private static TableColumn<Row> Pair(
        string header,
        string unit,
        Func<CapOutcome, double?> value,
        Func<double?, string> format
    ) =>
        new(
            header,
            row => row.After is null ? null : value(row.After),
            row =>
                row is { Before: { } before, After: { } after }
                    ? $"{format(value(before))} → {format(value(after))}"
                    : Format.None
        )
        {
            Unit = unit,
            Numeric = true,
            Exported = new TableColumns<Row>()
                .Number($"{header} before", row => row.Before is null ? null : value(row.Before), unit)
                .Number($"{header} after", row => row.After is null ? null : value(row.After), unit),
        };

    private void Tick(string id, bool on) => _ = on ? ticked.Add(id) : ticked.Remove(id);

    // The same choice again restarts what failed or was cancelled.
    private Task EvaluateAsync()
    {
        var ids = string.Join(',', ticked);
        return ids == asked.Cases ? StartAsync() : SetAsync("cases", ids);
    }

    private async Task StartAsync()
    {
        var version = Version;
        var request = asked = (Version.Id, Query["cases"]);
        var ids = (asked.Cases ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Distinct()
            .ToList();
        stored = await cases.ListAsync();
        var from = version.ParentId is null ? null : await versions.FindAsync(version.ParentId);
        var started = new List<Row>();
        var refused = new List<InputProblem>();
        foreach (var id in from is null ? [] : ids)
        {
            try
            {
                started.Add(
                    await ReadAsync(
                        await runs.FindOrStartAsync(id, from!.Id),
                        await runs.FindOrStartAsync(id, version.Id)
                    )
                );
            }
            catch (InputException error)
            {
                refused.AddRange(error.Problems);
            }
        }

        if (request == asked)
        {
            parent = from;
            rows = started;
            problems = refused;
            ticked = [.. started.Select(row => row.Child.CaseId)];
        }
    }

    private async Task PollAsync()
    {
        var watched = rows;
        var latest = new List<Row>();
        foreach (var row in watched)
        {
            latest.Add(row.Pending is null ? row : await ReadAsync(row.Parent.Id, row.Child.Id));
        }

        rows = rows == watched ? latest : rows;
    }

    private async Task<Row> ReadAsync(string parentRun, string childRun)
    {
        var row = new Row(await FindAsync(parentRun), await FindAsync(childRun));
        return row.Pending is null
            ? row with
            {
                Before = await OutcomeAsync(parentRun),
                After = await OutcomeAsync(childRun),
            }
            : row;

        async Task<StoredRun> FindAsync(string id) =>
            await runs.FindAsync(id) ?? throw new InputException($"There is no run '{id}'.");

        async Task<CapOutcome> OutcomeAsync(string id) => CapOutcome.Of((await runs.OpenAsync(id)).Summaries);
    }

    private sealed record Row(StoredRun Parent, StoredRun Child, CapOutcome? Before = null, CapOutcome? After = null)
    {
        /// <summary>
        /// A run that is still at work, else one that failed or was cancelled; null when both are done.
        /// </summary>
        public StoredRun? Pending =>
            new[] { Parent, Child }.Where(run => run.Status != RunStatus.Done).MinBy(run => run.IsFinished);
    }
}
