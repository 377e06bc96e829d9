using System.Text;
using ExcelDataReader;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A workbook's sheets as sources. Reaching a sheet means scanning those before it, so one reader is passed from sheet
/// to sheet.
/// </summary>
internal sealed class Workbook(InputFile file)
{
    private const string Damaged =
        "The workbook is damaged, has a password or is not an Excel workbook. "
        + "Save it again as .xlsx, or its sheets as CSV.";

    private const string Strict =
        "This is a Strict Open XML workbook, which is not read. "
        + "In Excel, use Save As and choose Excel Workbook (*.xlsx).";

    private (IExcelDataReader Reader, int Sheet)? idle;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>An .xls file's record of that date system, and the start of the record that follows it.</summary>
    private static ReadOnlySpan<byte> XlsFrom1904 => [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];

    public static bool IsOne(InputFile file) => ZipExpander.IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Leaves out empty sheets, and the sheet on which ERCOT describes a report.</summary>
    public List<TableSource> Sheets(InputLimits limits, Problems problems)
    {
        var sheets = new List<TableSource>();
        try
        {
            var xml = ZipExpander.IsZip(file) ? Guarded(() => WorkbookXml.Read(file.Bytes)) : null;
            if (xml is { IsStrict: true })
            {
                problems.Error(new Origin(file.Name).At(), Strict);
                return sheets;
            }

            using var reader = Guarded(Open);
            var from1904 = xml?.CountsFrom1904 ?? file.Bytes.AsSpan().IndexOf(XlsFrom1904) >= 0;
            var index = 0;
            for (var more = reader.ResultsCount > 0; more; more = Guarded(reader.NextResult))
            {
                // One far cell makes every row that wide, however small the file.
                if ((long)reader.RowCount * reader.FieldCount > limits.UnpackedBytes)
                {
                    var cause =
                        $"The sheet spans {reader.RowCount:N0} rows of {reader.FieldCount:N0} columns. "
                        + "Delete those that are not in use.";
                    throw new Origin(file.Name, reader.Name).At().TooLarge(cause, nameof(limits.UnpackedBytes));
                }

                var errors = xml?.Errors.GetValueOrDefault(reader.Name ?? "");
                var cells = new SheetCells(errors, reader.MergeCells ?? [], from1904);
                var sheet = index++;
                var head = Guarded(() => SheetRows.Head(reader, cells));
                if (head.Count > 0 && Names.Plain(reader.Name ?? "") != "reportinfo")
                {
                    sheets.Add(
                        new(new(file.Name, reader.Name), [() => new SheetRows(this, sheet, head, cells.Afresh())])
                        {
                            IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                        }
                    );
                }
            }

            if (sheets.Count == 0)
            {
                problems.Error(new Origin(file.Name).At(), "The workbook's sheets are empty.");
            }
        }
        catch (InputException refusal) when (!refusal.TooLarge)
        {
            problems.Error(new Origin(file.Name).At(), Damaged);
        }

        return sheets;
    }

    /// <summary>A reader before the sheet's first row.</summary>
    public IExcelDataReader Borrow(int sheet)
    {
        var (reader, at) = idle is { } kept && kept.Sheet < sheet ? kept : (Open(), 0);
        idle = null;
        for (; at < sheet; at++)
        {
            reader.NextResult();
        }

        return reader;
    }

    public void Return(IExcelDataReader reader, int sheet) => idle = (reader, sheet);

    /// <summary>The library meets a damaged file with exceptions of many kinds.</summary>
    public T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException(new Origin(file.Name).At().Problem(Damaged));
        }
    }

    private IExcelDataReader Open() => ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
}
