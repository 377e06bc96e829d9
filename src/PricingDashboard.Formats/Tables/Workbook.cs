using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>A workbook's sheets as sources. Reaching a sheet means scanning those before it, so one reader is passed from sheet to sheet.</summary>
internal sealed class Workbook(InputFile file)
{
    private const string Damaged = "The workbook is damaged, has a password or is not an Excel workbook. Save it again as .xlsx, or its sheets as CSV.";

    private (IExcelDataReader Reader, int Sheet)? idle;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(InputFile file) => ZipExpander.IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Leaves out empty sheets, and the sheet on which ERCOT describes a report.</summary>
    public List<TableSource> Sheets(Problems problems)
    {
        var sheets = new List<TableSource>();
        try
        {
            using var reader = Guarded(Open);
            for (var (index, more) = (0, reader.ResultsCount > 0); more; (index, more) = (index + 1, Guarded(reader.NextResult)))
            {
                var (sheet, head) = (index, Guarded(() => SheetRows.Head(reader)));
                if (head.Count > 0 && Names.Plain(reader.Name) != "reportinfo")
                {
                    sheets.Add(new(new(file.Name, reader.Name), [() => new SheetRows(this, sheet, head)]));
                }
            }

            if (sheets.Count == 0)
            {
                problems.Error(new Origin(file.Name).At(), "The workbook's sheets are empty.");
            }
            else if (ZipExpander.IsZip(file) && Guarded(HasErrorCells))
            {
                problems.Warn(new Origin(file.Name).At(), "Some cells hold an error such as #N/A or #DIV/0!, and were read as blank. Check that none is needed.");
            }
        }
        catch (InputException)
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

    private static bool Holds(ZipArchiveEntry part, ReadOnlySpan<byte> text)
    {
        using var stream = part.Open();
        var window = new byte[1 << 16];
        while (stream.Read(window.AsSpan(text.Length)) is > 0 and var count)
        {
            if (window.AsSpan(0, text.Length + count).IndexOf(text) >= 0)
            {
                return true;
            }

            window.AsSpan(count, text.Length).CopyTo(window);
        }

        return false;
    }

    // The library gives a formula's error as a blank, so only the sheets' XML can tell.
    private bool HasErrorCells()
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        return zip.Entries.Any(part => part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal) && Holds(part, " t=\"e\""u8));
    }

    private IExcelDataReader Open() => ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
}
