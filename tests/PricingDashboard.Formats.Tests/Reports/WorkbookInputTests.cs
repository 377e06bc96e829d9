using System.IO.Compression;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Lolp;
using PricingDashboard.Formats.Reports;
using SpreadCheetah;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Reports;

public class WorkbookInputTests
{
    private static readonly DateTime Start = new(2014, 6, 1, 0, 1, 5, 999);

    [Fact]
    public async Task The_yearly_workbook_is_read_past_titles_and_empty_sheets()
    {
        var book = await BookAsync(
            (
                "Report Info",
                [
                    ["Report", "NP6-792-ER"],
                ]
            ),
            ("Jan", []),
            (
                "Feb",
                [
                    ["A title"],
                ]
            ),
            ("Jun", Month(0)),
            ("Jul", Month(50))
        );
        var data = ReportReader.Read([Zip("year.zip", book)]);
        Assert.Equal("2014-06-01 00:01:06 CDT", CentralTime.Label(data.Adders!.Times[0]));
        Assert.Equal(Enumerable.Range(0, 100).Select(run => run + 0.25), data.Adders.SystemLambda!);
        Assert.Empty(data.Gaps);
    }

    [Fact]
    public async Task A_bad_cell_names_its_sheet_and_row()
    {
        var book = await BookAsync(("Jun", [.. Month(0), [Start.AddDays(1), "N", "n/a", 5000.0]]));
        Assert.StartsWith(
            "book.xlsx, sheet Jun, row 60, column SystemLambda",
            Assert.Throws<InputException>(() => ReportReader.Read([book])).Message
        );
    }

    [Fact]
    public async Task Sheets_are_the_tables_of_a_case_or_of_a_reserve_history()
    {
        object[][] offers =
        [
            ["resource", "mw", "price"],
            .. Enumerable.Range(0, 41).Select(point => new object[] { "G1", 5.0 * point, 10.0 + point }),
        ];
        var read = Read(
            await BookAsync(
                ("offers", offers),
                (
                    "resources",
                    [
                        ["resource", "bus", "lsl_mw", "hsl_mw"],
                        ["G1", 7.0, 0.0, 200.0],
                    ]
                ),
                (
                    "buses",
                    [
                        ["bus", "load_mw"],
                        [7.0, 99.5],
                    ]
                )
            )
        );
        Assert.Equal(("7", 99.5), (read.Case.Buses[0].Id, read.Case.Buses[0].LoadMw));
        Assert.Equal(41, read.Tables.Single(table => table.Table == "offers").Rows);

        var history = await BookAsync(
            (
                "Data",
                [
                    ["time", "ha_reserve_mw", "sced_reserve_mw"],
                    [Start.Date, 5000.0, 4000.0],
                ]
            )
        );
        Assert.Single(ReserveHistoryReader.Read([history]).Hours);
    }

    [Theory]
    [InlineData("7.25", 17)]
    [InlineData("45.25", 55)]
    public async Task An_error_cell_is_refused_where_it_stands(string value, int row)
    {
        using var zip = new ZipArchive(new MemoryStream((await BookAsync(("Jun", Month(0)))).Bytes));
        var parts = zip.Entries.Select(part =>
            File(
                part.FullName,
                new StreamReader(part.Open()).ReadToEnd().Replace($"<c><v>{value}</v>", "<c t=\"e\"><v>#N/A</v>")
            )
        );
        var error = Assert.Single(
            Assert.Throws<InputException>(() => ReportReader.Read([Zip("book.xlsx", [.. parts])])).Problems
        );
        Assert.Equal(("Jun", row, "SystemLambda", "#N/A"), (error.Sheet, error.Row, error.Column, error.Value));
    }

    [Fact]
    public async Task A_workbook_past_a_limit_is_too_large()
    {
        var book = await BookAsync(("Jun", Month(0)));
        Input.InputLimits[] limits =
        [
            new() { UnpackedBytes = 3000 },
            new() { ZipEntries = 2 },
            new() { RowsPerTable = 49 },
        ];
        Assert.All(limits, limit =>
            Assert.True(Assert.Throws<InputException>(() => ReportReader.Read([book], limit)).TooLarge)
        );
    }

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains(
            "book.xlsx: The workbook",
            Refusal(Zip("book.xlsx", File("[Content_Types].xml", "<"), File("xl/workbook.xml", "<")))[0].ToString()
        );

    private static object[][] Month(int firstRun) =>
        [
            ["Historical real-time price adders"],
            [],
            [],
            [],
            [],
            [],
            [],
            [],
            ["SCED Timestamp", "Repeated Hour Flag", "System Lamda", "RTOLCAP"],
            .. Enumerable
                .Range(firstRun, 50)
                .Select(run => new object[] { Start.AddMinutes(5 * run), "N", run + 0.25, 5000.0 }),
        ];

    internal static async Task<InputFile> BookAsync(params (string Name, object[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        await using var book = await Spreadsheet.CreateNewAsync(bytes);
        foreach (var (name, rows) in sheets)
        {
            await book.StartWorksheetAsync(name);
            foreach (var row in rows)
            {
                await book.AddRowAsync(Array.ConvertAll(row, cell => cell switch
                        {
                            DateTime time => new(time),
                            double number => new(number),
                            _ => new DataCell((string)cell),
                        }));
            }
        }

        await book.FinishAsync();
        return new("book.xlsx", bytes.ToArray());
    }
}
