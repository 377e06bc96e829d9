using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Results;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class PriceEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/price", PriceAsync)
            .WithTags("Price")
            .WithSummary("Prices uploaded files and stores nothing.")
            .TakesCase<PriceRequest>()
            .GivesResult();

    private static async Task<IResult> PriceAsync(
        HttpRequest request,
        VersionStore versions,
        PricingSlots slots,
        InputLimits limits,
        CancellationToken cancellation
    )
    {
        var fields = await UploadFields.ReadAsync<PriceRequest>(request);
        var options = PricingRequest.Options(fields);
        var detail = fields.Choice<ResultDetail>("detail");
        var version = VersionJson.ApplyOverrides(
            await versions.GetAsync(PricingRequest.VersionId(fields), cancellation),
            fields["overrides"]
        );
        var reading = CaseReader.Read(fields.Files, UploadFields.Options(fields) with { Limits = limits });
        var market = Market.Create(reading.Case, version.Parameters, options);
        var warnings =
            options.Time is not null && reading.Case.Times.Count > 0
                ? [.. reading.Warnings, "The request's time is not used, because the case has times of its own."]
                : reading.Warnings;
        return Results.Stream(
            output =>
                ResultJson.WriteAsync(
                    output,
                    market,
                    market.PriceAheadAsync(slots, cancellation: cancellation),
                    warnings,
                    detail,
                    cancellation
                ),
            "application/json"
        );
    }
}
