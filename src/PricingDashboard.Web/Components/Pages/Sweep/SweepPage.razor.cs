using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Sweep;

public partial class SweepPage(StudyStore studies, CaseStore cases, VersionStore versions, NavigationManager navigation)
{
    private IReadOnlyList<StoredCase> caseList = [];
    private IReadOnlyList<ParameterVersion> versionList = [];
    private IReadOnlyList<InputProblem>? problems;
    private SweepFields form = new();
    private HeadlineFigure figure = HeadlineFigure.All[0];
    private Study? study;
    private ParameterVersion? swept;
    private IReadOnlyList<SweepPoint> points = [];
    private Figure chart = new([]);

    [SupplyParameterFromQuery(Name = "case")]
    public string? CaseId { get; set; }

    [SupplyParameterFromQuery(Name = "version")]
    public string? VersionId { get; set; }

    [SupplyParameterFromQuery(Name = "parameter")]
    public string? ParameterKey { get; set; }

    [SupplyParameterFromQuery(Name = "figure")]
    public string? FigureKey { get; set; }

    [SupplyParameterFromQuery]
    public string? From { get; set; }

    [SupplyParameterFromQuery]
    public string? To { get; set; }

    [SupplyParameterFromQuery]
    public string? Steps { get; set; }

    [SupplyParameterFromQuery]
    public string? Gas { get; set; }

    [SupplyParameterFromQuery]
    public string? Contingencies { get; set; }

    [SupplyParameterFromQuery(Name = "market")]
    public string? MarketName { get; set; }

    [SupplyParameterFromQuery]
    public string? Time { get; set; }

    private MarketParameters Rules =>
        (versionList.FirstOrDefault(version => version.Id == form.Version) ?? BuiltInVersions.Default).Parameters;
    private IEnumerable<NumberParameter> Choices => ParameterSweep.Choices(Rules);
    private NumberParameter? Chosen => Choices.FirstOrDefault(choice => choice.Key == form.Parameter);

    protected override Task OnParametersSetAsync() => LoadAsync();

    private static TableColumns<SweepPoint> Columns(ParameterSweep sweep) =>
        HeadlineFigure.All.Aggregate(
            new TableColumns<SweepPoint>().Number(sweep.Parameter.Label, point => point.Value, sweep.Parameter.Unit),
            (columns, each) =>
                columns.Number(
                    each.Label,
                    point => each.Of(point.Totals),
                    each.Unit,
                    value => Amounts.Full(value ?? double.NaN, each.Unit)
                )
        );

    private static string Preferred(IReadOnlyList<ParameterVersion> fitting, string? id) =>
        (
            fitting.FirstOrDefault(version => version.Id == id)
            ?? fitting.FirstOrDefault(version => version.Id == BuiltInVersions.Default.Id)
            ?? fitting[0]
        ).Id;

    private async Task LoadAsync()
    {
        caseList = await cases.ListAsync();
        problems = null;
        var caseId = CaseId
            ?? (caseList.FirstOrDefault(stored => stored.Id == Showcase.Texas) ?? caseList.ElementAtOrDefault(0))?.Id;
        var all = await versions.ListAsync();
        var fitting = await cases.FittingAsync(caseId, all);
        versionList = [.. fitting.Union(all.Where(version => version.Id == VersionId))];
        form = new()
        {
            Case = caseId,
            Version = VersionId ?? Preferred(fitting, null),
            Parameter = ParameterKey,
            From = From,
            To = To,
            Steps = Steps ?? $"{ParameterSweep.DefaultSteps}",
            Gas = Gas ?? $"{Headlines.DefaultGasPrice}",
        };
        try
        {
            figure = HeadlineFigure.Get(FigureKey);
            swept = await versions.GetAsync(form.Version);
            if ((From ?? To) is null)
            {
                study = null;
                PickParameter(ParameterKey);
                return;
            }

            study = await studies.FindOrStartAsync(
                form.Request(swept.Parameters, CompareRequest.ParseOptions(Contingencies, Time, MarketName))
            );
            Show(study);
        }
        catch (InputException error)
        {
            study = null;
            problems = error.Problems;
        }
    }

    private async Task PickCaseAsync(string id)
    {
        form.Case = id;
        var fitting = await cases.FittingAsync(id, await versions.ListAsync());
        if (form.Case == id)
        {
            versionList = fitting;
            PickVersion(Preferred(fitting, form.Version));
        }
    }

    private void PickVersion(string id)
    {
        form.Version = id;
        if (Chosen is null)
        {
            PickParameter(null);
        }
    }

    private void PickParameter(string? key)
    {
        var chosen = Choices.FirstOrDefault(choice => choice.Key == (key ?? "ordc.voll")) ?? Choices.First();
        var (from, to) = ParameterSweep.Around(chosen, Rules);
        form.Parameter = chosen.Key;
        form.From = $"{from}";
        form.To = $"{to}";
    }

    private void PickFigure(string key) => navigation.SetQuery(new() { ["figure"] = key });

    private void Submit() =>
        navigation.SetQuery(
            new()
            {
                ["case"] = form.Case,
                ["version"] = form.Version,
                ["parameter"] = form.Parameter,
                ["from"] = form.From,
                ["to"] = form.To,
                ["steps"] = form.Steps,
                ["gas"] = form.Gas,
            },
            replace: false
        );

    private void Show(Study latest)
    {
        study = latest.Request.Id == study?.Request.Id ? latest : study;
        if (study is { Status: RunStatus.Done, Request.Design: ParameterSweep sweep } && swept is not null)
        {
            points = [.. sweep.Values.Zip(study.Results, (value, totals) => new SweepPoint(value, totals))];
            chart = Draw(sweep, swept);
        }
    }

    private Figure Draw(ParameterSweep sweep, ParameterVersion version)
    {
        var parameter = sweep.Parameter;
        var y = points.Select(point => Math.Round(figure.Of(point.Totals), 2));
        double[] own =
            parameter.Get(version.Parameters) is double value
            && value >= sweep.Values.Min()
            && value <= sweep.Values.Max()
                ? [value]
                : [];
        var line = new
        {
            x = sweep.Values,
            y,
            mode = "lines+markers",
            marker = new { size = 7 },
            hovertemplate = $"%{{x:,}}: <b>%{{y:,.2f}}</b> {figure.Unit}<extra></extra>",
        };
        return new(
            [line],
            new
            {
                margin = new { b = 40 },
                xaxis = new
                {
                    title = new { text = $"{parameter.Label}, {parameter.Unit}".TrimEnd(',', ' ') },
                    tickformat = ",~f",
                },
                yaxis = new { title = new { text = figure.Unit }, tickformat = ",~f" },
                shapes = own.Select(x => new
                {
                    type = "line",
                    x0 = x,
                    x1 = x,
                    yref = "paper",
                    y0 = 0,
                    y1 = 1,
                    line = new
                    {
                        color = "var(--muted)",
                        width = 1,
                        dash = "dot",
                    },
                }),
                annotations = own.Select(x => new
                {
                    x,
                    y = 1,
                    yref = "paper",
                    yanchor = "bottom",
                    showarrow = false,
                    text = Figure.Encode(version.Name),
                }),
            }
        );
    }

    private sealed record SweepPoint(double Value, Headlines Totals);
}
