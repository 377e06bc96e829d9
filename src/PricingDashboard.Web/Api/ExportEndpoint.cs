using System.ComponentModel;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Results;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record ExportQuery(string? Table, string? Format);

internal static class ExportEndpoint
{
    private static string TableNames => string.Join(", ", ResultTables.All.Select(table => table.Name));

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/runs/{id}/export", ExportAsync)
            .WithTags("Runs")
            .WithSummary("One table over every interval of a run that is done, as a file.")
            .Describes("table", $"One of {TableNames}. By default {ResultTables.All[0].Name}.")
            .Produces<Stream>(
                contentType: "text/csv",
                additionalContentTypes:
                [
                    ExportText.ContentType(ExportFormat.Xlsx),
                    ExportText.ContentType(ExportFormat.Parquet),
                ]
            )
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<IResult> ExportAsync(
        string id,
        string? table,
        [Description("csv (the default), xlsx or parquet.")] string? format,
        HttpContext context,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var fields = RequestFields.FromQuery<ExportQuery>(context.Request);
        var chosen = Table(fields[nameof(table)]);
        var fileFormat = fields.Choice<ExportFormat>(nameof(format));
        var run = await runs.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("run", id);
        if (run.Status != RunStatus.Done)
        {
            throw new RunStatusException(run, "There is no whole result");
        }

        var reader = await runs.OpenAsync(id, cancellation);
        var export = chosen.Export(reader.Results(cancellation));

        // A zip ends each entry with a short synchronous write, which the response's pipe allows and its stream does
        // not.
        return Results.Stream(
            _ => export.WriteAsync(context.Response.BodyWriter.AsStream(leaveOpen: true), fileFormat, cancellation),
            ExportText.ContentType(fileFormat),
            ExportText.FileName($"{export.Name} {run.VersionId} {run.CaseName}", fileFormat)
        );
    }

    private static ResultTable Table(string? name) =>
        name is null
            ? ResultTables.All[0]
            : ResultTables.Find(name) ?? throw RequestFields.Refusal("table", $"'{name}' is not one of {TableNames}.");
}
