using System.Globalization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Backcast;

/// <summary>
/// A stored report under one to four versions. Its state is text in the URL, so that a mistyped link opens and says
/// what is wrong.
/// </summary>
public partial class BackcastPage(
    ReportStore store,
    VersionStore versionStore,
    SampleReport sample,
    NavigationManager navigation,
    Formats.Input.InputLimits limits
)
{
    public const string SampleLink =
        $"backcast?report={SampleReport.Id}&versions=in-force,ordc-2015,ordc-2020&tab={CompareTab}";

    private const string CompareTab = "compare";
    private const double DefaultAbove = 100;
    private const double DefaultGas = 3;
    private static readonly (string Key, string Title, int? Count)[] Tabs =
    [
        ("check", "A against published", null),
        (CompareTab, "Compare versions", null),
        ("fit", "Fit mu and sigma", null),
        ("rules", "Rules in force", null),
    ];

    private IReadOnlyList<(string Id, string Name)> reports = [];
    private IReadOnlyList<ParameterVersion> versions = [];
    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<InputProblem> warnings = [];
    private IReadOnlyList<BackcastRun> runs = [];
    private object? asked;
    private IReadOnlyList<InputProblem> refusal = [];
    private double above = DefaultAbove;
    private double gas = DefaultGas;
    private bool lacksLambda;
    private bool busy;

    [SupplyParameterFromQuery]
    public string? Report { get; set; }

    [SupplyParameterFromQuery(Name = "versions")]
    public string? VersionIds { get; set; }

    [SupplyParameterFromQuery]
    public string? Lambda { get; set; }

    [SupplyParameterFromQuery]
    public string? LambdaReport { get; set; }

    [SupplyParameterFromQuery]
    public string? From { get; set; }

    [SupplyParameterFromQuery]
    public string? To { get; set; }

    [SupplyParameterFromQuery]
    public string? Tab { get; set; }

    [SupplyParameterFromQuery]
    public string? Measure { get; set; }

    [SupplyParameterFromQuery]
    public string? Above { get; set; }

    [SupplyParameterFromQuery]
    public string? Gas { get; set; }

    [SupplyParameterFromQuery]
    public string? Fit { get; set; }

    private string[] Chosen =>
        VersionIds?.Split(',', StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } ids
            ? [.. ids.Take(BackcastVersions.Most)]
            : [RulesCalendar.InForceId];

    private string CurrentTab => Tabs.FirstOrDefault(tab => tab.Key == Tab, Tabs[0]).Key;

    private string ShapeKey =>
        BackcastFit.Shapes.FirstOrDefault(shape => shape.Item1 == Fit, BackcastFit.Shapes[1]).Item1;

    private string ReportName => reports.FirstOrDefault(report => report.Id == Report).Name ?? "";

    protected override async Task OnParametersSetAsync()
    {
        var request = (object)(Report, VersionIds, Lambda, LambdaReport, From, To);
        if (!request.Equals(asked))
        {
            asked = request;
            busy = true;
            await LoadAsync(request);
        }

        problems = refusal;
        try
        {
            above = NumberField.Read("Hours above", Above) ?? DefaultAbove;
            gas = NumberField.Read("Gas price", Gas) ?? DefaultGas;
        }
        catch (InputException error)
        {
            problems = [.. refusal, .. error.Problems];
        }
    }

    private static DateOnly? DayOf(string name, string? text) =>
        text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
        : throw RequestFields.Refusal(name, $"'{text}' is not a date such as 2023-08-17.");

    private async Task LoadAsync(object request)
    {
        var lacking = false;
        var found = (IReadOnlyList<BackcastRun>)[];
        var faults = (IReadOnlyList<InputProblem>)[];
        try
        {
            await (Report is null or SampleReport.Id ? sample.Ready : Task.CompletedTask);
            await ListAsync();
            if (Report is { } id)
            {
                var report = await store.LoadAsync(id);
                lacking = report.LacksLambda();
                var series = LambdaReport is null ? null : await store.LoadAsync(LambdaReport);
                var constant = NumberField.Read("lambda", Lambda);
                var first = DayOf("From", From);
                var last = DayOf("To", To);
                var calendars = await Task.WhenAll(Chosen.Select(version => versionStore.CalendarAsync(version)));
                found = await Task.Run(() =>
                    report.ToBackcast(constant, series).Between(first, last) is { Count: > 0 } intervals
                        ? Array.ConvertAll(calendars, rules => new BackcastRun(intervals, rules))
                        : throw new InputException("The report has no interval in these days.")
                );
            }
        }
        catch (InputException error)
        {
            faults = error.Problems;
        }

        // The choice may have changed meanwhile, and that later back-cast must stand.
        if (ReferenceEquals(request, asked))
        {
            lacksLambda = lacking;
            runs = found;
            refusal = faults;
            busy = false;
            warnings =
            [
                .. found
                    .Take(1)
                    .SelectMany(run => run.Intervals.Warnings)
                    .Concat(found.SelectMany(run => run.Warnings().Select(warning => $"{run.Rules.Name}: {warning}")))
                    .Select(warning => new InputProblem(warning)),
            ];
        }
    }

    private async Task ListAsync()
    {
        var stored = await store.ListAsync();
        versions = await versionStore.ListAsync();
        reports = [.. stored.Select(report => (report.Id, report.Name))];
    }

    private async Task ReceiveLambdaAsync(InputFileChangeEventArgs picked)
    {
        try
        {
            var chosen = new ChosenFiles(limits);
            await chosen.AddAsync(picked);
            var files = chosen.All;
            Set("lambdaReport", files.Count == 0 ? LambdaReport : (await store.AddAsync(null, files)).Id);
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }

    private async Task UseFitAsync(ParameterVersion fitted)
    {
        await ListAsync();
        Choose([fitted.Id, .. Chosen.Take(BackcastVersions.Most - 1)], Tabs[0].Key);
    }

    private void OpenReport(string id) =>
        Go(
            new()
            {
                ["report"] = id.Length == 0 ? null : id,
                ["from"] = null,
                ["to"] = null,
                ["lambda"] = null,
                ["lambdaReport"] = null,
            }
        );

    private void Choose(string[] ids, string? tab) => Go(new() { ["versions"] = string.Join(',', ids), ["tab"] = tab });

    private void ShowDay(DateTimeOffset? time) =>
        Go(new() { ["from"] = time?.ToString("yyyy-MM-dd"), ["to"] = time?.ToString("yyyy-MM-dd") });

    private void Set(string key, string? value) =>
        Go(new() { [key] = string.IsNullOrWhiteSpace(value) ? null : value });

    private void Go(Dictionary<string, object?> changes) => navigation.SetQuery(changes, replace: false);
}
