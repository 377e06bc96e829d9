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

    private (IExcelDataReader Reader, int Sheet)? idle;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(InputFile file) => ZipExpander.IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Leaves out empty sheets, and the sheet on which ERCOT describes a report.</summary>
    public List<TableSource> Sheets(InputLimits limits, Problems problems)
    {
        var sheets = new List<TableSource>();
        try
        {
            using var reader = Guarded(Open);
            var errorCells = ZipExpander.IsZip(file) ? Guarded(() => ErrorCells.Find(file.Bytes)) : [];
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

                var errors = errorCells.GetValueOrDefault(reader.Name ?? "");
                var sheet = index++;
                var head = Guarded(() => SheetRows.Head(reader, errors));
                if (head.Count > 0 && Names.Plain(reader.Name ?? "") != "reportinfo")
                {
                    sheets.Add(new(new(file.Name, reader.Name), [() => new SheetRows(this, sheet, head, errors)]));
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
