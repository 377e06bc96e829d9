using System.ComponentModel;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Lolp;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class LolpEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/lolp", EstimateAsync)
            .WithTags("Versions")
            .WithSummary("Estimates the reserve-error distributions and, given a name, saves them as a version.")
            .TakesUpload<LolpRequest>()
            .Produces<LolpResult>()
            .Produces<LolpResult>(StatusCodes.Status201Created);

    private static async Task<IResult> EstimateAsync(
        HttpRequest request,
        VersionStore versions,
        InputLimits limits,
        CancellationToken cancellation
    )
    {
        var fields = await RequestFields.FromUploadAsync<LolpRequest>(request);
        var curve = fields.Choice<LolpCurve>("curve");
        var parent = await versions.GetAsync(fields["parent"] ?? BuiltInVersions.Default.Id, cancellation);
        var method = LolpMethod.Of(parent, fields.Flag("discount"));
        var reading = ReserveHistoryReader.Read(fields.Files, limits, method);
        var estimate = new LolpEstimate(reading.Hours, parent) { Method = method };
        var saved = fields["name"] is { } name
            ? await versions.AddAsync(name, estimate.Apply(curve), parent.Id, estimate.Note(curve), cancellation)
            : null;
        var result = new LolpResult(
            parent.Id,
            saved?.Id,
            estimate.Groups,
            estimate.Pooled,
            estimate.Matched,
            estimate.Unmatched,
            reading.Warnings,
            method.Year,
            method.DiscountFactor
        );
        return saved is null
            ? Results.Ok(result)
            : Results.Created($"{request.PathBase}/api/versions/{saved.Id}", result);
    }
}

internal sealed record LolpRequest
{
    [Description("Tables of hour-ahead and SCED reserves, or zips of them.")]
    public required IFormFileCollection File { get; init; }

    [Description("The id of the version to compare with and derive from. By default ordc-2015.")]
    public string? Parent { get; init; }

    [Description("What to save. By default seasonal: 24 distributions. With pooled, one from all hours.")]
    public LolpCurve Curve { get; init; }

    [Description("Whether both reserves are discounted by the parent's DF. It needs reserve formula 3.")]
    public bool Discount { get; init; }

    [Description("The new version's name. Without it nothing is stored.")]
    public string? Name { get; init; }
}

internal sealed record LolpResult(
    string Parent,
    string? Version,
    IReadOnlyList<LolpGroup> Groups,
    ErrorSample Pooled,
    IReadOnlyList<ReserveHour> Hours,
    IReadOnlyList<ReserveHour> Unmatched,
    IReadOnlyList<string> Warnings,
    [property: Description("2016 for a parent with reserve formula 3, else 2013.")] int MethodYear,
    [property: Description("The fraction taken off both reserves.")] double DiscountFactor
);
