using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class DayAheadTableTests
{
    private static readonly InputFile Places = File(
        "buses.csv",
        "bus,load_mw,zone,hub\nWest,0,All,H1\nEast,100,All,H1\nFar,0,Out,H2\nh2,0,,"
    );

    [Theory]
    [InlineData("all", "All", "0 1")]
    [InlineData("H1", "H1", "0 1")]
    [InlineData("HB_HUBAVG", "HB_HUBAVG", "0 1|2")]
    public void A_bid_may_name_a_zone_or_hub(string typed, string name, string parts)
    {
        var source = Read(With("energy_bids.csv", $"bid,bus,mw,price\nB,{typed},5,30")).Case;

        var point = Assert.Single(source.DayAhead.Points);
        Assert.Equal(name, source.DayAhead.Bids[0].Point);
        Assert.Equal(name == "All", point.IsZone);
        Assert.Equal(parts, string.Join('|', point.Parts.Select(part => string.Join(' ', part))));
    }

    [Fact]
    public void A_zone_and_a_hub_that_differ_only_in_case_are_told_apart()
    {
        var buses = File("buses.csv", "bus,load_mw,zone,hub\nWest,0,West1,NORTH\nEast,100,North,");
        InputFile[] Bids(string rows) =>
            [buses, Branches, Resources, Offers, File("energy_bids.csv", $"bid,bus,mw,price\n{rows}")];

        var source = Read(Bids("X,NORTH,5,30\nY,North,5,30")).Case;

        Assert.Equal([("NORTH", 0), ("North", 1)], source.DayAhead.Bids.Select(bid => (bid.Point!, bid.Bus)));
        Assert.Equal("bus", Assert.Single(Refusal(Bids("X,north,5,30"))).Column);
    }

    [Fact]
    public void A_bus_wins_over_a_hub_of_its_name()
    {
        var bid = Read(With("energy_bids.csv", "bid,bus,mw,price\nB,H2,5,30")).Case.DayAhead.Bids[0];

        Assert.Equal(new("B", BidKind.EnergyBid, 3, 5, 30), bid);
    }

    [Fact]
    public void A_download_names_the_same_places()
    {
        var source = Read(With("ptp_bids.csv", "bid,source,sink,mw,price\nP,West,H1,5,3")).Case;
        var table = (CaseTable<DayAheadBid>)CaseTables.Declared.Single(one => one.Name == "ptp_bids");

        Assert.Equal(
            ["P", "West", "H1"],
            table.Columns.Take(3).Select(column => column.Value(source, source.DayAhead.Bids[0]))
        );
    }

    [Fact]
    public void A_service_only_offer_needs_no_resource() =>
        Assert.Equal(
            [new("V", AncillaryService.Rrs, 20, 7) { Qse = "Q" }],
            Read(With("as_only_offers.csv", "offer,service,mw,price,qse\nV,rrs,20,7,Q")).Case.DayAhead.ServiceOnlyOffers
        );

    [Theory]
    [InlineData("energy_bids.csv", "bid,bus,mw,price\nB,Nowhere,5,30", "bus", "load zones and hubs: All, Out, H1")]
    [InlineData("energy_bids.csv", "bid,bus,mw,price\nB,All,5,30\nB,H1,5,20", "bid", "at another place")]
    [InlineData("ptp_bids.csv", "bid,source,sink,mw,price\nP,H1,h1,5,3", "sink", "is also the source")]
    [InlineData("as_only_offers.csv", "offer,service,mw,price\nV,spin,5,3", "service", "reg_up")]
    [InlineData("as_only_offers.csv", "offer,service,mw,price\nV,rrs,5,-3", "price", "below 0")]
    [InlineData("as_only_offers.csv", "offer,service,mw,price,time\nV,rrs,5,3,2025-12-05 10:30", "time", "an hour")]
    public void A_bad_row_is_named(string file, string text, string column, string cause)
    {
        var problem = Assert.Single(Refusal(With(file, text)));

        Assert.Equal(column, problem.Column);
        Assert.Contains(cause, problem.Cause, StringComparison.Ordinal);
    }

    private static InputFile[] With(string name, string text) =>
        [Places, Branches, Resources, Offers, File(name, text)];
}
