using PricingDashboard.Engine.Cases;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Cases;

/// <summary>A case's tables of ancillary services.</summary>
internal static class ServiceTables
{
    public static IEnumerable<CaseTable> Of(MarketCase source)
    {
        IEnumerable<(DateTimeOffset? Time, T Value)> Timed<T>(Series<T> series) =>
            series
                .Intervals.Select(interval => interval < 0 ? (DateTimeOffset?)null : source.Times[interval])
                .Zip(series.Values);
        IEnumerable<(DateTimeOffset? Time, Block Block)> Blocks(Series<Block[]> series) =>
            Timed(series).SelectMany(at => at.Value, (at, block) => (at.Time, block));

        var services = source.Services;
        yield return CaseTables.Table(
            "AS plan",
            services.Plan.SelectMany(plan => Timed(plan.Values), (plan, at) => (plan.Service, at)),
            columns =>
                columns
                    .Text("Service", row => row.Service.Label())
                    .Time("From", row => row.at.Time)
                    .Mw("Plan", row => row.at.Value.Mw, "AS plan")
                    .Mw("Self-arranged", row => row.at.Value.SelfArrangedMw)
        );
        yield return CaseTables.Table(
            "AS offers",
            services.Offers.SelectMany(offer => Blocks(offer.Blocks), (offer, at) => (offer, at)),
            columns =>
                columns
                    .Text("Resource", row => source.Resources[row.offer.Resource].Id)
                    .Text("Service", row => row.offer.Service.Label())
                    .Time("From", row => row.at.Time)
                    .Mw("Block", row => row.at.Block.Mw)
                    .Price("Price", row => row.at.Block.Price, Format.PerMw)
        );
        yield return CaseTables.Table(
            "AS demand",
            services.Demand.SelectMany(curve => Blocks(curve.Blocks), (curve, at) => (curve.Service, at)),
            columns =>
                columns
                    .Text("Service", row => row.Service.Label())
                    .Time("From", row => row.at.Time)
                    .Mw("Block", row => row.at.Block.Mw)
                    .Price("Price", row => row.at.Block.Price, Format.PerMw)
        );
    }
}
