using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>A case's ancillary services and day-ahead tables.</summary>
internal static class MarketSheets
{
    public static IEnumerable<CaseSheet> Of(MarketCase source) =>
        [
            new(
                "as_plan",
                "service time mw self_arranged_mw",
                from series in source.Services.Plan
                from plan in CaseSheet.Timed(source, series.Values)
                select (object?[])[series.Service.Code(), plan.Time, plan.Value.Mw, plan.Value.SelfArrangedMw]
            ),
            new(
                "as_offers",
                "resource service time mw price",
                from series in source.Services.Offers
                from offer in CaseSheet.Timed(source, series.Blocks)
                from block in AtLeastOne(offer.Value)
                select (object?[])
                    [source.Resources[series.Resource].Id, series.Service.Code(), offer.Time, block.Mw, block.Price],
                KeyColumns: 3
            ),
            new(
                "as_demand",
                "service time mw price",
                from series in source.Services.Demand
                from demand in CaseSheet.Timed(source, series.Blocks)
                from block in AtLeastOne(demand.Value)
                select (object?[])[series.Service.Code(), demand.Time, block.Mw, block.Price],
                KeyColumns: 2
            ),
            new(
                DayAheadTables.Commitment,
                "resource startup_cost min_energy_price min_up_hours min_down_hours initial_hours",
                from c in source.DayAhead.Commitments
                select (object?[])
                    [
                        source.Resources[c.Resource].Id,
                        c.StartupCost,
                        c.MinEnergyPrice,
                        c.MinUpHours,
                        c.MinDownHours,
                        c.InitialHours,
                    ]
            ),
            .. DayAheadTables.BidKinds.Select(table => Bids(source, table.Key, table.Value)),
        ];

    /// <summary>A block of 0 MW ends the curve before it.</summary>
    private static Block[] AtLeastOne(Block[] blocks) => blocks.Length > 0 ? blocks : [default];

    private static CaseSheet Bids(MarketCase source, string name, BidKind kind) =>
        new(
            name,
            $"{(kind is BidKind.EnergyBid or BidKind.PtpBid ? "bid" : "offer")} "
                + $"{(kind is BidKind.PtpBid or BidKind.CrrOffer ? "source sink" : "bus")} time mw price block",
            from bid in source.DayAhead.Bids
            where bid.Kind == kind
            let places = new[] { bid.Bus, bid.Sink }.OfType<int>().Select(bus => source.Buses[bus].Id)
            select (object?[])[bid.Id, .. places, bid.Time, bid.Mw, bid.Price, bid.IsBlock]
        );
}
