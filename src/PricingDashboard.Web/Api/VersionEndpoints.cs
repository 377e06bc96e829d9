using System.Text.Json.Nodes;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class VersionEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("", ListAsync).WithSummary("Lists the versions, built-in ones first.").GivesVersion(list: true);
        VersionTimelineEndpoint.Map(routes);
        routes.MapGet("/{id}", FindAsync).WithSummary("A version document.").GivesVersion().OrNotFound();
        routes
            .MapPost("", AddAsync)
            .WithSummary("Saves a version: overrides on a parent, or a whole document.")
            .TakesVersion()
            .GivesVersion(StatusCodes.Status201Created);
    }

    private static async Task<IEnumerable<JsonObject>> ListAsync(
        VersionStore versions,
        CancellationToken cancellation
    ) => (await versions.ListAsync(cancellation)).Select(VersionJson.ToNode);

    private static async Task<JsonObject> FindAsync(string id, VersionStore versions, CancellationToken cancellation) =>
        VersionJson.ToNode(await versions.FindAsync(id, cancellation) ?? throw ApiProblems.NotFound("version", id));

    private static async Task<IResult> AddAsync(
        HttpRequest request,
        VersionStore versions,
        CancellationToken cancellation
    )
    {
        var body = await RequestBody.ReadAsync(request);
        var draft = RequestFields.Members(body).Exists(member => member.Name == "overrides")
            ? await DeriveAsync(RequestFields.FromJson<DerivedVersionRequest>(request, body), versions, cancellation)
            : await ImportAsync(body, versions, cancellation);
        var saved = await versions.AddAsync(draft.Name, draft.Parameters, draft.ParentId, draft.Note, cancellation);
        return Results.Created($"{request.PathBase}/api/versions/{saved.Id}", VersionJson.ToNode(saved));
    }

    private static async Task<ParameterVersion> DeriveAsync(
        RequestFields fields,
        VersionStore versions,
        CancellationToken cancellation
    )
    {
        var parent = await versions.GetAsync(fields["parent"] ?? BuiltInVersions.Default.Id, cancellation);
        return VersionJson.ApplyOverrides(parent, fields["overrides"]) with
        {
            Name = fields.Required("name"),
            ParentId = parent.Id,
            Note = fields["note"] ?? "",
        };
    }

    private static async Task<ParameterVersion> ImportAsync(
        InputFile body,
        VersionStore versions,
        CancellationToken cancellation
    )
    {
        // A document from another server may name a parent that this one lacks.
        var document = VersionJson.Read(body);
        return document.ParentId is { } parent && await versions.FindAsync(parent, cancellation) is null
            ? document with
            {
                ParentId = null,
                Note = $"{document.Note} (Derived elsewhere from {parent}.)",
            }
            : document;
    }
}
