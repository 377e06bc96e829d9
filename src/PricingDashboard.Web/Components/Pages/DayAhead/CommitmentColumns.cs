using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.DayAhead;

internal static class CommitmentColumns
{
    public static TableColumns<CommittedUnit> Units { get; } =
        new TableColumns<CommittedUnit>()
            .Text("Resource", unit => unit.Resource.Name ?? unit.Resource.Id)
            .Text("Kind", unit => unit.Resource.Kind)
            .Mw("LSL", unit => unit.Resource.LslMw)
            .Mw("HSL", unit => unit.Resource.HslMw)
            .Number("On line", unit => unit.HoursOn, "h")
            .Number("Starts", unit => unit.Starts)
            .Number("Energy", unit => unit.Hours.Sum(hour => hour.Mw), "MWh", Format.Mw);

    public static TableColumns<ClearedBid> Bids { get; } =
        new TableColumns<ClearedBid>()
            .Time("Hour from", row => row.Time)
            .Text("Id", row => row.Bid.Id)
            .Text("Kind", row => NameOf(row.Bid.Kind) + (row.Bid.IsBlock ? ", block" : ""))
            .Text("Place or path", row => row.Place)
            .Declared(ResultTables.Bids, row => row.Step)
            .Price(
                "Receives",
                row => (row.Bid.Kind is BidKind.EnergyBid or BidKind.PtpBid ? -1 : 1) * row.Award.Mw * row.Award.Price,
                "$"
            );

    public static TableColumns<TimedServiceOffer> ServiceOnly { get; } =
        new TableColumns<TimedServiceOffer>()
            .Time("Hour from", row => row.Time)
            .Text("Id", row => row.Cleared.Offer.Id)
            .Text("QSE", row => row.Cleared.Offer.Qse)
            .Text("Service", row => row.Cleared.Offer.Service.Label())
            .Declared(ResultTables.ServiceOnlyOffers, row => row.Cleared)
            .Price("Receives", row => row.Cleared.Mw * row.Cleared.Mcpc, "$");

    private static string NameOf(BidKind kind) =>
        kind switch
        {
            BidKind.EnergyOffer => "Energy-only offer",
            BidKind.EnergyBid => "Energy bid",
            BidKind.PtpBid => "PTP obligation bid",
            _ => "CRR offer",
        };
}
