using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

[Trait("Speed", "Slow")]
public class PublicCaseTests
{
    [SharedDataTheory]
    [InlineData("networks/case_ACTIVSg500.m", 500)]
    [InlineData("networks/pglib_opf_case5_pjm.m", 5)]
    [InlineData("networks/pglib_opf_case30_ieee.m", 30)]
    [InlineData("networks/pglib_opf_case73_ieee_rts__api.m", 73)]
    [InlineData("networks/pglib_opf_case118_ieee.m", 118)]
    [InlineData("networks/pglib_opf_case300_ieee.m", 300)]
    [InlineData("networks/pglib_opf_case1354_pegase.m", 1354)]
    [InlineData("networks/pglib_opf_case2000_goc.m", 2000)]
    [InlineData("networks/pglib_opf_case2000_goc__api.m", 2000)]
    [InlineData("networks/pglib_opf_case4917_goc.m", 4917)]
    [InlineData("networks/pglib_opf_case10000_goc.m", 10000)]
    [InlineData("psse/RTS_GMLC.m", 73)]
    [InlineData("texas/case_ACTIVSg2000.m", 2000)]
    public void A_public_network_is_read_with_an_offer_for_every_unit(string path, int buses)
    {
        var (grid, _, warnings) = Read(Shared(path));
        Assert.Equal(buses, grid.Buses.Count);
        Assert.All(grid.Resources, unit => Assert.NotNull(unit.Offer));
        var known = path.Contains("pglib") ? "Angle limits" : "DC line|Shut-down costs";
        Assert.All(warnings, warning => Assert.Matches(known, warning));
    }

    [SharedDataFact]
    public void Statements_after_the_tables_turn_kW_and_ohms_into_MW_and_per_unit()
    {
        var grid = Read(Shared("networks/case33bw.m")).Case;
        Assert.Equal(3.715, grid.Buses.Sum(bus => bus.LoadMw), 9);
        Assert.Equal(0.047 / (12.66 * 12.66 / 10), grid.Branches[0].ReactancePu, 12);
    }

    [SharedDataFact]
    public void The_Texas_files_make_one_case()
    {
        var (grid, _, warnings) = Read(
            Shared("texas/loads.csv"),
            Shared("texas/contab_ACTIVSg2000.m"),
            Shared("texas/coordinates.csv"),
            Shared("texas/case_ACTIVSg2000.m")
        );
        Assert.Empty(warnings);
        Assert.Equal((3206, 288), (grid.Branches.Count, grid.Times.Count));
        Assert.Equal(
            (3190, 544),
            (grid.Contingencies.Count(c => c.Branches.Count > 0), grid.Contingencies.Count(c => c.Resources.Count > 0))
        );
        Assert.Equal(367, grid.Resources.Count(unit => unit.Kind == "gas"));
        Assert.Equal(("ODESSA 2 0", 31.9067), (grid.Buses[0].Name, grid.Buses[0].Latitude!.Value));
    }

    [SharedDataFact]
    public void Scenarios_are_the_hours_of_2016()
    {
        var (grid, _, warnings) = Read(Shared("texas/case_ACTIVSg2000.m"), Shared("texas/scenarios_ACTIVSg2000.m"));
        Assert.Contains("2016-01-01 00:00 CST", Assert.Single(warnings));
        Assert.Equal(8784, grid.Times.Count);
        Assert.Equal(new DateTimeOffset(2016, 12, 31, 23, 0, 0, TimeSpan.FromHours(-6)), grid.Times[^1]);

        // The rows labelled 5368, the year's peak, sum to this.
        Assert.Equal(CaseTimeline.DefaultTime, grid.Times[5367]);
        Assert.Equal(66275.7, new CaseTimeline(grid).Loads(5367).Sum(), 6);
    }
}
