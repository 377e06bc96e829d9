using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>Tables as analysts keep them.</summary>
public class OrdinaryTableTests
{
    private const string Line = "branch,from_bus,to_bus,reactance_pu";

    private static readonly DateTimeOffset Noon = new(2024, 3, 4, 12, 0, 0, TimeSpan.FromHours(-6));

    [Theory]
    [InlineData("time,bus,load_mw\n2024-03-04 12:00,East,90")]
    [InlineData("time (UTC),bus,load_mw\n2024-03-04 18:00,East,90")]
    [InlineData("interval_start_utc,bus,load_mw\n2024-03-04T18:00Z,East,90")]
    [InlineData("Time (CDT),bus,load_mw\n2024-03-04 13:00,East,90")]
    [InlineData("date,time,bus,load_mw\n3/4/2024,12:00 PM,East,90")]
    [InlineData("date,time (UTC),bus,load_mw\n2024-03-04,18:00:00,East,90")]
    [InlineData("time,bus,load_mw\nUTC,,[MW]\n2024-03-04 18:00,East,90")]
    [InlineData("time,bus,load_mw\n2024-03-04 12:00,East,90\nTotal,,90")]
    [InlineData("time,bus,load_mw\n2024-03-04 12:00,West,0\n\uFEFFtime,bus,load_mw\n,,MW\n2024-03-04 12:00,East,90")]
    [InlineData("time,A,B\n2024-03-04 12:00,0,90")]
    [InlineData("date,hour_ending,West (MW),East (MW),Total\n2024-03-04,13,0,90,90")]
    [InlineData("Time;area A;area B\n;MW;MW\n2024-03-04 12:00;0,0;90,0\nTotal;0;90")]
    [InlineData("time,bus,load_mw\n,-,-\n2024-03-04 12:00,East,90")]
    [InlineData("date,time,bus,load_mw\nUTC,hh:mm,,MW\n2024-03-04,18:00,East,90")]
    [InlineData("Date (UTC),Time (UTC),bus,load_mw\n2024-03-04,18:00,East,90")]
    [InlineData("time (local),time (UTC),bus,load_mw\n2024-03-04 12:00,2024-03-04 18:00,East,90")]
    [InlineData("time,timezone,bus,load_mw\n2024-03-04 18:00,UTC,East,90")]
    [InlineData("time,bus,load_mw\nUTC,,\n2024-03-04 18:00,West,0\ntime,bus,load_mw\nCPT,,\n2024-03-04 12:00,East,90")]
    [InlineData("Time,Interval Start,Interval End,A,B\n2024-03-04 12:00,2024-03-04 12:00,2024-03-04 13:00,0,90")]
    [InlineData("Hour Ending,A,B,ERCOT\n03/04/2024 13:00,0,90,90")]
    [InlineData("Date,A Load (MW),B Load (MW)\n2024-03-04 12:00,0,90")]
    public void Loads_are_the_same_however_they_are_laid_out(string text)
    {
        var source = With("loads.csv", text).Case;

        Assert.Equal([Noon], source.Times);
        Assert.Equal([0, 90], new CaseTimeline(source).Loads(0));
    }

    [Theory]
    [InlineData("hsl_mw.csv", "time,G1,G2")]
    [InlineData("wind HSL.csv", "time,G1 (MW),G2 (MW)")]
    [InlineData("telemetry.csv", "time,G1 hsl_mw,G2.pmax")]
    [InlineData("hsl.csv", "time,G1,G2\n,MW,MW")]
    public void Telemetry_may_have_a_column_for_each_resource(string name, string header) =>
        Assert.Equal(
            [150, 120],
            new CaseTimeline(With(name, $"{header}\n2024-03-04 12:00,150,120").Case)
                .Resources(0)
                .Select(unit => unit.HslMw)
        );

    [Theory]
    [InlineData("loads.csv", "time,A,Bee\n2024-03-04 12:00,0,90", "Bee", "is not an area or bus")]
    [InlineData("loads.csv", "time,A,B\n2024-03-04 12:00,0,lots", "B", "is not a number")]
    [InlineData("telemetry.csv", "time,G1,G2\n2024-03-04 12:00,1,2", null, "does not say of what")]
    [InlineData("loads.csv", "time,bus,load_mw\n,,kW\n2024-03-04 12:00,East,90", "load_mw", "Give load_mw in MW")]
    [InlineData("offers.csv", "resource,mw,price,time (EST)\nG1,0,5,2024-03-04 12:00", "time", "US Central or UTC")]
    [InlineData("branches.csv", Line + ",normal_mw (%)\nL,West,East,0.1,60", "normal_mw", "is in percent")]
    [InlineData("branches.csv", Line + " (%)\nL,West,East,10", "reactance_pu", "is in percent")]
    [InlineData("branches.csv", Line + ",Normal (kW)\nL,West,East,0.1,60", "normal_mw", "another unit")]
    [InlineData("branches.csv", Line + ",nromal_mw\nL,West,East,0.1,60", "normal_mw", "looks like")]
    [InlineData("branches.csv", Line + ",MaxFlow\nL,West,East,0.1,60", "normal_mw", "looks like")]
    [InlineData(
        "resources.csv",
        "resource,bus,lsl,hsl,ramp\nG1,West,0,200,5\nG2,East,0,200,5",
        "ramp_up_mw_min",
        "looks like"
    )]
    [InlineData("buses.csv", "bus,load_mw,zone_name\nWest,0,A\nEast,100,B", "zone", "looks like")]
    [InlineData("branches.csv", Line + ",MW\nL,West,East,0.1,60", "normal_mw", "looks like")]
    [InlineData("branches.csv", Line + ",s_nom\nL,West,East,0.1,60", "normal_mw", "looks like")]
    [InlineData("branches.csv", Line + ",normal_mw\n,,,Ω,MW\nL,West,East,19,60", "reactance_pu", "row of units")]
    [InlineData("branches.csv", Line + ",normal_mw\n,,,pu,A\nL,West,East,0.1,60", "normal_mw", "row of units")]
    [InlineData("loads.csv", "time,bus,load_mw\nEastern,,MW\n2024-03-04 12:00,East,90", "time", "Central or UTC")]
    [InlineData("loads.csv", "time,tz,bus,load_mw\n2024-03-04 12:00,Eastern,East,90", null, "Central or UTC")]
    [InlineData("loads.csv", "date,he,bus,load_mw\nUTC,,,MW\n2024-03-04,12,East,90", "date", "Central clock")]
    [InlineData("loads.csv", "Load (kW)\ntime,A,B\n2024-03-04 12:00,0,90", null, "are in kW")]
    [InlineData("buses.csv", "All loads in kW\nbus,load_mw\nWest,0\nEast,100", null, "are in kW")]
    [InlineData("load_kW.csv", "time,A,B\n2024-03-04 12:00,0,90", null, "are in kW")]
    [InlineData("wind HSL (%).csv", "time,G1,G2\n2024-03-04 12:00,1,2", null, "are in %")]
    [InlineData("offers.csv", "resource,mw,price,date\nG1,0,5,3/4/2024\nG2,0,5,3/5/2024", null, "different dates")]
    [InlineData("offers.csv", "resource,mw,price\n,MW,cents/kWh\nG1,0,5\nG2,0,5", "price", "row of units")]
    public void What_could_be_misread_is_refused(string name, string text, string? column, string cause)
    {
        var problem = Assert.Throws<Engine.InputException>(() => With(name, text)).Problems[0];

        Assert.Equal((name, column), (problem.File, problem.Column));
        Assert.Contains(cause, problem.ToString());
    }

    [Theory]
    [InlineData("limit_mw")]
    [InlineData("Rating (MVA)")]
    public void A_ratings_usual_names_are_read(string header) =>
        Assert.Equal(60, With("branches.csv", $"{Line},{header}\nL,West,East,0.1,60").Case.Branches[0].NormalMw);

    [Theory]
    [InlineData("branches.csv", Line + ",normal_mw\nL,West,East,0.1", "cut short")]
    [InlineData("buses.csv", "bus,load_mw,zone\nWest,0,Lower\nEast,100,Lower.", "zones differ only")]
    [InlineData("buses.csv", "bus,load_mw,hub\nWest,0,HB_N\nEast,100,hb n", "hubs differ only")]
    [InlineData("buses.csv", "bus,load_mw,area\nWest,0,1\nEast,100,1.0", "areas differ only")]
    [InlineData("case.sav", "\0\0\0\0\0", "save it as PSS/E RAW")]
    [InlineData("case.aux", "DATA (Bus, [BusNum])", "PowerWorld auxiliary")]
    [InlineData("about this.txt", "Notes on the case", "was left out")]
    [InlineData("weather.csv", "time,celsius\n2024-03-04 12:00,20", "was left out")]
    [InlineData("load_zone_prices.csv", "time,A,B\n2024-03-04 12:00,25,26", "was left out")]
    [InlineData("buses.csv", "bus,load_mw,voltage_pu\nWest,0,1.02\nEast,100,1", "was ignored")]
    [InlineData("resources.csv", "resource,bus,lsl,hsl,fuel_cost\nG1,West,0,200,5\nG2,East,0,200,5", "was ignored")]
    [InlineData("offers.csv", "resource,mw,price,date\nG1,0,5,3/4/2024\nG2,0,5,3/4/2024", "was ignored")]
    public void What_is_doubtful_or_left_out_is_said(string name, string text, string warning) =>
        Assert.Contains(warning, Assert.Single(With(name, text).Warnings));

    [Fact]
    public void A_known_format_alone_is_refused_with_how_to_export_it() =>
        Assert.Contains("Save Case As", Assert.Single(Refusal(File("grid.pwb", "\0\0\0\0\0"))).ToString());

    [Theory]
    [InlineData("Total,100", 2)]
    [InlineData("Both Total,100", 2)]
    [InlineData("Total 2024,100", 2)]
    [InlineData("TOTAL_LOAD,100", 2)]
    [InlineData("Total:,100\nAverage,50", 2)]
    [InlineData("Total,7", 3)]
    public void A_row_is_a_total_only_if_it_sums_those_above(string row, int buses) =>
        Assert.Equal(buses, With("buses.csv", $"bus,load_mw\nWest,40\nEast,60\n{row}").Case.Buses.Count);

    [Fact]
    public void A_unit_called_total_stays_though_it_is_as_large_as_those_above() =>
        Assert.Equal(
            3,
            With(
                "resources.csv",
                "resource,bus,lsl,hsl\nG1,West,0,200\nG2,East,0,200\nTotal Works,East,0,400"
            ).Case.Resources.Count
        );

    [Theory]
    [InlineData("11/03/2024 02:00 DST", "2024-11-03 01:00 CST")]
    [InlineData("11/03/2024 24:00", "2024-11-03 23:00 CST")]
    [InlineData("2024-11-04 00:00:00", "2024-11-03 23:00 CST")]
    public void An_hour_ending_may_hold_its_date(string cell, string start) =>
        Assert.Equal(
            start,
            Engine.CentralTime.Label(With("Native_Load.csv", $"Hour Ending,A,B\n{cell},0,90").Case.Times.Single())
        );

    [Fact]
    public void A_stray_byte_spoils_no_other_letter()
    {
        byte[] bytes = [.. "bus,name,load_mw\nWest,Däbä,0\nEast,Se"u8, 0xF1, .. "or,100"u8];

        var reading = Read(new("buses.csv", bytes), Branches, Resources, Offers);

        Assert.Equal(["Däbä", "Señor"], reading.Case.Buses.Select(bus => bus.Name));
        Assert.Contains("row 3", Assert.Single(reading.Warnings));
    }

    private static CaseReading With(string name, string text) =>
        Read([.. new[] { Buses, Branches, Resources, Offers }.Where(file => file.Name != name), File(name, text)]);
}
