using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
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
    private (Comparison, int, int, string?)? wanted;
    private HeadlineFigure figure = HeadlineFigure.All[0];
    private double gas = Headlines.DefaultGasPrice;

    [SupplyParameterFromQuery(Name = "case")]
    public string? CaseId { get; set; }

    [SupplyParameterFromQuery(Name = "versions")]
    public string? VersionIds { get; set; }

    [SupplyParameterFromQuery(Name = "cases")]
    public string? CaseIds { get; set; }

    [SupplyParameterFromQuery(Name = "version")]
    public string? VersionId { get; set; }

    [SupplyParameterFromQuery(Name = "figure")]
    public string? FigureKey { get; set; }

    [SupplyParameterFromQuery]
    public string? Contingencies { get; set; }

    [SupplyParameterFromQuery(Name = "market")]
    public string? MarketName { get; set; }

    [SupplyParameterFromQuery]
    public string? Time { get; set; }

    [SupplyParameterFromQuery]
    public string? Against { get; set; }

    [SupplyParameterFromQuery]
    public string? Gas { get; set; }

    [SupplyParameterFromQuery]
    public string? By { get; set; }

    [SupplyParameterFromQuery]
    public string? Curve { get; set; }

    [SupplyParameterFromQuery]
    public string? Attribute { get; set; }

    [SupplyParameterFromQuery]
    public string? Parts { get; set; }

    protected override async Task OnParametersSetAsync()
    {
        try
        {
            var asked = CompareRequest.Parse(
                CaseId,
                VersionIds,
                CaseIds,
                VersionId,
                CompareRequest.ParseOptions(Contingencies, Time, MarketName)
            );
            if (asked == request && comparison is not null)
            {
                ReadView();
                await ShowAsync();
                return;
            }

            Reset(asked);
            await ListAsync();
            await StartAsync();
        }
        catch (InputException error)
        {
            Reset(request);
            problems = error.Problems;
            await ListAsync();
        }
    }

    // A version that the link names stays listed though it does not fit, so that its picker shows what the error is
    // about.
    private async Task ListAsync()
    {
        var all = await versions.ListAsync();
        var sides = request.Sides.ToList();
        var fitting = await cases.FittingAsync(sides[0].CaseId, all);
        caseList = await cases.ListAsync();
        versionList = [.. fitting.Union(all.Where(version => sides.Exists(side => side.VersionId == version.Id)))];
    }

    private void Reset(CompareRequest asked)
    {
        request = asked;
        problems = null;
        started = [];
        comparison = null;
        shown = null;
        wanted = null;
    }

    // A mistyped gas price leaves the comparison standing, and with it the field in which to mend it.
    private void ReadView()
    {
        try
        {
            problems = null;
            figure = HeadlineFigure.Get(FigureKey);
            gas = comparison is null ? GasPrice.OrDefault(Gas) : GasPrice.OrDefault(Gas, comparison.Sides[0].Case);
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }

    private void Open(CompareRequest chosen) =>
        Navigation.NavigateTo(
            QueryHelpers.AddQueryString(
                chosen.Link,
                new Dictionary<string, string?>
                {
                    ["figure"] = FigureKey,
                    ["gas"] = Gas,
                    ["by"] = By,
                    ["curve"] = Curve,
                    ["parts"] = Parts,
                }
            )
        );

    private void Set((string Name, string? Value) field) => Select(new() { [field.Name] = field.Value });

    private string SweepLink(Comparison current)
    {
        var side = current.Sides[current.Against(Against)].Run;
        return QueryHelpers.AddQueryString(
            "sweep",
            new Dictionary<string, string?>(Links.OptionFields(request.Options))
            {
                ["case"] = side.CaseId,
                ["version"] = side.VersionId,
                ["figure"] = FigureKey,
                ["gas"] = Gas,
            }
        );
    }

    private string ReportLink(Comparison current) =>
        QueryHelpers.AddQueryString(
            "api/comparison/report",
            new Dictionary<string, string?>
            {
                ["runs"] = string.Join(',', current.Sides.Select(side => side.Run.Id)),
                ["against"] = Comparison.Letter(current.Against(Against)),
                ["interval"] = shown is null ? null : $"{shown.Index}",
                ["adder"] = shown?.WithAdder == true ? "on" : "off",
                ["figure"] = figure.Key,
                ["gasPrice"] = $"{gas}",
            }
        );

    private async Task StartAsync()
    {
        if (request is { IsComplete: true } asked)
        {
            // A mistyped second side must not leave the first one pricing.
            foreach (var (caseId, versionId) in asked.Sides)
            {
                await cases.GetAsync(caseId);
                await versions.GetAsync(versionId);
            }

            await LoadAsync(
                asked,
                await Task.WhenAll(
                    asked.Sides.Select(side => runs.FindOrStartAsync(side.CaseId, side.VersionId, asked.Options))
                )
            );
        }
    }

    private Task RefreshAsync() => LoadAsync(request, [.. started.Select(run => run.Id)]);

    private async Task LoadAsync(CompareRequest asked, string[] ids)
    {
        StoredRun[] found = [.. (await Task.WhenAll(ids.Select(id => runs.FindAsync(id)))).OfType<StoredRun>()];
        var opened =
            found.Length > 0 && found.All(run => run.Status == RunStatus.Done)
                ? await Comparison.OpenAsync(runs, ids)
                : null;
        if (ReferenceEquals(asked, request))
        {
            started = found;
            comparison = opened;
            ReadView();
            await ShowAsync();
        }
    }

    // Loads overlap while the slider moves; only the latest may show.
    private async Task ShowAsync()
    {
        if (comparison is not { Intervals.Count: > 0 } current)
        {
            return;
        }

        var view = (
            current,
            Interval: IntervalOr(current.Opening, current.Intervals.Count),
            Against: current.Against(Against),
            Adder
        );
        if (wanted != view)
        {
            wanted = view;
            var loaded = await current.IntervalAsync(view.Interval, view.Against, view.Adder);
            shown = wanted == view ? loaded : shown;
        }
    }
}
