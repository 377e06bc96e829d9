using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Pages.Compare.Report;

internal sealed record ReportQuery(
    string? Runs,
    string? Against,
    string? GasPrice,
    string? Interval,
    string? Adder,
    string? Figure
) : ComparisonQuery(Runs, Against, GasPrice);

/// <summary>The route that renders <see cref="ReportPage"/> as a file.</summary>
internal static class ReportEndpoint
{
    public static void Map(IEndpointRouteBuilder app) =>
        app.MapGet("/api/comparison/report", ReportAsync)
            .WithTags("Comparisons")
            .WithSummary("A comparison as one self-contained HTML file.")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .Produces<string>(contentType: "text/html")
            .ProducesProblem(StatusCodes.Status404NotFound);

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
        var (comparison, against, gas) = await AskedComparison.OpenAsync(
            store,
            query.Runs,
            query.Against,
            query.GasPrice
        );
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
        return TypedResults.File(Encoding.UTF8.GetBytes(html), "text/html; charset=utf-8", "comparison.html");
    }
}
