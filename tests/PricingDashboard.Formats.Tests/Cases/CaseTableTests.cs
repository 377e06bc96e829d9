using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class CaseTableTests
{
    [Fact]
    public void Tables_alone_make_a_case_in_any_order()
    {
        var (grid, tables, warnings) = Read(
            File("shift_factors.csv", "constraint,bus,shift_factor\nc,WEST,0.5"),
            File("interfaces.csv", "constraint,branch,weight\nC,l,"),
            File("constraints.csv", "constraint,limit_mw,kind,competitive,cap\nC,40,Generic,no,900"),
            File("contingencies.csv", "contingency,branch\nK,L"),
            Offers,
            Resources,
            Branches,
            Buses
        );
        Assert.Empty(warnings);
        Assert.Equal(new TableRead("buses.csv", "buses", 2), tables[0]);
        Assert.Equal(new Branch("L", 0, 1, 0.1) { NormalMw = 60 }, Assert.Single(grid.Branches));
        Assert.Equal([0], Assert.Single(grid.Contingencies).Branches);
        var constraint = Assert.Single(grid.Constraints);
        Assert.Equal(
            (40, ConstraintKind.Generic, false, 900),
            (constraint.LimitMw, constraint.Kind, constraint.Competitive, constraint.Cap!.Value)
        );
        Assert.Equal(
            (new(0, 0.5), new(0, 1)),
            (Assert.Single(constraint.ShiftFactors), Assert.Single(constraint.Interface))
        );
    }

    [Fact]
    public void Tables_override_a_network_and_add_to_it()
    {
        var grid = Read(
            Upload.Matpower,
            File("branches.csv", "branch,normal_mw,cap\nl1,0,700"),
            File("resources.csv", "resource,bus,lsl_mw,hsl_mw,status,kind\nG1,,,150,onreg,\nW,2,0,50,,Wind"),
            File("offers.csv", "resource,mw,price\nG1,0,12")
        ).Case;
        Assert.Equal(
            (null, 700, 0.1),
            (grid.Branches[0].NormalMw, grid.Branches[0].Cap!.Value, grid.Branches[0].ReactancePu)
        );
        var unit = grid.Resources[0];
        Assert.Equal(
            (20, 150, ResourceStatus.OnReg, 12, 0),
            (unit.LslMw, unit.HslMw, unit.Status, unit.Offer!.PriceAbove(0), unit.FixedCost)
        );
        Assert.Equal(new Resource("W", 1, 0, 50) { Kind = "wind" }, grid.Resources[2]);
    }

    [Fact]
    public void A_new_row_needs_the_required_columns() =>
        Assert.Equal(
            ["from_bus", "to_bus", "reactance_pu"],
            Refusal(Upload.Matpower, File("branches.csv", "branch,normal_mw\nL9,5")).Select(problem => problem.Column)
        );

    [Fact]
    public void Coordinates_add_no_bus()
    {
        var reading = Read(Upload.Matpower, File("coordinates.csv", "bus,lat,lon\n1,30,-97\n9,31,-98"));
        Assert.Equal([30, null], reading.Case.Buses.Select(bus => bus.Latitude));
        Assert.Contains("'9'", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Timed_rows_hold_until_the_next()
    {
        var timeline = new CaseTimeline(
            Read(
                Buses,
                Resources,
                File("offers.csv", "resource,mw,price,time\nG1,200,10,\nG2,200,30,\nG1,200,15,2016-08-11 16:05"),
                File("loads.csv", "time,bus,area,load_mw\n2016-08-11 16:10,,b,120\n2016-08-11 16:00,West,,7"),
                File(
                    "telemetry.csv",
                    "time,resource,bus,hsl_mw,status\n2016-08-11 16:05,G2,East,80,\n2016-08-11 16:10,G2,East,,OUT"
                )
            ).Case
        );
        int[] intervals = [0, 1, 2];
        Assert.Equal([107, 107, 127], intervals.Select(i => timeline.Loads(i).Sum()));
        Assert.Equal([10, 15, 15], intervals.Select(i => timeline.Resources(i)[0].Offer!.PriceAbove(0)));
        Assert.Equal([200, 80, 80], intervals.Select(i => timeline.Resources(i)[1].HslMw));
        Assert.Equal(ResourceStatus.Out, timeline.Resources(2)[1].Status);
    }

    [Fact]
    public void The_repeated_hour_is_told_apart_by_its_flag()
    {
        var loads = "time,bus,load_mw,RepeatedHourFlag\n11/03/2024 01:30:00,East,1,N\n11/03/2024 01:30:00,East,2,Y";
        Assert.Equal(
            [6, 7],
            Read(Buses, Resources, Offers, File("loads.csv", loads)).Case.Times.Select(time => time.UtcDateTime.Hour)
        );
        Assert.Contains(
            "occurs twice",
            Assert.Single(Refusal(Buses, Resources, Offers, File("loads.csv", loads.Replace(",Y", ",N")))).Cause
        );
    }

    [Theory]
    [InlineData("gas", "G,100,20\nG,50,20\nG,50,10\nG,0,10", new[] { 10.0, 10, 20, 20 })]
    [InlineData("gas", "G,0,33.34\nG,50,33.33\nG,100,40", new[] { 33.34, 33.34, 40 })]
    [InlineData("clr", "G,0,900\nG,100,300", new[] { 900.0, 300 })]
    public void An_offer_is_put_in_order(string kind, string rows, double[] prices) =>
        Assert.Equal(
            prices,
            Read(OneUnit(kind, rows)).Case.Resources[0].Offer!.Points.Select((OfferPoint point) => point.Price)
        );

    [Theory]
    [InlineData("gas", "G,0,30\nG,100,10", "falls from 30")]
    [InlineData("gas", "G,50,30\nG,50,10", "falls from 30")]
    [InlineData("clr", "G,0,10\nG,100,30", "rises from 10")]
    public void An_offer_that_goes_the_wrong_way_is_refused(string kind, string rows, string cause) =>
        Assert.StartsWith(
            $"offers.csv, row 3, column price: The price of 'G' {cause}",
            Assert.Single(Refusal(OneUnit(kind, rows))).ToString()
        );

    [Fact]
    public void A_unit_without_an_offer_is_named() =>
        Assert.Contains(
            "proxy offer: 'G2'",
            Assert.Single(Read(Buses, Resources, File("offers.csv", "resource,mw,price\nG1,0,5")).Warnings)
        );

    [Fact]
    public void All_errors_come_at_once()
    {
        var problems = Refusal(
            File("buses.csv", "bus,load_mw\nWest,NaN\nEast,1\n east ,2"),
            File("resources.csv", "resource,bus,lsl_mw,hsl_mw,status\nG1,Wset,0,Infinity,ON\n\nG2,East,9,5,RUNNING"),
            Offers,
            File(
                "telemetry.csv",
                "time,resource,kind,lsl_mw,hsl_mw\n2024-03-10 02:30,G1,,,\n2024-03-10 04:00,G1,coal,8,7"
            )
        );
        Assert.Equal(
            [
                "buses 2 load_mw",
                "buses 4 bus",
                "resources 2 bus",
                "resources 2 hsl_mw",
                "resources 4 lsl_mw",
                "resources 4 status",
                "telemetry 2 time",
                "telemetry 3 kind",
            ],
            problems.Select(problem => $"{problem.File![..^4]} {problem.Row} {problem.Column}").Order()
        );
    }

    [Fact]
    public void The_list_of_errors_is_bounded()
    {
        var problems = Refusal(
            Buses,
            Resources,
            File("offers.csv", "resource,mw,price\n" + string.Concat(Enumerable.Repeat("G1,1,x\n", 1000)))
        );
        Assert.Equal((21, "980 more errors are not listed."), (problems.Count, problems[^1].Cause));
    }

    [Fact]
    public void Without_a_buses_table_the_branches_name_the_buses()
    {
        var reading = Read(
            Branches,
            Resources,
            Offers,
            File("loads.csv", "time,bus,load_mw\n2016-08-11 16:00,East,100")
        );
        Assert.Equal(["West", "East"], reading.Case.Buses.Select(bus => bus.Id));
        Assert.Contains("no buses table", Assert.Single(reading.Warnings));
        Assert.Contains(
            "'Eats'",
            Assert
                .Single(Refusal(Branches, Resources, Offers, File("loads.csv", "time,bus,load_mw\n2016-08-11,Eats,1")))
                .Cause
        );
        var dangling = File("branches.csv", "branch,from_bus,to_bus,reactance_pu\nA,West,East,0.1\nB,West,Eats,0.1");
        Assert.Contains("'Eats'", Assert.Single(Refusal(dangling, Resources, Offers)).Cause);
    }

    [Fact]
    public void Without_buses_or_branches_a_shift_factor_must_name_a_used_bus()
    {
        InputFile[] files = [Resources, Offers, File("constraints.csv", "constraint,limit_mw\nC,60")];
        var warnings = Read([.. files, File("sf.csv", "constraint,bus,shift_factor\nC,West,1")]).Warnings;
        Assert.Contains(warnings, warning => warning.Contains("'East' has no shift factor"));
        Assert.Contains(
            "'Wset'",
            Assert.Single(Refusal([.. files, File("sf.csv", "constraint,bus,shift_factor\nC,Wset,1")])).Cause
        );
    }

    private static InputFile[] OneUnit(string kind, string rows) =>
        [
            Buses,
            File("resources.csv", $"resource,bus,lsl_mw,hsl_mw,kind\nG,West,0,100,{kind}"),
            File("offers.csv", $"resource,mw,price\n{rows}"),
        ];
}
