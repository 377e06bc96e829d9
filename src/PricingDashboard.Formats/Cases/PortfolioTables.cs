using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// The tables of a zonal case's schedules and bids. Its resources' limits and curves follow from them, unless a what-if
/// changed a curve.
/// </summary>
internal static class PortfolioTables
{
    private static Column Qse => new("qse", Always, "", "the scheduling entity");
    private static Column Zone => new("zone", Always, "", "the bus that stands for the zone");

    public static CaseTable<Schedule> Portfolios { get; } =
        new(
            "portfolios",
            Schedules,
            new CaseColumns<Schedule>()
                .Part(Qse, row => row.Unit.Qse, "QSE")
                .Part(Zone, row => row.Zone, "Zone")
                .Part(
                    new("schedule_mw", Always, "MW", "the scheduled generation", "schedule"),
                    row => row.Mw,
                    "Schedule"
                )
                .Part(
                    new("ramp_up_mw_min", Optional, "MW/min", "the ramp rate up", "ramp_up"),
                    row => row.RampUp,
                    "Ramp up"
                )
                .Part(
                    new("ramp_down_mw_min", Optional, "MW/min", "the ramp rate down", "ramp_down"),
                    row => row.RampDown,
                    "Ramp down"
                )
                .Part(
                    new(
                        "previous_deployment_mw",
                        Optional,
                        "MW",
                        "up less down in the interval before",
                        "previous_deployment"
                    ),
                    row => row.PreviousMw,
                    "Previous deployment"
                )
                .Part(
                    new("status", Optional, "", "OUT for a portfolio that takes no part in any interval"),
                    row => row.Unit.Status == ResourceStatus.On ? null : row.Unit.Status.Code(),
                    "Status"
                )
                .Part(OptionalTime, row => row.Time, "From")
        )
        {
            Title = "Portfolios",
            Aliases = ["portfolio"],
            Key = ["qse", "zone", "time"],
            Read = (table, draft) => draft.Portfolios.ReadPortfolios(table),
        };

    public static CaseTable<Bid> BalancingBids { get; } =
        new(
            "balancing_bids",
            source => source.Resources.Zip(source.Portfolios).SelectMany(own => Bids(source, own.First, own.Second)),
            new CaseColumns<Bid>()
                .Part(Qse, row => row.Qse, "QSE")
                .Part(Zone, row => row.Zone, "Zone")
                .Part(new("direction", Always, "", "up or down"), row => row.Direction, "Direction")
                .Part(new("mw", Always, "MW", "the size of the block", "quantity"), row => row.Block.Mw, "Block")
                .Part(new("price", Always, "$/MWh", "the price of the block"), row => row.Block.Price, "Price")
                .Part(OptionalTime, row => row.Time, "From")
        )
        {
            Title = "Balancing bids",
            Aliases = ["balancing_bid"],
            Key = ["qse", "zone", "time"],
            Read = (table, draft) => draft.Portfolios.ReadBids(table),
        };

    public static CaseTable<ResourceTables.CurvePoint> ChangedOffers { get; } =
        new("portfolio_offers", source => ResourceTables.Points(source, Changed(source)), ResourceTables.OfferColumns)
        {
            Key = ["resource", "time"],
            Read = OfferRows.Read,
            IsKnownOnlyByName = true,
            IsInTemplate = false,
            IsWritten = source => source.Portfolios.Count > 0,
        };

    public static CaseTable[] All => [Portfolios, BalancingBids];

    /// <summary>The portfolios whose curves are not those that their bids make.</summary>
    private static IEnumerable<int> Changed(MarketCase source)
    {
        var fromBids = PortfolioOffers.Add(source, source.Portfolios);
        return Enumerable
            .Range(0, source.Portfolios.Count)
            .Where(r => !Points(source, r).SequenceEqual(Points(fromBids, r)));
    }

    private static IEnumerable<OfferPoint> Points(MarketCase source, int r) =>
        source
            .Offers.Where(series => series.Resource == r)
            .SelectMany(series => series.Curves.Values)
            .Prepend(source.Resources[r].Offer)
            .SelectMany(curve => curve?.Points ?? []);

    private static IEnumerable<Bid> Bids(MarketCase source, Resource unit, Portfolio portfolio) =>
        from way in new[] { (Name: "up", Bids: portfolio.UpBids), (Name: "down", Bids: portfolio.DownBids) }
        from bids in source.Timed(way.Bids)
        from block in bids.Value
        select new Bid(unit.Qse, source.Buses[unit.Bus].Id, bids.Time, way.Name, block);

    private static IEnumerable<Schedule> Schedules(MarketCase source)
    {
        var telemetry = source.Telemetry.ToLookup(series => (series.Resource, series.Field), series => series.Values);
        foreach (var (r, portfolio) in source.Portfolios.Index())
        {
            var unit = source.Resources[r];
            var zone = source.Buses[unit.Bus].Id;
            var previous = portfolio.PreviousDeploymentMw;
            var schedule = telemetry[(r, TelemetryField.OutputScheduleMw)].FirstOrDefault();
            var up = telemetry[(r, TelemetryField.RampUpMwMin)].FirstOrDefault();
            var down = telemetry[(r, TelemetryField.RampDownMwMin)].FirstOrDefault();
            if (unit.OutputScheduleMw is double standing)
            {
                var before = Stated(schedule, 0) is null ? Stated(previous, 0) : null;
                yield return new(unit, zone, null, standing, unit.RampUpMwMin, unit.RampDownMwMin, before);
            }

            foreach (var t in schedule?.Intervals ?? [])
            {
                yield return new(
                    unit,
                    zone,
                    source.Times[t],
                    Stated(schedule, t),
                    Stated(up, t),
                    Stated(down, t),
                    Stated(previous, t)
                );
            }
        }
    }

    private static double? Stated(Series<double>? series, int interval)
    {
        var position = series is null ? -1 : Array.BinarySearch(series.Intervals, interval);
        return position >= 0 ? series!.Values[position] : null;
    }

    internal sealed record Schedule(
        Resource Unit,
        string Zone,
        DateTimeOffset? Time,
        double? Mw,
        double? RampUp,
        double? RampDown,
        double? PreviousMw
    );

    internal sealed record Bid(string? Qse, string Zone, DateTimeOffset? Time, string Direction, BidBlock Block);
}
