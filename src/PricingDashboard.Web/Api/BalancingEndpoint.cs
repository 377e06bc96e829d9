using System.ComponentModel;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record BalancingAnswer(
    [property: Description("MWh and $. QSEs are paid upAmount and pay downAmount. The rule is unverified.")]
        BalancingAccount Total,
    [property: Description("By QSE and zone.")] IReadOnlyList<BalancingRow> Portfolios,
    IReadOnlyList<BalancingRow> Qses,
    IReadOnlyList<BalancingRow> Zones
);

internal static class BalancingEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/runs/{id}/settlement/balancing", SettleAsync)
            .WithTags("Runs")
            .WithSummary("Deployments against schedules, at the MCPE, in a zonal run that is done.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<BalancingAnswer> SettleAsync(string id, RunStore runs, CancellationToken cancellation)
    {
        var reader = await runs.OpenDoneAsync(id, "There is no settlement", cancellation);
        if (!reader.Market.Design.IsZonal)
        {
            throw new InputException("This run is not of the zonal market, so it has no balancing energy.");
        }

        var settled = await BalancingSettlement.OfAsync(reader.Market, reader.IntervalsAsync(cancellation));
        return new(settled.Total, settled.Portfolios, settled.Qses, settled.Zones);
    }
}
