using System.ComponentModel;
using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record ExplainedPart(
    string Label,
    [property: Description("$/MWh.")] double Value,
    PartKind Kind,
    double? ShiftFactor,
    double? ShadowPrice
);

internal sealed record ExplainedUnit(string Resource, double BasePointMw, double Offer, OfferSource Source);

internal sealed record ExplainedPrice(
    string Point,
    PointKind Kind,
    [property: Description("$/MWh: the LMP plus the adders, and the sum of the parts. Null where the point is dead.")]
        double? Price,
    double? Lmp,
    IReadOnlyList<ExplainedPart> Parts,
    [property: Description("Nearest in price first.")] IReadOnlyList<ExplainedUnit> MarginalUnits,
    [property: Description("Plain sentences on what sets the price.")] IReadOnlyList<string> Reasons
);

internal static class ExplanationEndpoint
{
    // A catch-all, since a name may hold a slash.
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/runs/{id}/intervals/{n:int}/buses/{*bus}", ExplainAsync)
            .WithTags("Runs")
            .WithSummary("Why a bus, zone or hub has its price.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<ExplainedPrice> ExplainAsync(
        string id,
        int n,
        string bus,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var reader = await runs.OpenThroughAsync(id, n, cancellation);
        var previous = n > 0 ? await reader.IntervalAsync(n - 1, cancellation) : null;
        var interval = new IntervalExplainer(reader.Market, await reader.IntervalAsync(n, cancellation), previous);

        // The server decodes every escape in a path but that of a slash.
        var price = interval.Explain(bus)
            ?? interval.Explain(bus.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase))
            ?? throw ApiProblems.NotFound("bus, zone or hub", bus);
        return new(
            price.Point.Name,
            price.Point.Kind,
            price.Price,
            price.Lmp,
            [
                .. price.Parts.Select(part => new ExplainedPart(
                    part.Label,
                    part.Value,
                    part.Kind,
                    part.ShiftFactor,
                    part.Constraint?.ShadowPrice
                )),
            ],
            [
                .. price.Marginal.Select(unit => new ExplainedUnit(
                    unit.Resource.Id,
                    unit.BasePointMw,
                    unit.Offer,
                    unit.Source
                )),
            ],
            price.Reasons
        );
    }
}
