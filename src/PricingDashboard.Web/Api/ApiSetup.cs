using System.Text.Json;
using System.Text.Json.Serialization;

namespace PricingDashboard.Web.Api;

internal static class ApiSetup
{
    public static IServiceCollection AddApi(this IServiceCollection services) =>
        services
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            })
            .AddOpenApi(ApiDocument.Configure);

    public static void MapApi(this WebApplication app)
    {
        app.UseWhen(
            context => context.Request.Path.StartsWithSegments("/api"),
            api => api.UseMiddleware<ApiProblems>()
        );
        app.MapOpenApi();
        app.MapGet("/health", () => new Health("ready"))
            .AllowAnonymous()
            .WithTags("Server")
            .WithSummary("Answers once the database and the samples are ready.");

        var api = app.MapGroup("/api")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        PriceEndpoint.Map(api);
        AuditEndpoint.Map(api);
        DeriveEndpoint.Map(api);
        ExportEndpoint.Map(api);
        LolpEndpoint.Map(api);
        BackcastEndpoint.Map(api);
        SettlementEndpoint.Map(api);
        OfferCapEndpoint.Map(api);
        IrresolvableEndpoints.Map(api);
        BalancingEndpoint.Map(api);
        ExplanationEndpoint.Map(api);
        BinEndpoints.Map(api);
        BackupEndpoints.Map(api.MapGroup("/backups").WithTags("Server"));
        CaseEndpoints.Map(api.MapGroup("/cases").WithTags("Cases"));
        ReportEndpoints.Map(api.MapGroup("/reports").WithTags("Reports"));
        VersionEndpoints.Map(api.MapGroup("/versions").WithTags("Versions"));
        RunEndpoints.Map(api.MapGroup("/runs").WithTags("Runs"));
        ComparisonEndpoints.Map(api.MapGroup("/comparison").WithTags("Comparisons"));
        StudyEndpoints.Map(api.MapGroup("/studies").WithTags("Comparisons"));
        ResourceEndpoint.Map(api.MapGroup("/runs").WithTags("Runs"));
    }

    private sealed record Health(string Status);
}
