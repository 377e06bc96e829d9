using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class TypedInputTests
{
    [Theory]
    [InlineData("bus;kv;load_mw\n1;13,8;1.234", 1234)]
    [InlineData("bus;kv;load_mw\n1;13.8;1.234", 1.234)]
    [InlineData("bus,load_mw\n1,12.5-", -12.5)]
    [InlineData("bus;load_mw\n1;0.234", 0.234)]
    [InlineData("bus\tload_mw\n1\t1.234", 1.234)]
    [InlineData("bus,load_mw\n1,\"1,234\"", 1234)]
    public void The_files_other_numbers_decide_a_separator(string text, double mw) =>
        Assert.Equal(mw, Read(Upload.Matpower, File("buses.csv", text)).Case.Buses[0].LoadMw);

    [Theory]
    [InlineData("bus;load_mw\n1;1.234", "could be 1.234 or 1234")]
    [InlineData("bus,kv,load_mw\n1,\"13,8\",\"1,234\"", "could be 1234 or 1.234")]
    [InlineData("bus,zone\n1,#REF!", "row 2, column zone: '#REF!' is a spreadsheet's error")]
    [InlineData("bus,load_mw\n1,#####", "row 2, column load_mw: '#####' is a spreadsheet's error")]
    public void A_doubtful_cell_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Single(Refusal(Upload.Matpower, File("buses.csv", text))).ToString());

    [Theory]
    [InlineData("11-Aug-16 16:00")]
    [InlineData("11 August 2016 4:00 pm")]
    [InlineData("Aug 11, 2016 4 PM")]
    [InlineData("11.08.2016 16:00")]
    [InlineData("20160811 16:00")]
    public void A_date_may_be_spelt_out(string text) =>
        Assert.Equal("2016-08-11 16:00 CDT", CentralTime.Label(TimeField.Read("time", text)));

    [Theory]
    [InlineData("buses.csv", "bus,load_mw\n2,100\nTotal,100", "buses.csv, row 3: This row is a total")]
    [InlineData("buses.csv", "bus,load_mw\n2,100\nTotal,7", "buses.csv, row 3: This row looks like a total")]
    [InlineData("loads.csv", "time,bus,load_mw", "loads.csv: The loads table has a header but no rows")]
    public void A_likely_slip_is_a_warning(string name, string text, string message) =>
        Assert.Contains(Read(Upload.Matpower, File(name, text)).Warnings, warning =>
            warning.StartsWith(message, StringComparison.Ordinal)
        );

    [Fact]
    public void An_hour_ending_may_be_any_whole_number() =>
        Assert.Equal(
            "2016-08-11 16:00 CDT",
            CentralTime.Label(
                Read(Upload.Matpower, File("loads.csv", "date,he,bus,mw\n2016-08-11,1.7E+01,2,5")).Case.Times[0]
            )
        );

    [Fact]
    public void A_version_may_be_in_Windows_1252_with_points_in_its_whole_numbers()
    {
        var json = Formats.Versions.VersionJson.Decode(
            new("v.json", Encoding.Latin1.GetBytes("""{"note": "Peñitas", "ordc": {"reserveFormula": 1.0}}"""))
        );
        Assert.Contains("Peñitas", json);
        Assert.Equal(
            1,
            Formats
                .Versions.VersionJson.ApplyOverrides(Engine.Parameters.BuiltInVersions.Default, json)
                .Parameters.Ordc!.ReserveFormula
        );
    }

    [Fact]
    public void An_id_is_found_however_it_is_spaced()
    {
        var buses = File("buses.csv", "bus,load_mw\nWest End,0\n7,100\n1 12,0\n11 2,0");
        var read = Read(
            buses,
            File("resources.csv", "resource,bus,lsl_mw,hsl_mw\nG 1,WESTEND,0,200\nG 2,7.0,0,200\nG3,11  2,0,0"),
            Offers
        ).Case;
        Assert.Equal([0, 1, 3], read.Resources.Select(resource => resource.Bus));
        Assert.Equal(30, read.Resources[1].Offer!.PriceAbove(50));
    }

    [Theory]
    [InlineData("2024-03-10", 23, "06:00")]
    [InlineData("2024-11-03", 25, "05:00")]
    public void The_hours_of_a_short_or_long_day_may_be_counted_through(string day, int hours, string midnightUtc)
    {
        var midnight = TimeField.Read("time", $"{day}T{midnightUtc}Z");
        Assert.Equal(
            Enumerable.Range(0, hours).Select(hour => midnight.AddHours(hour)),
            Read(Upload.Matpower, Hours(day, hours)).Case.Times
        );
    }

    [Fact]
    public void A_spring_day_of_24_hours_is_refused() =>
        Assert.Equal(
            (4, "hour_ending"),
            Refusal(Upload.Matpower, Hours("2024-03-10", 24)).Select(error => (error.Row ?? 0, error.Column)).Single()
        );

    [Fact]
    public void Values_from_before_the_first_load_hold_into_its_interval()
    {
        var read = Read(
            Upload.Matpower,
            File("loads.csv", "time,bus,load_mw\n2016-08-11 16:00,2,80\n2016-08-11 16:05,2,90"),
            File(
                "telemetry.csv",
                "time,resource,hsl_mw\n2016-08-11 14:00,G1,150\n"
                    + "2016-08-11 15:00,G1,120\n2016-08-11 15:00,G2,70\n2016-08-11 16:00,G2,60"
            ),
            File("offers.csv", "resource,mw,price,time\nG1,0,7,2016-08-11\nG1,200,7,2016-08-11"),
            File("system.csv", "time,prc_mw\n2016-08-11 15:30,3000")
        ).Case;
        var first = new Engine.Cases.CaseTimeline(read).Resources(0);
        Assert.Equal(
            ["2016-08-11 16:00 CDT", "2016-08-11 16:05 CDT"],
            read.Times.Select(time => CentralTime.Label(time))
        );
        Assert.Equal(
            (120, 60, 7, 3000),
            (first[0].HslMw, first[1].HslMw, first[0].Offer!.PriceAbove(50), read.PrcMw!.At(0))
        );
    }

    [Fact]
    public void A_case_at_its_limits_is_read_and_one_past_them_is_not()
    {
        InputFile[] files = [Buses, Resources, Offers, Hours("2016-08-11", 3, "East")];
        var limits = new InputLimits
        {
            Buses = 2,
            Intervals = 3,
            LineLength = "date,hour_ending,bus,load_mw".Length,
        };
        Assert.Equal(3, CaseReader.Read(files, new() { Limits = limits }).Case.Times.Count);
        Assert.EndsWith("Limits:Buses.", TooLarge(files, limits with { Buses = 1 }));
        Assert.EndsWith("Limits:Intervals.", TooLarge(files, limits with { Intervals = 2 }));
        Assert.EndsWith("Limits:LineLength.", TooLarge(files, limits with { LineLength = limits.LineLength - 1 }));
    }

    [Fact]
    public void A_long_line_is_named_in_any_encoding() =>
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
            Assert.StartsWith(
                "x.csv, row 3",
                TooLarge(
                    [new("x.csv", encoding.GetBytes($"bus\r\n0123456789\r\n{new string('x', 12)}\r\n"))],
                    new() { LineLength = 10 }
                )
            )
        );

    private static string TooLarge(InputFile[] files, InputLimits limits)
    {
        var refusal = Assert.Throws<InputException>(() => CaseReader.Read(files, new() { Limits = limits }));
        Assert.True(refusal.TooLarge);
        return refusal.Message;
    }

    private static InputFile Hours(string day, int count, string bus = "2") =>
        File(
            "loads.csv",
            "date,hour_ending,bus,load_mw\n"
                + string.Concat(Enumerable.Range(1, count).Select(hour => $"{day},{hour},{bus},50\n"))
        );
}
