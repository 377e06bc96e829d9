using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Access;

namespace PricingDashboard.Web.Api;

internal static class BinEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/bin", (RecycleBin bin, CancellationToken cancellation) => bin.ListAsync(cancellation))
            .WithTags("Bin")
            .WithSummary("Lists what is in the bin.");
        api.MapDelete("/bin", async (RecycleBin bin) => new Emptied(await bin.EmptyAsync()))
            .WithTags("Bin")
            .WithSummary("Deletes all that is in the bin for good.")
            .Requires(Role.Admin);
        foreach (var kind in Enum.GetValues<ItemKind>())
        {
            var word = kind.ToString().ToLowerInvariant();
            var routes = api.MapGroup($"/{word}s").WithTags("Bin");
            routes
                .MapDelete("/{id}", async (string id, RecycleBin bin) =>
                    Done(await bin.DeleteAsync(kind, id), word, id)
                )
                .WithSummary($"Moves a {word} to the bin.")
                .OrNotFound();
            routes
                .MapPost("/{id}/restore", async (string id, RecycleBin bin) =>
                    Done(await bin.RestoreAsync(kind, id), $"deleted {word}", id)
                )
                .WithSummary($"Takes a {word} out of the bin.")
                .OrNotFound();
        }
    }

    private static NoContent Done(bool found, string kind, string id) =>
        found ? TypedResults.NoContent() : throw ApiProblems.NotFound(kind, id);

    private sealed record Emptied(int Count);
}
