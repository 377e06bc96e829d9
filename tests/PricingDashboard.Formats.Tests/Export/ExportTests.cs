using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using PricingDashboard.Formats.Export;

namespace PricingDashboard.Formats.Tests.Export;

public class ExportTests
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly DateTimeOffset Noon = new(2016, 8, 11, 17, 0, 0, TimeSpan.Zero);

    public static TheoryData<object?, string> CsvCells =>
        new()
        {
            { "=1+1", "'=1+1" },
            { "+1", "'+1" },
            { "-1", "'-1" },
            { "@A1", "'@A1" },
            { " =1", "' =1" },
            { "\tx", "\"'\tx\"" },
            { "\rx", "\"'\rx\"" },
            { "a,\"b\"", "\"a,\"\"b\"\"\"" },
            { "a;=1", "\"a;=1\"" },
            { "a\0b", "a\uFFFDb" },
            { -0.1 - 0.2, "-0.30000000000000004" },
            { double.NaN, "" },
            { null, "" },
            { Noon, "2016-08-11T12:00:00-05:00" },
        };

    [Theory]
    [MemberData(nameof(CsvCells))]
    public async Task Csv_keeps_text_as_text_and_numbers_whole(object? cell, string expected)
    {
        using var file = new MemoryStream();
        await ExportTable
            .Of(
                "T",
                ["n", "value"],
                [
                    [1, cell],
                ]
            )
            .WriteAsync(file, ExportFormat.Csv);

        Assert.Equal($"\uFEFFn,value\r\n1,{expected}\r\n", Encoding.UTF8.GetString(file.ToArray()));
    }

    [Fact]
    public async Task A_workbook_has_numbers_dates_and_no_formulas()
    {
        var repeated = new DateTimeOffset(2016, 11, 6, 1, 30, 0, TimeSpan.FromHours(-6));
        using var book = await WriteAsync(
            9,
            ExportTable.Of(
                "T",
                ["h"],
                [
                    ["=1+1", "a\u0001_x0041_", -0.1 - 0.2, Noon, repeated, double.NaN],
                ]
            )
        );

        var row = Part(book, "worksheets/sheet1").Descendants(Main + "row").Last();
        Assert.Empty(row.Descendants(Main + "f"));
        Assert.Equal(
            [
                (true, "=1+1"),
                (true, "a\uFFFD_x005F_x0041_"),
                (false, "-0.30000000000000004"),
                (false, "42593.5"),
                (true, "2016-11-06T01:30:00-06:00"),
                (false, ""),
            ],
            row.Elements().Select(cell => ((string?)cell.Attribute("t") == "inlineStr", cell.Value))
        );
    }

    [Fact]
    public async Task A_long_table_goes_on_in_further_sheets()
    {
        using var book = await WriteAsync(
            3,
            ExportTable.Of(
                "a/b",
                ["n"],
                [
                    [1],
                    [2],
                    [3],
                    [4],
                ]
            ),
            ExportTable.Of("A B", ["m"], [])
        );

        Assert.Equal(
            ["a b", "a b (2)", "A B (3)"],
            Part(book, "workbook").Descendants(Main + "sheet").Select(sheet => (string?)sheet.Attribute("name"))
        );
        Assert.Equal(
            ["n12", "n34", "m"],
            Enumerable
                .Range(1, 3)
                .Select(n => Part(book, $"worksheets/sheet{n}").Descendants(Main + "sheetData").Single().Value)
        );
    }

    [Theory]
    [InlineData("../Texas \"peak\"\r\n", "Texas-peak.csv")]
    [InlineData("<>", "table.csv")]
    public void File_names_are_plain(string title, string expected) =>
        Assert.Equal(expected, ExportText.FileName(title, ExportFormat.Csv));

    private static async Task<ZipArchive> WriteAsync(int sheetRows, params ExportTable[] tables)
    {
        var file = new MemoryStream();
        await WorkbookWriter.WriteAsync(file, tables, sheetRows, CancellationToken.None);
        return new(file);
    }

    private static XDocument Part(ZipArchive book, string name)
    {
        using var part = book.GetEntry($"xl/{name}.xml")!.Open();
        return XDocument.Load(part);
    }
}
