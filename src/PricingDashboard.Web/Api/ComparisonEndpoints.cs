using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record ComparisonAnswer(
    IEnumerable<Dictionary<string, double?>> Headlines,
    IReadOnlyList<Stake> Zones,
    IReadOnlyList<Stake> Fuels,
    IReadOnlyList<Stake> Qses,
    string? Warning
);

internal static class ComparisonEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.ProducesProblem(StatusCodes.Status409Conflict);
        routes.MapGet("", CompareAsync).WithSummary("The headlines of each run, and winners and losers.").OrNotFound();
    }

    private static async Task<ComparisonAnswer> CompareAsync(
        [AsParameters] ComparisonQuery query,
        HttpRequest request,
        RunStore store
    )
    {
        RequestFields.FromQuery<ComparisonQuery>(request);
        var (comparison, against, gas) = await AskedComparison.OpenAsync(
            store,
            query.Runs,
            query.Against,
            query.GasPrice
        );
        IReadOnlyList<Stake> By(StakeKind kind) => Stakes.Of(comparison.Settlements, against, kind);
        return new(
            comparison.HeadlinesAt(gas).Select(StudyEndpoints.Figures),
            By(StakeKind.Zone),
            By(StakeKind.Fuel),
            By(StakeKind.Qse),
            comparison.Warning
        );
    }
}
