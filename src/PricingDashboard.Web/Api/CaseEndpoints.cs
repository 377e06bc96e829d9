using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class CaseEndpoints
{
    private const string Bytes = "application/octet-stream";

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("", AddAsync).WithSummary("Stores uploaded files as a case.").TakesUpload<CaseRequest>();
        routes.MapGet("", (CaseStore cases, CancellationToken cancellation) => cases.ListAsync(cancellation)).WithSummary("Lists the cases.");
        routes.MapGet("/{id}", FindAsync).WithSummary("What was read, with every warning.").OrNotFound();
        routes.MapGet("/{id}/files/{n:int}", DownloadAsync).WithSummary("An uploaded file, by its position in fileNames, from 0.")
            .Produces<Stream>(contentType: Bytes).OrNotFound();
    }

    private static async Task<Created<StoredCase>> AddAsync(HttpRequest request, CaseStore cases, CancellationToken cancellation)
    {
        var fields = await RequestFields.FromUploadAsync<CaseRequest>(request);
        var stored = await cases.AddAsync(fields["name"], fields.Files, UploadFields.Options(fields), cancellation);
        return TypedResults.Created($"{request.PathBase}/api/cases/{stored.Id}", stored);
    }

    private static async Task<StoredCase> FindAsync(string id, CaseStore cases, CancellationToken cancellation) =>
        await cases.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("case", id);

    private static async Task<IResult> DownloadAsync(string id, int n, CaseStore cases, CancellationToken cancellation)
    {
        var file = await cases.FileAsync(id, n, cancellation) ?? throw ApiProblems.NotFound($"file {n} of case", id);
        return Results.File(file.Bytes, Bytes, file.Name);
    }
}
