using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record DeriveRequest(
    [property: Description("Applied in order, each to every interval.")] IReadOnlyList<CaseChange> Changes,
    [property: Description("By default the parent's name and the first change.")] string? Name = null
);

internal static class DeriveEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/cases/{id}/derive", DeriveAsync)
            .WithTags("Cases")
            .WithSummary("Stores a changed copy of a case.")
            .Takes<DeriveRequest>()
            .OrNotFound();

    private static async Task<Created<StoredCase>> DeriveAsync(
        string id,
        HttpRequest request,
        CaseStore cases,
        CancellationToken cancellation
    )
    {
        var fields = RequestFields.FromJson<DeriveRequest>(request, await RequestBody.ReadAsync(request));
        var parent = await cases.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("case", id);
        var stored = await cases.DeriveAsync(
            parent.Id,
            fields["name"],
            CaseChangeJson.Read(fields.Required("changes")),
            cancellation
        );
        return TypedResults.Created($"{request.PathBase}/api/cases/{stored.Id}", stored);
    }
}
