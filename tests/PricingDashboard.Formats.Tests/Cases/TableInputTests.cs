using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class TableInputTests
{
    [Theory]
    [InlineData("bus,name,load_mw\n1,Peñitas,1234.5")]
    [InlineData("Bus,,\n,,\n\nBUS , Name,Load (MW),\r\n 1 , \"Peñitas\" ,\"1,234.5\",\r\n,,,\r\n")]
    [InlineData("sep=;\nbus;name;load_mw\n1;Peñitas;1.234,5")]
    [InlineData("Summer case, 2016\nbus\tname\tPd\r1\tPeñitas\t1234,5")]
    public void A_table_is_read_as_it_was_saved(string text)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1,
        ];
        foreach (var encoding in encodings)
        {
            var reading = Read(
                Upload.Matpower,
                new("export.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])
            );
            Assert.Equal(
                new Bus("1")
                {
                    Name = "Peñitas",
                    LoadMw = 1234.5,
                    Kv = 345,
                    Area = "1",
                },
                reading.Case.Buses[0]
            );
            Assert.Empty(reading.Warnings);
        }
    }

    [Theory]
    [InlineData("time,bus,load_mw\n2016-08-11,1,5", "loads")]
    [InlineData("bus,load_mw\n1,5", "buses")]
    [InlineData("resource,Pmax\nG1,50", "resources")]
    [InlineData("time,resource,hsl_mw\n2016-08-11,G1,50", "telemetry")]
    [InlineData("resource,mw,price,time\nG1,5,5,2016-08-11", "offers")]
    [InlineData("contingency,branch\nK,L1", "contingencies")]
    public void A_table_is_known_by_its_header(string text, string table) =>
        Assert.Equal(new TableRead("x.csv", table, 1), Read(Upload.Matpower, File("x.csv", text)).Tables[^1]);

    [Fact]
    public void Service_offers_are_not_taken_for_energy_offers() =>
        Assert.Equal(
            10,
            Read(Upload.Matpower, File("x.csv", "resource,service,mw,price\nG1,rrs,5,99"))
                .Case.Resources[0]
                .Offer!.PriceAbove(50)
        );

    [Fact]
    public void An_unknown_column_is_a_warning_with_the_nearest_name() =>
        Assert.EndsWith(
            "The nearest is emergency_mw.",
            Assert.Single(
                Read(Upload.Matpower, File("branches.csv", "branch,emergency_mw,emergancy_mw\nL1,5,5")).Warnings
            )
        );

    [Theory]
    [InlineData("x.csv", "from_bus,to_bus\n1,2", "Neither the file's name")]
    [InlineData("x.csv", "a\0\0\0b", "not a text file")]
    [InlineData("x.zip", "PK\u0003\u0004cut", "damaged")]
    [InlineData("buses.csv", "", "empty")]
    [InlineData("offers.csv", "resource,mw\nG1,5", "column price")]
    [InlineData("buses.csv", "bus,load_mw\n1,1,200", "row 2: '200' is beyond")]
    [InlineData("buses.csv", "bus,name\n1,\"open\n2,b", "row 2: A quoted cell")]
    [InlineData("buses.csv", "bus,load,pd\n1,1,2", "both name")]
    [InlineData("buses.csv", "bus;load_mw\n1;1,200", "could be 1200 or 1.2")]
    [InlineData("buses.csv", "bus,name,kv\r\n1,\"a\r\nb\",1\r\n\r\n2,b,x", "row 5, column kv: 'x'")]
    public void A_file_that_would_be_misread_is_refused(string name, string text, string message) =>
        Assert.Contains(message, Assert.Single(Refusal(Upload.Matpower, File(name, text))).ToString());

    [Theory]
    [InlineData("$1,200.50", 1200.5)]
    [InlineData("($250)", -250)]
    [InlineData("1,200", 1200)]
    [InlineData("0,125", 0.125)]
    [InlineData("1 200", 1200)]
    [InlineData(".00999", 0.00999)]
    [InlineData("\u22121E3", -1000)]
    public void A_number_is_read(string text, double expected) =>
        Assert.Equal((null, expected), (NumberParser.Parse(text, DecimalMark.Point, out var value), value));

    [Theory]
    [InlineData("2016-08-11 16:00")]
    [InlineData("2016-08-11T21:00:00Z")]
    [InlineData("2016-08-11T16:00:00.000-05:00")]
    [InlineData("2016-08-12 02:30+0530")]
    [InlineData("8/11/2016 4:00 PM")]
    [InlineData("08/11/16 15:00 CST")]
    [InlineData("2016-08-11 15:59:59.999")]
    [InlineData("2016-08-11 24:00 +03")]
    [InlineData("42593.666666667")]
    public void A_time_is_read(string text) =>
        Assert.Equal((null, CaseTimeline.DefaultTime), (TimeParser.Parse(text, false, out var time), time));

    [Theory]
    [InlineData("16:00")]
    [InlineData("17")]
    [InlineData("13/08/2016 16:00")]
    [InlineData("2015-02-29")]
    [InlineData("2016-08-11 24:05")]
    [InlineData("03/10/2024 02:30")]
    public void What_is_no_time_is_refused(string text) => Assert.NotNull(TimeParser.Parse(text, false, out _));

    [Fact]
    public void Zips_nest_and_their_names_are_only_labels()
    {
        var zip = Zip(
            "case.zip",
            Buses with
            {
                Name = "../grid/buses.csv",
            },
            File("__MACOSX/._buses.csv", "\0"),
            Zip("units.zip", Resources, Offers)
        );
        Assert.Equal(
            ["case.zip/../grid/buses.csv", "case.zip/units.zip/resources.csv", "case.zip/units.zip/offers.csv"],
            Read(zip).Tables.Select(t => t.File)
        );
    }

    [Fact]
    public void An_upload_past_a_limit_is_too_large()
    {
        var zip = Zip("a.zip", Zip("b.zip", Buses, Resources, Offers));
        Input.InputLimits[] limits =
        [
            new() { ZipDepth = 1 },
            new() { ZipEntries = 3 },
            new() { UnpackedBytes = 50 },
            new() { RowsPerTable = 1 },
        ];
        Assert.All(limits, limit =>
            Assert.True(Assert.Throws<InputException>(() => CaseReader.Read([zip], new() { Limits = limit })).TooLarge)
        );
    }
}
