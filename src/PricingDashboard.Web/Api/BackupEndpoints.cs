using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Access;

namespace PricingDashboard.Web.Api;

internal static class BackupEndpoints
{
    private const string Sqlite = "application/vnd.sqlite3";

    public static void Map(RouteGroupBuilder routes)
    {
        routes.Requires(Role.Admin);
        routes.MapPost("", CreateAsync).WithSummary("Backs up the whole store while it is in use.");
        routes
            .MapGet("", (BackupStore backups) => backups.List())
            .WithSummary("Lists the backups on the server, newest first.");
        routes
            .MapGet("/{name}", DownloadAsync)
            .WithSummary("A backup's file.")
            .Produces<Stream>(contentType: Sqlite)
            .OrNotFound();
    }

    private static async Task<Created<StoredBackup>> CreateAsync(HttpRequest request, BackupStore backups)
    {
        var backup = await backups.CreateAsync();
        return TypedResults.Created($"{request.PathBase}/api/backups/{backup.Name}", backup);
    }

    private static async Task<IResult> DownloadAsync(string name, BackupStore backups, AuditLog audit)
    {
        var path = backups.PathOf(name) ?? throw ApiProblems.NotFound("backup", name);
        await audit.RecordAsync("Downloaded backup", name);
        return Results.File(path, Sqlite, name);
    }
}
