using System.Globalization;
using System.Text;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Matpower;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class MatpowerTests
{
    [Fact]
    public void A_network_keeps_its_numbers_and_adds_shunts_to_load()
    {
        var grid = Read(Upload.Matpower).Case;
        Assert.Equal(
            new Bus("2")
            {
                LoadMw = 100,
                Kv = 138,
                Area = "2",
            },
            grid.Buses[1]
        );
        Assert.Equal(new Branch("L1", 0, 1, 0.1) { NormalMw = 60, Name = "Bus 1 – Bus 2" }, grid.Branches[0]);
        Assert.Equal(
            new Resource("G1", 0, 20, 200) { Name = "Bus 1 unit", FixedCost = 5 },
            grid.Resources[0] with
            {
                Offer = null,
            }
        );
    }

    [Theory]
    [InlineData("2 0 0 3 0.1 10 50", 20, 290)]
    [InlineData("2 0 0 3 0.1 10 50", 130, 3040)]
    [InlineData("2 0 0 4 0 0.1 10 50", 200, 6050)]
    [InlineData("2 0 0 1 75", 100, 75)]
    [InlineData("1 0 0 3 50 600 100 1100 150 2100", 20, 300)]
    [InlineData("1 0 0 3 50 600 100 1100 150 2100", 200, 3100)]
    [InlineData("1 0 0 4 0 0 10 50 100 950 400 6950", 110, 1150)]
    public void Fixed_cost_and_the_area_under_the_offer_make_the_cost(string row, double mw, double cost)
    {
        var unit = WithCost(row).Case.Resources[0];
        Assert.Equal(cost, unit.FixedCost + unit.Offer!.Area(0, mw), 9);
    }

    [Fact]
    public void Pieces_become_steps_between_the_limits() =>
        Assert.Equal(
            OfferCurve.Of((20, 10), (100, 10), (100, 20), (200, 20)).Points,
            WithCost("1 0 0 3 50 600 100 1100 150 2100").Case.Resources[0].Offer!.Points
        );

    [Fact]
    public void A_dip_from_rounding_is_levelled() =>
        Assert.All(WithCost("1 0 0 4 20 0 21 33.34 22 66.67 23 100.01").Case.Resources[0].Offer!.Points, point =>
            Assert.Equal(33.34, point.Price, 9)
        );

    [Theory]
    [InlineData("2 0 0 4 0.001 0 10 0", "cubic")]
    [InlineData("2 0 0 3 -0.1 50 0", "not convex")]
    [InlineData("1 0 0 3 0 0 50 1500 100 2000", "falls from 30 to 10")]
    [InlineData("1 0 0 2 50 0 50 10", "MW to rise")]
    [InlineData("2 0 0 9 1 2", "NCOST 9")]
    [InlineData("2 0 0 2 NaN 2", "finite")]
    public void A_cost_that_is_no_offer_is_refused(string row, string cause)
    {
        var problem = Assert.Single(Refusal(CostFile(row)));
        Assert.Equal(15, problem.Row);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void Without_costs_the_message_says_how_to_add_offers()
    {
        Assert.Contains("offers.csv", Assert.Single(Refusal(File("two.m", Network))).Cause);
        Assert.Equal(30, Read(File("two.m", Network), Offers).Case.Resources[1].Offer!.PriceAbove(0));
    }

    [Theory]
    [InlineData("mpc = scale_load(2, mpc);")]
    [InlineData("mpc.areas = [1 1]';")]
    [InlineData("other.baseMVA = 10;")]
    [InlineData("mpc.A = [1 0];")]
    [InlineData("return; mpc.baseMVA = 10;")]
    public void A_statement_that_is_not_applied_is_refused_by_line(string statement) =>
        Assert.Equal(16, Assert.Single(Refusal(File("two.m", Network + Costs + statement))).Row);

    [Theory]
    [InlineData("2 1 90 0", "2 1 9o 0", 6, "'9o'")]
    [InlineData("2 1 90 0", "2 1 NaN 0", 6, "NaN")]
    [InlineData("2 1 90 0", "2 1 90", 6, "12 values")]
    [InlineData("1 2 0 0.1", "1 9 0 0.1", 13, "Bus 9")]
    [InlineData("200 20", "10 20", 9, "LSL of 20")]
    public void A_bad_row_is_named(string good, string bad, int line, string cause)
    {
        var problem = Assert.Single(Refusal(File("two.m", Network.Replace(good, bad) + Costs)));
        Assert.Equal(line, problem.Row);
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Comments_commas_continuations_and_names_are_read(string newline)
    {
        var text =
            Network.Replace("1 2 0 0.1 0 60 0 0 0 0", "1, 2, 0, 1e-1 ... on\n 0 Inf 80 0 1.25 -3")
            + Costs
            + "%{\nmpc.baseMVA = 1;\n%}\nmpc.bus_name = {'O''Hare; 5%'; 'Two' % note\n"
            + "};\nmpc.genfuel = {'ng', 'wind'};";
        var grid = Read(File("two.m", text.Replace("\n", newline))).Case;
        Assert.Equal(100, grid.BaseMva);
        Assert.Equal(
            new Branch("L1", 0, 1, 0.1)
            {
                Name = "O'Hare; 5% – Two",
                EmergencyMw = 80,
                Tap = 1.25,
                ShiftDeg = -3,
            },
            grid.Branches[0]
        );
        Assert.Equal(["gas", "wind"], grid.Resources.Select(unit => unit.Kind));
    }

    [Fact]
    public void An_isolated_bus_takes_its_units_and_branches_out()
    {
        var grid = Read(File("two.m", Network.Replace("2 1 90", "2 4 90") + Costs)).Case;
        Assert.Equal(
            (false, false, ResourceStatus.Out),
            (grid.Buses[1].InService, grid.Branches[0].InService, grid.Resources[1].Status)
        );
    }

    [Theory]
    [InlineData("1 2 1 10 8.9", -10, 8.9)]
    [InlineData("1 2 1 10 0 0 0 1 1 0 0 0 0 0 0 1 0.05", -10, 8.5)]
    [InlineData("1 2 1 -10 -11", 10, -11)]
    [InlineData("1 2 0 10 8.9", 0, 0)]
    public void A_DC_line_keeps_its_schedule_and_its_loss(string row, double from, double to)
    {
        var grid = Read(File("two.m", $"{Network}{Costs}mpc.dcline = [{row}];")).Case;
        var flow = grid.DcLines.Sum(line => line.MinMw);

        Assert.All(grid.DcLines, line => Assert.Equal(("DC1", 0, 1, flow), (line.Id, line.From, line.To, line.MaxMw)));
        Assert.Equal(from, grid.Buses[0].FixedInjectionMw - flow, 12);
        Assert.Equal(to, grid.Buses[1].FixedInjectionMw + flow, 12);
    }

    [Fact]
    public void Output_and_ramps_are_read_on_request()
    {
        var units = CaseReader.Read([Upload.Matpower], new() { UseMatpowerRamps = true }).Case.Resources;
        Assert.Equal([(55, 4), (45, 3)], units.Select(unit => (unit.OutputMw!.Value, unit.RampUpMwMin!.Value)));
    }

    [Fact]
    public void Changes_with_one_label_are_lost_together()
    {
        var changes = File(
            "contab_two.m",
            "chgtab = [\n7 0 CT_TBRCH 1 BR_STATUS CT_REP 0;\n7 0 CT_TGEN 2 GEN_STATUS CT_REP 0;\n];"
        );
        var outage = Assert.Single(Read(changes, Upload.Matpower).Case.Contingencies);
        Assert.Equal(("7", 0, 1), (outage.Id, Assert.Single(outage.Branches), Assert.Single(outage.Resources)));
    }

    [Theory]
    [InlineData("1 0 CT_TBRCH 1 RATE_A CT_REL 0.5", "not applied")]
    [InlineData("1 0 CT_TBRCH 5 BR_STATUS CT_REP 0", "no branch L5")]
    [InlineData("1 0 CT_TAREALOAD 9 CT_LOAD_ALL_P CT_REP 5", "area 9")]
    public void Other_changes_are_refused(string row, string cause) =>
        Assert.Contains(cause, Assert.Single(Refusal(Upload.Matpower, File("c.m", $"chgtab = [\n{row}];"))).Cause);

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(8))).ToString(
                $"F{random.Next(14)}",
                CultureInfo.InvariantCulture
            );
            Assert.True(MatpowerNumber.TryParse(Encoding.ASCII.GetBytes(text), out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    private static InputFile CostFile(string row) => File("two.m", $"{Network}mpc.gencost = [{row}; 2 0 0 2 30 0];");

    private static CaseReading WithCost(string row) => Read(CostFile(row));
}
