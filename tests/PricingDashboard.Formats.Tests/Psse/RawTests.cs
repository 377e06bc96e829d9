using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Formats.Tests.Cases.Upload;
using static PricingDashboard.Formats.Tests.Psse.RawSample;

namespace PricingDashboard.Formats.Tests.Psse;

public class RawTests
{
    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(34)]
    [InlineData(35)]
    public void Each_version_gives_the_same_grid_and_prices(int version)
    {
        var (grid, _, warnings) = ReadRaw(Text(version));
        Assert.Empty(warnings);
        Assert.Equal(
            new Bus("2")
            {
                Name = "O'HARE",
                Kv = 138,
                Area = "2",
                LoadMw = 70 + 15 + 10 + 5,
            },
            grid.Buses[1]
        );
        Assert.Equal(
            new Branch("L1_2_1", 0, 1, 0.1)
            {
                Name = "A/B, C – O'HARE",
                NormalMw = 20,
                EmergencyMw = 80,
            },
            grid.Branches[0]
        );
        Assert.False(grid.Branches[2].InService);
        Assert.Equal(
            [("G1_1", 0, 200, true), ("G2_A", 10, 200, true), ("G2_B", 0.0, 50.0, false)],
            grid.Resources.Select(r => (r.Id, r.LslMw, r.HslMw, r.Status.IsOnLine()))
        );
        Assert.Equal(
            version >= 34,
            grid.Branches.Contains(
                new("S2_4_@1", 1, 3, 0.0001)
                {
                    Name = "BREAKER",
                    NormalMw = 70,
                    EmergencyMw = 75,
                }
            )
        );

        // Three paths of 0.1 p.u. share the transfer, and one of them is full at 20 MW.
        var market = Market.Create(grid, BuiltInVersions.PlainDc.Parameters);
        var detail = market.Price().Single().Detail;
        Assert.Equal([60, 40, 0], detail.BasePointMw.Select(mw => Math.Round(mw, 6)));
        Assert.Equal([10, 30], market.Lmps(0, detail.Prices)[..2].Select(lmp => Math.Round(lmp, 6)));
    }

    [Fact]
    public void Spaces_may_stand_for_commas_and_the_final_Q_may_be_missing()
    {
        var grid = ReadRaw(
            Text().Replace(",,,", ",2,1,").Replace(",", "  ").Replace("B   C", "B, C").TrimEnd('Q')
        ).Case;
        Assert.Equal("A/B, C", grid.Buses[0].Name);
        Assert.Equal(ReadRaw(Text()).Case.Buses, grid.Buses);
        Assert.Equal(ReadRaw(Text()).Case.Branches, grid.Branches);
    }

    // One transformer, written each way: 0.08 p.u. on 200 MVA, with ratios of 1.05 and 0.95. A loss of 12 MW is 0.06
    // p.u. of resistance.
    [Theory]
    [InlineData("1,1", "0,0.04,200", "1.05,0", "0.95,0")]
    [InlineData("2,2", "0,0.08,200", "362.25,0", "131.1,0")]
    [InlineData("3,3", "12000000,0.1,200", "1,362.25", "0.95,0")]
    public void Every_winding_and_impedance_code_gives_the_same_branch(
        string codes,
        string impedance,
        string first,
        string second
    )
    {
        var branch = ReadRaw(
            Text(transformer: $"1,2,0,'T',{codes}\n{impedance}\n{first},-30,400,450\n{second}")
        ).Case.Branches[^1];
        Assert.Equal(("T1_2_T", -30, 400, 450), (branch.Id, branch.ShiftDeg, branch.NormalMw, branch.EmergencyMw));
        Assert.Equal(1.05 / 0.95, branch.Tap, 12);
        Assert.Equal(0.04 * 1.05 * 0.95, branch.ReactancePu * branch.Tap, 12);
    }

    [Theory]
    [InlineData(0, false, false, false)]
    [InlineData(1, true, true, true)]
    [InlineData(2, true, false, true)]
    [InlineData(3, true, true, false)]
    [InlineData(4, false, true, true)]
    public void Three_windings_meet_at_a_star_bus(int status, bool first, bool second, bool third)
    {
        var grid = ReadRaw(Text().Replace("'AUTO',1", $"'AUTO',{status}")).Case;
        Assert.Equal(("T1_2_3_T_STAR", status != 0), (grid.Buses[4].Id, grid.Buses[4].InService));
        Assert.Equal(
            [("T1_2_3_T_W1", 0.03, first), ("T1_2_3_T_W2", 0.07, second), ("T1_2_3_T_W3", 0.23, third)],
            grid.Branches.Where(b => b.To == 4).Select(b => (b.Id, Math.Round(b.ReactancePu, 12), b.InService))
        );
    }

    [Theory]
    [InlineData("'DC',1,5,-40,500\n1,2\n2,2\n0\n0", 40)]
    [InlineData("'DC',2,5,100,250\n1,2\n2,2\n0\n0", 25)]
    [InlineData("'DC',0,5,40,500\n1,2\n2,2\n0\n0", 0)]
    [InlineData("0\n'VSC',1,0.7\n1,2,1,-30\n2,1,1,150\n0", 30)]
    [InlineData("0\n'VSC',1,0.7\n1,2,1,30\n2,1,1,150\n0", -30)]
    public void A_DC_line_keeps_its_schedule(string dc, double mw)
    {
        var lines = ReadRaw(Text(dc: dc)).Case.DcLines;

        Assert.All(lines, line => Assert.Equal((1, line.MinMw), (line.From + line.To, line.MaxMw)));
        Assert.Equal(mw, lines.Sum(line => line.From == 0 ? line.MinMw : -line.MinMw));
    }

    [Fact]
    public void What_is_not_modelled_is_a_warning()
    {
        var shifter = "1,2,0,'T'\n0,0.1\n1,0,5,0,0,0,3,0,30,-30,10,-10,33,1\n1";
        var warnings = ReadRaw(Text(33, shifter, "0\n0\n1,-30,1.1,30,1.1\n0\n0\n0\n0\n0\n0\n'UPFC',1,2,1\n0")).Warnings;
        Assert.Collection(
            warnings,
            w => Assert.Contains("FACTS", w),
            w => Assert.Contains("correction", w),
            w => Assert.Contains("phase shifters", w)
        );
    }

    [Theory]
    [InlineData("100.0, 33", "100.0, 29", 2, "version '29'")]
    [InlineData("100.0, 33", "100.0, 36", 2, "version '36'")]
    [InlineData(", 33, 0, 0, 60.0", " / PSS/E-26.2", 2, "version '26'")]
    [InlineData("70.0", "7o", 10, "column PL: '7o'")]
    [InlineData("1,4,'1 '", "1,9,'1 '", 21, "Bus 9")]
    [InlineData("'T',1,1", "'T',1,7", 23, "column CZ")]
    public void A_fault_is_refused_by_line(string good, string bad, int line, string cause)
    {
        var problem = Assert.Single(Refusal(File("grid.raw", Text().Replace(good, bad)), Bids));
        Assert.Equal(line, problem.Row);
        Assert.Contains(cause, problem.ToString());
    }

    [Fact]
    public void A_file_cut_short_is_refused() =>
        Assert.Contains("cut short", Refusal(File("grid.raw", Text().Split("1,4,'1 '")[0]), Bids)[0].Cause);

    [Fact]
    public void Missing_offers_are_asked_for_by_id() =>
        Assert.Contains("machine id: 'G1_1', 'G2_A'", Refusal(File("grid.raw", Text()))[^1].Cause);

    [Fact]
    public void A_con_file_gives_outages_that_are_secured_or_listed()
    {
        var (grid, _, warnings) = ReadRaw(Text(), Con);
        Assert.Empty(warnings);
        Assert.Equal(
            ["L1_2_1 L1_2_2", "T1_2_3_T_W2", ""],
            grid.Contingencies.Select(c => string.Join(' ', c.Branches.Select(b => grid.Branches[b].Id)))
        );
        var unsecured = Assert.Single(Market.Create(grid, BuiltInVersions.PlainDc.Parameters).UnsecuredOutages);
        Assert.Equal(("UNIT", UnsecuredReason.UnitOutage), (unsecured.Contingency.Id, unsecured.Reason));
    }

    [Fact]
    public void A_contingency_is_never_taken_in_part()
    {
        var (grid, _, warnings) = ReadRaw(
            Text(),
            File("a.con", "CONTINGENCY K\nOPEN LINE FROM BUS 1 TO BUS 2\nSET BUS 2 LOAD TO 0 MW\nEND")
        );
        Assert.Empty(grid.Contingencies);
        Assert.StartsWith("a.con, row 3: 'SET BUS 2 LOAD TO 0 MW' is not understood", Assert.Single(warnings));

        (grid, _, warnings) = ReadRaw(
            Text(),
            File("a.con", "CONTINGENCY K\nOPEN LINE FROM BUS 1 TO BUS 2\nOPEN LINE FROM BUS 1 TO BUS 2 CKT 9\nEND")
        );
        Assert.Empty(grid.Contingencies);
        Assert.StartsWith("a.con, row 3: The network has nothing that matches", Assert.Single(warnings));
    }

    [SharedDataFact]
    public void RTS_GMLC_has_the_same_flows_in_both_formats()
    {
        var matpower = Read(Shared("psse/RTS_GMLC.m")).Case;
        var raw = Read(Shared("psse/RTS-GMLC.RAW"), File("offers.csv", "resource,mw,price\nG101_1,0,10")).Case;
        Assert.Equal(matpower.Buses.Select(bus => (bus.Id, bus.LoadMw)), raw.Buses.Select(bus => (bus.Id, bus.LoadMw)));
        var expected = Flows(matpower);
        var actual = Flows(raw);
        Assert.Equal(120, actual.Length);
        Assert.True(expected.Max(flow => flow.Mw) > 100);
        Assert.All(expected.Zip(actual), pair =>
        {
            Assert.Equal(pair.First.Ends, pair.Second.Ends);
            Assert.Equal(pair.First.Mw, pair.Second.Mw, 1e-6);
        });
    }

    /// <summary>
    /// Every branch's flow, toward its later bus, when the first bus serves all the load: a rating near 0 with a cap
    /// near 0 has each reported.
    /// </summary>
    private static ((int, int) Ends, double Mw)[] Flows(MarketCase grid)
    {
        var load = grid.Buses.Sum(bus => bus.LoadMw);
        grid = grid with
        {
            Resources = [new("G", 0, load, load)],
            Branches = [.. grid.Branches.Select(b => b with { NormalMw = 1e-3, Cap = 1e-3 })],
        };
        var market = Market.Create(grid, BuiltInVersions.PlainDc.Parameters);
        var flows = market
            .Price()
            .Single()
            .Detail.Prices.Constraints.ToDictionary(c => c.Key.Element, c => c.FlowMw * c.Key.Direction);
        return
        [
            .. grid
                .Branches.Select(
                    (b, i) =>
                        (
                            (Math.Min(b.From, b.To), Math.Max(b.From, b.To)),
                            flows.GetValueOrDefault(i) * Math.Sign(b.To - b.From)
                        )
                )
                .Order(),
        ];
    }
}
