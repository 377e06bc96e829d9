using System.ComponentModel;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record SettlementQuery(string? GasPrice, string? Bus);

internal sealed record SettlementPrice(
    [property: Description("The quarter hour's start, with its US Central offset.")] DateTimeOffset Time,
    [property: Description("A bus, load zone or hub.")] string Point,
    [property: Description("$/MWh, with the adders and the floor. Null where the point is dead.")] double? Price
);

internal sealed record SettledResource(
    string Resource,
    string? Qse,
    string Kind,
    string? Zone,
    EnergyAccount Energy,
    [property: Description("$ of day-ahead make-whole, paid beside its energy.")] double MakeWhole,
    [property: Description("$ of costs repaid under emergency pricing, likewise.")] double Repayment
);

internal sealed record SettledService(string? Qse, string Service, double AwardedMwh, double OwedMwh, double Amount);

internal sealed record SettlementAnswer(
    EnergyAccount Load,
    EnergyAccount Energy,
    [property: Description("A negative amount is a payment to QSEs. The on-line formula is unverified.")]
        ImbalanceAccount Imbalance,
    [property: Description("$: shadow price times flow, over every constraint and hour.")] double CongestionRent,
    [property: Description("$ that the floor adds to resources' revenue, less what it adds to load's payment.")]
        double FloorAmount,
    [property: Description("$ of day-ahead make-whole. Load's amount includes its share, by an unverified rule.")]
        double MakeWhole,
    [property: Description("$ of costs repaid under emergency pricing. Load's amount includes it.")] double Repayment,
    [property: Description("From what load pays to what resources earn. The other lines' amounts sum to the last's.")]
        IReadOnlyList<StatementLine> Statement,
    [property: Description("$/MW over the run. Null without a gasPrice, or one in the case.")] double? PeakerNetMargin,
    IReadOnlyList<ZoneSettlement> Zones,
    IReadOnlyList<QseSettlement> Qses,
    [property: Description("By QSE and service. Empty unless the market co-optimizes them.")]
        IEnumerable<SettledService> Services,
    IEnumerable<SettledResource> Resources,
    [property: Description("Of zones, hubs and the bus asked for.")] IEnumerable<SettlementPrice> SettlementPrices
);

internal static class SettlementEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/runs/{id}/settlement", SettleAsync)
            .WithTags("Runs")
            .WithSummary("Who pays and who earns in a run that is done.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<SettlementAnswer> SettleAsync(
        string id,
        [Description("$/MMBtu, for the peaker net margin.")] string? gasPrice,
        [Description("A bus whose prices to add.")] string? bus,
        HttpRequest request,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        // Refuses unknown and contradictory fields, and takes blank ones as absent.
        var fields = RequestFields.FromQuery<SettlementQuery>(request);
        gasPrice = fields[nameof(gasPrice)];
        bus = fields[nameof(bus)];
        double? gas = gasPrice is null
            ? null
            : GasPrice.Parse(gasPrice) ?? throw RequestFields.Refusal(nameof(gasPrice), GasPrice.Fault(gasPrice));
        var reader = await runs.OpenDoneAsync(id, "There is no settlement", cancellation);
        PointSeries[] chosen = bus is null
            ? []
            : [await reader.BusPricesAsync(bus, cancellation) ?? throw ApiProblems.NotFound("bus", bus)];
        var settled = await reader.SettlementAsync(cancellation);
        gas ??= GasPrice.Of(reader.Case);
        return new(
            settled.Load,
            settled.Energy,
            settled.Imbalance,
            settled.CongestionRent,
            settled.FloorAmount,
            settled.MakeWhole,
            settled.Repayment,
            settled.Statement,
            gas is null ? null : settled.PeakerNetMargin(gas.Value),
            settled.Zones,
            settled.Qses,
            settled.Services.Select(row => new SettledService(
                row.Qse,
                row.Service.Code(),
                row.AwardedMwh,
                row.OwedMwh,
                row.Amount
            )),
            settled.Resources.Select(row => new SettledResource(
                row.Resource.Id,
                row.Resource.Qse,
                row.Resource.Kind,
                row.Zone,
                row.Energy,
                row.MakeWhole,
                row.Repayment
            )),
            settled.Quarters.SelectMany(
                (quarter, q) =>
                    chosen
                        .Concat(settled.Series)
                        .Select(series => new SettlementPrice(
                            quarter.Start,
                            series.Point.Name,
                            double.IsFinite(series.Prices[q]) ? series.Prices[q] : null
                        ))
            )
        );
    }
}
