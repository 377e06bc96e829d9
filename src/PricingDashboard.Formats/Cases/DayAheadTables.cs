using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables that only the day-ahead market reads.</summary>
internal static class DayAheadTables
{
    public const string Commitment = "commitment";

    public static IReadOnlyDictionary<string, BidKind> BidKinds { get; } =
        new Dictionary<string, BidKind>
        {
            ["energy_only_offers"] = BidKind.EnergyOffer,
            ["energy_bids"] = BidKind.EnergyBid,
            ["ptp_bids"] = BidKind.PtpBid,
            ["crr_offers"] = BidKind.CrrOffer,
        };

    public static IEnumerable<TableSchema> All(Column resource, Column bus, Column time, Column repeatedHour)
    {
        Column offer = new("offer", Always, "", "an offer's id", "offer_id"),
            bid = new("bid", Always, "", "a bid's id", "bid_id");
        Column[] path =
        [
            new("source", Always, "", "the bus at the source", "source_bus"),
            new("sink", Always, "", "the bus at the sink", "sink_bus"),
        ];
        Column[] step =
        [
            new("mw", Always, "MW", "the size of this step", "quantity"),
            new("price", Always, "$/MWh", "the price of this step"),
            new("block", Optional, "", "true for a step that clears whole or not at all"),
            time with
            {
                Need = Optional,
                Meaning = "the start of its hour",
            },
            repeatedHour,
        ];
        return
        [
            new(
                Commitment,
                ["commitments", "three_part_offers"],
                resource,
                new("startup_cost", Optional, "$", "the cost of one start", "startup_offer", "start_cost"),
                new(
                    "min_energy_price",
                    Optional,
                    "$/MWh",
                    "the price of output up to LSL",
                    "min_energy_offer",
                    "min_energy_cost"
                ),
                new("min_up_hours", Optional, "h", "the least hours on line after a start", "min_up", "min_up_time"),
                new(
                    "min_down_hours",
                    Optional,
                    "h",
                    "the least hours off line after a stop",
                    "min_down",
                    "min_down_time"
                ),
                new("initial_hours", Optional, "h", "the hours on line before the case begins, or if negative off line")
            ),
            new("energy_only_offers", [], [offer, bus, .. step]),
            new("energy_bids", [], [bid, bus, .. step]),
            new("ptp_bids", ["ptp_obligation_bids"], [bid, .. path, .. step]),
            new("crr_offers", [], [offer, .. path, .. step]),
        ];
    }
}
