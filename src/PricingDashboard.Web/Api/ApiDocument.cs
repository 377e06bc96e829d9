using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Web.Api;

/// <summary>The keys of a version document that stand beside its parameters.</summary>
internal sealed record VersionHeading(
    string Name,
    string? Id = null,
    string? Parent = null,
    string? Note = null,
    DateTimeOffset? Date = null,
    Dictionary<string, ParameterSource>? Sources = null
);

/// <summary>
/// The OpenAPI document. Routes read their own bodies, to explain every fault, so their shapes are declared here.
/// </summary>
internal static class ApiDocument
{
    private const string Json = "application/json";

    public static void Configure(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info.Title = "Pricing Dashboard";
                document.Info.Description =
                    "Prices cases with ERCOT's SCED and ORDC. "
                    + "Any field of a form may instead be given in the query string.";
                new ResultSchemas(document).AddAll();
                return Task.CompletedTask;
            }
        );

    public static RouteHandlerBuilder TakesUpload<TShape>(this RouteHandlerBuilder route) =>
        route.Takes<TShape>("multipart/form-data").ProducesProblem(StatusCodes.Status413PayloadTooLarge);

    // Accepts() would also make routing refuse other content types, without saying why.
    public static RouteHandlerBuilder Takes<TShape>(this RouteHandlerBuilder route, string contentType = Json) =>
        route.AddOpenApiOperationTransformer(
            async (operation, context, cancellation) =>
                operation.RequestBody = Body(
                    contentType,
                    await context.GetOrCreateSchemaAsync(typeof(TShape), null, cancellation)
                )
        );

    public static RouteHandlerBuilder TakesDetail(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            async (operation, context, cancellation) =>
                (operation.Parameters ??= []).Add(
                    new OpenApiParameter
                    {
                        Name = "detail",
                        In = ParameterLocation.Query,
                        Description = "By default full. A summary leaves out buses, resources and settlement prices.",
                        Schema = await context.GetOrCreateSchemaAsync(typeof(ResultDetail), null, cancellation),
                    }
                )
        );

    /// <summary>For a description that is no constant, and so cannot stand in an attribute.</summary>
    public static RouteHandlerBuilder Describes(this RouteHandlerBuilder route, string parameter, string description) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Parameters!.Single(declared => declared.Name == parameter).Description = description;
                return Task.CompletedTask;
            }
        );

    public static RouteHandlerBuilder TakesVersion(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            async (operation, context, cancellation) =>
                operation.RequestBody = Body(
                    Json,
                    new OpenApiSchema
                    {
                        AnyOf =
                        [
                            await context.GetOrCreateSchemaAsync(typeof(DerivedVersionRequest), null, cancellation),
                            await VersionAsync(context, cancellation),
                        ],
                    }
                )
        );

    public static RouteHandlerBuilder GivesVersion(
        this RouteHandlerBuilder route,
        int status = StatusCodes.Status200OK,
        bool list = false
    ) =>
        route
            .Produces<VersionHeading>(status)
            .AddOpenApiOperationTransformer(
                async (operation, context, cancellation) =>
                {
                    var version = await VersionAsync(context, cancellation);
                    operation.Responses![$"{status}"].Content![Json].Schema = list
                        ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = version }
                        : version;
                }
            );

    public static RouteHandlerBuilder GivesResult(this RouteHandlerBuilder route) => route.Gives(ResultSchemas.Result);

    public static RouteHandlerBuilder GivesInterval(this RouteHandlerBuilder route) =>
        route.Gives(ResultSchemas.Interval);

    public static RouteHandlerBuilder OrNotFound(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status404NotFound);

    private static RouteHandlerBuilder Gives(this RouteHandlerBuilder route, string schemaName) =>
        route
            .Produces(StatusCodes.Status200OK)
            .AddOpenApiOperationTransformer(
                (operation, context, _) =>
                {
                    var schema = new OpenApiSchemaReference(schemaName, context.Document);
                    operation.Responses!["200"] = new OpenApiResponse
                    {
                        Description = "OK",
                        Content = Content(Json, schema),
                    };
                    return Task.CompletedTask;
                }
            );

    private static async Task<OpenApiSchema> VersionAsync(
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    ) =>
        new()
        {
            AllOf =
            [
                await context.GetOrCreateSchemaAsync(typeof(VersionHeading), null, cancellation),
                await context.GetOrCreateSchemaAsync(typeof(MarketParameters), null, cancellation),
            ],
        };

    private static OpenApiRequestBody Body(string contentType, OpenApiSchema schema) =>
        new() { Required = true, Content = Content(contentType, schema) };

    private static Dictionary<string, OpenApiMediaType> Content(string contentType, IOpenApiSchema schema) =>
        new() { [contentType] = new() { Schema = schema } };
}
