using PricingDashboard.Formats.Export;
using static PricingDashboard.Formats.Tests.Cases.Upload;
using static PricingDashboard.Formats.Tests.Psse.RawSample;
using static PricingDashboard.Formats.Tests.Psse.StudySample;

namespace PricingDashboard.Formats.Tests.Psse;

public class StudyFolderTests
{
    [Fact]
    public void A_section_may_end_without_a_slash_and_a_name_may_hold_a_quote()
    {
        var source = ReadRaw(Raw).Case;

        Assert.Equal(20, Assert.Single(source.DcLines).MaxMw);
        Assert.Equal("ST JOHN' S", source.Buses[1].Name);
    }

    [Theory]
    [InlineData("OPEN BRANCH FROM BUS 2 TO BUS 1 CKT &1", "L1_3_1 L3_2_1")]
    [InlineData("OPEN LINE FROM BUS 'NORTH YARD  138.00' TO BUS 'mid' ! why", "L1_3_1")]
    [InlineData("REMOVE SWSHUNT FROM BUS 2\nOPEN BRANCH FROM 1 TO 2 CKT 1 // why", "L1_2_1")]
    [InlineData("/* it's\nOPEN BUS 1\nold */\n# no\nCOM no\n@! no\nDISCONNECT BUS 3 /* dummy", "L1_3_1 L3_2_1")]
    [InlineData("SET STATUS OF BRANCH FROM BUS 2 TO BUS 4 CKT 1 TO OPEN", "L2_4_1")]
    public void An_event_takes_out_what_it_names(string events, string lost)
    {
        var source = ReadRaw(Raw, File("a.con", $"BUSNAMES\nCONTINGENCY P1:345/138:A / note\n{events}\nEND\nEND")).Case;

        var contingency = Assert.Single(source.Contingencies);
        Assert.Equal("P1:345/138:A", contingency.Id);
        Assert.Equal(lost, string.Join(' ', contingency.Branches.Select(b => source.Branches[b].Id).Order()));
    }

    [Theory]
    [InlineData("SINGLE BRANCH IN AREA 1", "L1_2_1 L1_3_1 L3_2_1")]
    [InlineData("SINGLE BRANCH IN SUBSYSTEM 'my grid'\nSKIP\n3 TO 1 CKT 1\nEND", "L1_2_1 L3_2_1")]
    [InlineData("SINGLE BRANCH IN AREA 1\nSKIP\nBRANCH FROM BUS 1 TO BUS 3\nEND", "L1_2_1 L3_2_1")]
    [InlineData("SINGLE BUS IN AREA 2 KVRANGE 60 70", "BUS4")]
    [InlineData("/* set 1\nCONTINGENCY A\nOPEN BUS 4\nEND\n// see the note */", "A")]
    [InlineData("SINGLE LINE IN ZONE 5", "L1_3_1")]
    [InlineData("SINGLE TIE FROM SYSTEM LOW", "L2_4_1")]
    [InlineData("SINGLE UNIT IN ZONE 6", "G2_A")]
    [InlineData("SINGLE BUS IN KV 69", "BUS4")]
    [InlineData("SINGLE BRANCH IN SUBSYSTEM NONE", "")]
    [InlineData("CONTINGENCY OLD\nOPEN BUS 9\nEND\nCONTINGENCY NEW\nOPEN BUS 4\nEND", "NEW")]
    public void A_con_file_gives_these_contingencies(string text, string ids) =>
        Assert.Equal(
            ids,
            string.Join(
                ' ',
                ReadRaw(Raw, Sub, File("a.con", text + "\nEND")).Case.Contingencies.Select(each => each.Id)
            )
        );

    [Theory]
    [InlineData("BUS 4\nSCALE ALL FOR EXPORT")]
    [InlineData("PARTICIPATE\nBUS 4 0.5\nEND")]
    public void A_subsystem_for_transfers_has_its_buses(string lines)
    {
        var reading = ReadRaw(
            Raw,
            File("a.sub", $"SUBSYSTEM S\n{lines}\nEND"),
            File("a.con", "SINGLE BUS IN SYSTEM S")
        );

        Assert.Equal("BUS4", Assert.Single(reading.Case.Contingencies).Id);
    }

    [Theory]
    [InlineData("MONITOR BRANCHES IN SUBSYSTEM 'MY GRID'\nMONITOR VOLTAGE RANGE AREA 1 0.95 1.05", "60,70,70,")]
    [InlineData("MONITOR TIES FROM AREA 1 TO AREA 2", ",,,80")]
    [InlineData("MONITOR BRANCHES\n1 3 1\nEND\nMONITOR BRANCH FROM BUS 2 TO BUS 1 CKT 1", "60,70,,")]
    [InlineData("MONITOR ALL BRANCHES", "60,70,70,80")]
    [InlineData("MONITOR BRANCHES IN AREA 9", "60,70,70,80")]
    [InlineData("MONITOR TIES FROM AREA 1\nMONITOR BRANCHES IN SUBSYSTEM NONE", "60,70,70,80")]
    public void Only_monitored_branches_keep_their_ratings(string text, string ratings) =>
        Assert.Equal(
            ratings,
            string.Join(
                ',',
                ReadRaw(Raw, Sub, File("a.mon", text + "\nEND")).Case.Branches.Select(line => line.NormalMw)
            )
        );

    [Fact]
    public void An_interface_is_a_listed_constraint()
    {
        var source = ReadRaw(Raw, File("a.mon", "MONITOR INTERFACE 'IN' RATING 90 MW\n1 2 1\n2 3 1\nEND\nEND")).Case;

        var limit = Assert.Single(source.Constraints);
        Assert.Equal(("IN", 90), (limit.Id, limit.LimitMw));
        Assert.Equal([new(0, 1), new(2, -1)], limit.Interface);
        Assert.All(source.Branches, line => Assert.NotNull(line.NormalMw));
    }

    [Theory]
    [InlineData("grid.raw", Raw30)]
    [InlineData("grid.rawx", Rawx)]
    public void Version_30_and_rawx_are_read(string name, string text)
    {
        var source = Read(File(name, text), Bids).Case;

        Assert.Equal([("1", 0), ("2", 104)], source.Buses.Select(bus => (bus.Area, bus.LoadMw)));
        Assert.Equal((0.1, 60), (source.Branches.Single().ReactancePu, source.Branches[0].NormalMw));
        Assert.Equal([200, 200], source.Resources.Select(unit => unit.HslMw));
    }

    [Theory]
    [InlineData("0,100,33", "0,100,31", 4)]
    [InlineData("0,100,33", "0,100", 4)]
    [InlineData("0,100,33", "1,100,33", 4)]
    [InlineData("2,4,'1',0,0.1,0,80", "2,4,'1',0,0.1,0,80\n2,4,'1',0,0.1,0,80", 5)]
    public void Versions_30_and_31_a_whole_case_with_ic_1_and_a_repeated_circuit_are_read(
        string was,
        string now,
        int branches
    ) => Assert.Equal(branches, ReadRaw(Raw.Replace(was, now)).Case.Branches.Count);

    [Fact]
    public async Task A_network_alone_gives_an_offers_sheet()
    {
        var reading = CaseReader.Read([File("grid.raw", Raw)], new() { AllowsNetworkAlone = true });

        Assert.True(reading.LacksOffers);
        Assert.Equal(
            ["G1_1,0,", "G1_1,200,", "G2_A,0,", "G2_A,200,"],
            await CaseExport.OffersSheet(reading.Case).Rows.Select(row => string.Join(',', row)).ToListAsync()
        );
    }
}
