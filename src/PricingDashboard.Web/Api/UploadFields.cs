using System.ComponentModel;
using Microsoft.OpenApi;
using PricingDashboard.Formats;

namespace PricingDashboard.Web.Api;

/// <summary>What reading a case's files takes, stored or not. A route adds the fields of its own shape.</summary>
internal sealed record UploadFields
{
    [Description("The case's files, or zips of them.")]
    public required IFormFileCollection File { get; init; }

    [Description("Whether to take a MATPOWER file's PG and ramp columns as outputs and ramp rates. By default false.")]
    public bool UseMatpowerRamps { get; init; }

    [Description("When label 1 of a MATPOWER change table of hourly loads starts. By default 2016-01-01 00:00.")]
    public string? ScenarioStart { get; init; }

    [Description(
        "The load in every SCED run of a 60-day disclosure. "
            + "By default the sum of its base points; a file of curves alone needs one."
    )]
    public double? LoadMw { get; init; }

    public static Task<RequestFields> ReadAsync<TShape>(HttpRequest request) =>
        RequestFields.FromUploadAsync(request, typeof(UploadFields), typeof(TShape));

    public static CaseReadOptions Options(RequestFields fields)
    {
        var options = new CaseReadOptions
        {
            UseMatpowerRamps = fields.Flag("useMatpowerRamps"),
            LoadMw = LoadField.Read("loadMw", fields["loadMw"]),
        };
        return options with { ScenarioStart = fields.Time("scenarioStart") ?? options.ScenarioStart };
    }
}

internal static class CaseUploads
{
    /// <summary>Describes one form with the <see cref="UploadFields"/> and the optional fields of a shape.</summary>
    public static RouteHandlerBuilder TakesCase<TShape>(this RouteHandlerBuilder route) =>
        route
            .TakesUpload<UploadFields>()
            .AddOpenApiOperationTransformer(
                async (operation, context, cancellation) =>
                {
                    var form = (OpenApiSchema)operation.RequestBody!.Content!.Values.Single().Schema!;
                    var own = await context.GetOrCreateSchemaAsync(typeof(TShape), null, cancellation);
                    form.Properties = form.Properties!.Concat(own.Properties!).ToDictionary();
                }
            );
}
