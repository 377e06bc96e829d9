using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Formats.Export;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record CaseDownloadQuery(string? Format);

internal static class CaseEndpoints
{
    private const string Bytes = "application/octet-stream";
    private const string FormatHelp =
        "xlsx (the default), zip for a CSV file to a table, or parquet for a zip of those.";

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("", AddAsync).WithSummary("Stores uploaded files as a case.").TakesCase<CaseRequest>();
        routes
            .MapGet("", (CaseStore cases, CancellationToken cancellation) => cases.ListAsync(cancellation))
            .WithSummary("Lists the cases.");
        routes.MapGet("/{id}", FindAsync).WithSummary("What was read, with every warning.").OrNotFound();
        routes
            .MapGet("/{id}/files/{n:int}", DownloadAsync)
            .WithSummary("An uploaded file, by its position in fileNames, from 0.")
            .Produces<Stream>(contentType: Bytes)
            .OrNotFound();
        routes
            .MapGet("/{id}/download", ExportAsync)
            .WithSummary("The whole case as tables that upload again to the same prices.")
            .GivesTables()
            .OrNotFound();
        routes
            .MapGet("/{id}/offers-sheet", OffersSheetAsync)
            .WithSummary("An offers table with the case's units and their limits, and prices to fill in.")
            .GivesTables()
            .OrNotFound();
        routes
            .MapGet("/template", Template)
            .WithSummary("Empty tables to fill in, with a guide to their columns.")
            .GivesTables();
    }

    private static async Task<Created<StoredCase>> AddAsync(
        HttpRequest request,
        CaseStore cases,
        CancellationToken cancellation
    )
    {
        var fields = await UploadFields.ReadAsync<CaseRequest>(request);
        var stored = await cases.AddAsync(fields["name"], fields.Files, UploadFields.Options(fields), cancellation);
        return TypedResults.Created($"{request.PathBase}/api/cases/{stored.Id}", stored);
    }

    private static async Task<StoredCase> FindAsync(string id, CaseStore cases, CancellationToken cancellation) =>
        await cases.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("case", id);

    private static RouteHandlerBuilder GivesTables(this RouteHandlerBuilder route) =>
        route.Produces<Stream>(
            contentType: CaseExport.ContentType(CaseFormat.Xlsx),
            additionalContentTypes: CaseExport.ContentType(CaseFormat.Zip)
        );

    private static async Task<IResult> ExportAsync(
        string id,
        [Description(FormatHelp)] string? format,
        HttpContext context,
        CaseStore cases,
        CancellationToken cancellation
    )
    {
        var chosen = RequestFields.FromQuery<CaseDownloadQuery>(context.Request).Choice<CaseFormat>(nameof(format));
        var stored = await FindAsync(id, cases, cancellation);
        var source = await cases.LoadAsync(id, cancellation);
        var tables = CaseExport.Tables(source);
        return Tables(
            context,
            stored.Name,
            stored.LacksOffers ? tables.Append(CaseExport.OffersSheet(source)) : tables,
            chosen
        );
    }

    private static async Task<IResult> OffersSheetAsync(
        string id,
        [Description(FormatHelp)] string? format,
        HttpContext context,
        CaseStore cases,
        CancellationToken cancellation
    )
    {
        var chosen = RequestFields.FromQuery<CaseDownloadQuery>(context.Request).Choice<CaseFormat>(nameof(format));
        var stored = await FindAsync(id, cases, cancellation);
        return Tables(
            context,
            $"{stored.Name} offers",
            [CaseExport.OffersSheet(await cases.LoadAsync(id, cancellation))],
            chosen
        );
    }

    private static IResult Template([Description(FormatHelp)] string? format, HttpContext context) =>
        Tables(
            context,
            "case template",
            CaseTemplate.Tables(),
            RequestFields.FromQuery<CaseDownloadQuery>(context.Request).Choice<CaseFormat>(nameof(format))
        );

    // A zip ends each entry with a short synchronous write, which the response's pipe allows and its stream does not.
    private static IResult Tables(
        HttpContext context,
        string title,
        IEnumerable<ExportTable> tables,
        CaseFormat format
    ) =>
        Results.Stream(
            _ =>
                CaseExport.WriteAsync(
                    context.Response.BodyWriter.AsStream(leaveOpen: true),
                    tables,
                    format,
                    context.RequestAborted
                ),
            CaseExport.ContentType(format),
            CaseExport.FileName(title, format)
        );

    private static async Task<IResult> DownloadAsync(string id, int n, CaseStore cases, CancellationToken cancellation)
    {
        var file = await cases.FileAsync(id, n, cancellation) ?? throw ApiProblems.NotFound($"file {n} of case", id);
        return Results.File(file.Bytes, Bytes, file.Name);
    }
}
