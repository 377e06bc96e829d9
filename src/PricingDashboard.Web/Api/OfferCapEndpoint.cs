using System.ComponentModel;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record MarginPoint(
    [property: Description("The interval's start.")] DateTimeOffset Time,
    [property: Description("$/MW since 1 January, over the whole quarter hours up to the interval's end.")]
        double PeakerNetMargin
);

internal sealed record OfferCapSwitch(
    [property: Description("The start of the first interval under these caps.")] DateTimeOffset Time,
    [property: Description("Null where the version's own caps return.")] CapCause? LoweredBy,
    double? OfferCap,
    double? Voll
);

internal sealed record OfferCapAnswer(
    [property: Description("$/MW. Null where the version has no low cap.")] double? Threshold,
    [property: Description("Empty where the case has no gas price.")] IEnumerable<MarginPoint> Margins,
    IEnumerable<OfferCapSwitch> Switches
);

internal static class OfferCapEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/runs/{id}/offer-cap", FindAsync)
            .WithTags("Runs")
            .WithSummary("The peaker net margin, and each switch of the offer cap, in a run that is done.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<OfferCapAnswer> FindAsync(string id, RunStore runs, CancellationToken cancellation)
    {
        var reader = await runs.OpenDoneAsync(id, "The offer cap is not known", cancellation);
        var (margins, switches) = reader.CapHistory;
        return new(
            reader.Market.Parameters.LowCap?.Threshold,
            reader.Summaries.Zip(margins, (interval, margin) => new MarginPoint(interval.Time, margin)),
            from interval in switches
            let market = reader.Market.InForceAt(interval)
            select new OfferCapSwitch(interval.Time, interval.LoweredCap?.Cause, interval.OfferCap, market.Voll)
        );
    }
}
