using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables that only the day-ahead market reads.</summary>
internal static class DayAheadTables
{
    /// <summary>The most MW or dollars in a cell.</summary>
    public const double Largest = 1e7;

    private const double MaxHours = 8784;

    private static Column OfferId => new("offer", Always, "", "an offer's id", "offer_id");
    private static Column BidId => new("bid", Always, "", "a bid's id", "bid_id");

    public static CaseTable<CommitmentData> Commitment { get; } =
        new(
            "commitment",
            source => source.DayAhead.Commitments,
            new CaseColumns<CommitmentData>()
                .Reference(ResourceId, unit => unit.Resource, (source, r) => source.Resources[r].Id, "Resource")
                .Number(
                    new("startup_cost", Optional, "$", "the cost of one start", "startup_offer", "start_cost"),
                    unit => unit.StartupCost,
                    (unit, cost) => unit with { StartupCost = cost },
                    "Start-up cost",
                    min: 0,
                    max: Largest
                )
                .Number(
                    new(
                        "min_energy_price",
                        Optional,
                        "$/MWh",
                        "the price of output up to LSL",
                        "min_energy_offer",
                        "min_energy_cost"
                    ),
                    unit => unit.MinEnergyPrice,
                    (unit, price) => unit with { MinEnergyPrice = price },
                    "Minimum energy",
                    min: -Largest,
                    max: Largest
                )
                .Number(
                    new(
                        "min_up_hours",
                        Optional,
                        "h",
                        "the least hours on line after a start",
                        "min_up",
                        "min_up_time"
                    ),
                    unit => unit.MinUpHours,
                    (unit, hours) => unit with { MinUpHours = WholeHours(hours) },
                    "Minimum up",
                    min: 0,
                    max: MaxHours
                )
                .Number(
                    new(
                        "min_down_hours",
                        Optional,
                        "h",
                        "the least hours off line after a stop",
                        "min_down",
                        "min_down_time"
                    ),
                    unit => unit.MinDownHours,
                    (unit, hours) => unit with { MinDownHours = WholeHours(hours) },
                    "Minimum down",
                    min: 0,
                    max: MaxHours
                )
                .Number(
                    new(
                        "initial_hours",
                        Optional,
                        "h",
                        "the hours on line before the case begins, or if negative off line"
                    ),
                    unit => unit.InitialHours,
                    (unit, hours) => unit with { InitialHours = (int)hours },
                    "On line before",
                    min: -MaxHours,
                    max: MaxHours
                )
                .Number(
                    new("startup_cap", Optional, "$", "the verified or generic cost of a start, for make-whole"),
                    unit => unit.StartupCap,
                    (unit, cap) => unit with { StartupCap = cap },
                    new("Start-up cap") { Term = "Make-whole" },
                    min: 0,
                    max: Largest
                )
                .Number(
                    new("min_energy_cap", Optional, "$/MWh", "the verified or generic cost of output up to LSL"),
                    unit => unit.MinEnergyCap,
                    (unit, cap) => unit with { MinEnergyCap = cap },
                    new("Minimum-energy cap") { Term = "Make-whole" },
                    min: 0,
                    max: Largest
                )
                .Number(
                    new("energy_cap", Optional, "$/MWh", "the verified or generic cost of output above LSL"),
                    unit => unit.EnergyCap,
                    (unit, cap) => unit with { EnergyCap = cap },
                    new("Energy cap") { Term = "Make-whole" },
                    min: 0,
                    max: Largest
                )
        )
        {
            Title = "Commitment",
            Aliases = ["commitments", "three_part_offers"],
            Read = (table, draft) => draft.DayAhead.ReadCommitment(table, draft),
        };

    public static CaseTable<ServiceOnlyOffer> ServiceOnly { get; } =
        new(
            "as_only_offers",
            source => source.DayAhead.ServiceOnlyOffers,
            new CaseColumns<ServiceOnlyOffer>()
                .Part(OfferId, offer => offer.Id, "Offer")
                .Part(ServiceTables.Service, offer => offer.Service, "Service")
                .Part(ServiceTables.BlockMw, offer => offer.Mw, "Block")
                .Part(ServiceTables.Price, offer => offer.Price, "Price")
                .Part(new("qse", Optional, "", "the QSE that is paid"), offer => offer.Qse, "QSE")
                .Part(OptionalTime with { Meaning = "the start of its hour" }, offer => offer.Time, "Hour from")
        )
        {
            Title = "AS-only offers",
            Key = ["offer", "service", "time"],

            // Its header also fits as_demand.
            IsKnownOnlyByName = true,
            Read = (table, draft) => draft.DayAhead.ReadServiceOnly(table),
        };

    public static CaseTable[] All { get; } =
    [
        Commitment,
        Bids("energy_only_offers", "Energy-only offers", BidKind.EnergyOffer),
        Bids("energy_bids", "Energy bids", BidKind.EnergyBid),
        Bids("ptp_bids", "PTP bids", BidKind.PtpBid, "ptp_obligation_bids"),
        Bids("crr_offers", "CRR offers", BidKind.CrrOffer),
        ServiceOnly,
    ];

    private static CaseTable<DayAheadBid> Bids(string name, string title, BidKind kind, params string[] aliases)
    {
        var isBid = kind is BidKind.EnergyBid or BidKind.PtpBid;
        var columns = new CaseColumns<DayAheadBid>();
        columns.Part(isBid ? BidId : OfferId, bid => bid.Id, isBid ? "Bid" : "Offer");
        if (kind is BidKind.PtpBid or BidKind.CrrOffer)
        {
            columns
                .With(
                    Place(
                        new("source", Always, "", "the bus, load zone or hub at the source", "source_bus"),
                        SourceOf,
                        "Source"
                    )
                )
                .With(
                    Place(new("sink", Always, "", "the bus, load zone or hub at the sink", "sink_bus"), SinkOf, "Sink")
                );
        }
        else
        {
            columns.With(Place(BusId with { Meaning = "a bus's id, or a load zone or hub" }, SourceOf, "Bus"));
        }

        string[] key = [.. columns.Select(column => column.Name), "time"];
        columns
            .Part(new("mw", Always, "MW", "the size of this step", "quantity"), bid => bid.Mw, "Step")
            .Part(new("price", Always, "$/MWh", "the price of this step"), bid => bid.Price, "Price")
            .Part(
                new("block", Optional, "", "true for a step that clears whole or not at all"),
                bid => bid.IsBlock,
                "Block"
            )
            .Part(OptionalTime with { Meaning = "the start of its hour" }, bid => bid.Time, "Hour from");
        return new(name, source => source.DayAhead.Bids.Where(bid => bid.Kind == kind), columns)
        {
            Title = title,
            Aliases = aliases,
            Key = key,
            Read = (table, draft) => draft.DayAhead.ReadBids(table, draft, kind),
        };
    }

    /// <summary>A column that holds a zone's or hub's name, or a bus's position.</summary>
    private static CaseColumn<DayAheadBid> Place(Column column, Func<DayAheadBid, object?> get, Heading heading) =>
        new(column, typeof(string))
        {
            Heading = heading,
            Member = get,
            IdAt = BusAt,
        };

    private static object SourceOf(DayAheadBid bid) => bid.Point ?? (object)bid.Bus;

    private static object? SinkOf(DayAheadBid bid) => bid.SinkPoint ?? (object?)bid.Sink;

    private static int WholeHours(double hours) => Math.Max(1, (int)Math.Ceiling(hours));
}
