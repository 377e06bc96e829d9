using System.ComponentModel;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Pages.Compare.Report;

namespace PricingDashboard.Web.Api;

internal record ComparisonQuery(
    [property: Description("Two to four ids of runs that are done, with commas between. They are lettered from A.")]
        string? Runs,
    [property: Description("The letter of the side from which A is subtracted. By default the last.")] string? Against,
    [property: Description("$/MMBtu. By default 3.")] string? GasPrice
);

internal sealed record ReportQuery(
    string? Runs,
    string? Against,
    string? GasPrice,
    string? Interval,
    string? Adder,
    string? Figure
) : ComparisonQuery(Runs, Against, GasPrice);

internal sealed record ComparisonAnswer(
    IEnumerable<Dictionary<string, double?>> Headlines,
    IReadOnlyList<Stake> Zones,
    IReadOnlyList<Stake> Fuels,
    IReadOnlyList<Stake> Qses,
    string? Warning
);

internal static class ComparisonEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.ProducesProblem(StatusCodes.Status409Conflict);
        routes.MapGet("", CompareAsync).WithSummary("The headlines of each run, and winners and losers.").OrNotFound();
        routes
            .MapGet("/report", ReportAsync)
            .WithSummary("A comparison as one self-contained HTML file.")
            .Produces<string>(contentType: "text/html")
            .OrNotFound();
    }

    private static async Task<ComparisonAnswer> CompareAsync(
        [AsParameters] ComparisonQuery query,
        HttpRequest request,
        RunStore store
    )
    {
        RequestFields.FromQuery<ComparisonQuery>(request);
        var (comparison, against, gas) = await OpenAsync(query, store);
        IReadOnlyList<Stake> By(StakeKind kind) => Stakes.Of(comparison.Settlements, against, kind);
        return new(
            comparison.HeadlinesAt(gas).Select(StudyEndpoints.Figures),
            By(StakeKind.Zone),
            By(StakeKind.Fuel),
            By(StakeKind.Qse),
            comparison.TimeWarning
        );
    }

    private static async Task<IResult> ReportAsync(
        [AsParameters] ReportQuery query,
        HttpContext context,
        RunStore store,
        StudyStore studies,
        IWebHostEnvironment host,
        ILoggerFactory logging
    )
    {
        var fields = RequestFields.FromQuery<ReportQuery>(context.Request);
        var adder = fields["adder"] is null or "on" or "off"
            ? fields["adder"]
            : throw RequestFields.Refusal("adder", "it must be on or off.");
        var (comparison, against, gas) = await OpenAsync(query, store);
        var position =
            fields["interval"] is not { } text ? comparison.Opening
            : int.TryParse(text, out var asked) && asked >= 0 && asked < comparison.Intervals.Count ? asked
            : throw RequestFields.Refusal(
                "interval",
                $"'{text}' is not one of the {comparison.Intervals.Count} shared intervals, counted from 0."
            );
        await using var borders = host.WebRootFileProvider.GetFileInfo("maps/us-states.json").CreateReadStream();
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?>
            {
                [nameof(ReportPage.Comparison)] = comparison,
                [nameof(ReportPage.Against)] = against,
                [nameof(ReportPage.Gas)] = gas,
                [nameof(ReportPage.Figure)] = HeadlineFigure.Get(query.Figure),
                [nameof(ReportPage.Interval)] =
                    comparison.Intervals.Count == 0 ? null : await comparison.IntervalAsync(position, against, adder),
                [nameof(ReportPage.Study)] = comparison.AttributionTo(against, gas) is { } attribution
                    ? studies.Find(attribution.Id)
                    : null,
                [nameof(ReportPage.Borders)] = await JsonSerializer.DeserializeAsync<Outline>(
                    borders,
                    JsonSerializerOptions.Web
                ),
            }
        );
        await using var renderer = new HtmlRenderer(context.RequestServices, logging);
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<ReportPage>(parameters)).ToHtmlString()
        );
        return Results.File(Encoding.UTF8.GetBytes(html), "text/html; charset=utf-8", "comparison.html");
    }

    private static async Task<(Comparison Comparison, int Against, double Gas)> OpenAsync(
        ComparisonQuery query,
        RunStore store
    )
    {
        var ids = (query.Runs ?? "").Split(',', StringSplitOptions.TrimEntries);
        var gas = Amounts.Gas(query.GasPrice);
        if (ids.Length < CompareRequest.LeastSides || ids.Length > CompareRequest.None.MostSides)
        {
            throw RequestFields.Refusal("runs", "give two to four ids of runs, with commas between.");
        }

        foreach (var id in ids)
        {
            if (
                (await store.FindAsync(id) ?? throw ApiProblems.NotFound("run", id)) is
                { Status: not RunStatus.Done } unfinished
            )
            {
                throw RunEndpoints.WrongStatus(unfinished, $"Run '{id}' cannot be compared");
            }
        }

        var comparison = await Comparison.OpenAsync(store, ids);
        var against = comparison.Against(query.Against);
        return
            string.IsNullOrEmpty(query.Against)
            || Comparison.Letter(against).Equals(query.Against, StringComparison.OrdinalIgnoreCase)
            ? (comparison, against, gas)
            : throw RequestFields.Refusal("against", $"'{query.Against}' is not the letter of a side after A.");
    }
}
