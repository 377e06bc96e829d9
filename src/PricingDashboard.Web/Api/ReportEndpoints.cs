using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record ReportRequest
{
    [Description(
        "One part for each of ERCOT's reports, as CSV, workbooks or zips of them, and for positions as KML or a table."
    )]
    public required IFormFileCollection File { get; init; }

    [Description("By default the first file's name.")]
    public string? Name { get; init; }
}

internal static class ReportEndpoints
{
    private const string Bytes = "application/octet-stream";

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("", AddAsync).WithSummary("Stores ERCOT's reports as downloaded.").TakesUpload<ReportRequest>();
        routes
            .MapGet("", (ReportStore reports, CancellationToken cancellation) => reports.ListAsync(cancellation))
            .WithSummary("Lists the stored reports.");
        routes.MapGet("/{id}", FindAsync).WithSummary("What was read, with every gap and conflict.").OrNotFound();
        routes
            .MapGet("/{id}/files/{n:int}", DownloadAsync)
            .WithSummary("An uploaded file, by its position in fileNames, from 0.")
            .Produces<Stream>(contentType: Bytes)
            .OrNotFound();
    }

    private static async Task<Created<StoredReport>> AddAsync(
        HttpRequest request,
        ReportStore reports,
        CancellationToken cancellation
    )
    {
        var fields = await RequestFields.FromUploadAsync<ReportRequest>(request);
        var stored = await reports.AddAsync(fields["name"], fields.Files, cancellation);
        return TypedResults.Created($"{request.PathBase}/api/reports/{stored.Id}", stored);
    }

    private static async Task<StoredReport> FindAsync(string id, ReportStore reports, CancellationToken cancellation) =>
        await reports.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("report", id);

    private static async Task<IResult> DownloadAsync(
        string id,
        int n,
        ReportStore reports,
        CancellationToken cancellation
    )
    {
        var file = await reports.FileAsync(id, n, cancellation)
            ?? throw ApiProblems.NotFound($"file {n} of report", id);
        return Results.File(file.Bytes, Bytes, file.Name);
    }
}
