using System.Globalization;
using ExcelDataReader;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A sheet as rows of text. Its first rows are kept, so that looking for a header does not open the workbook again.
/// </summary>
internal sealed class SheetRows(Workbook workbook, int sheet, List<(int Row, string[] Cells)> head, ErrorCells? errors)
    : IRowSource
{
    private IExcelDataReader? reader;
    private int taken;
    private int rowsPassed;

    public int Row { get; private set; }

    public IReadOnlyList<string> Cells { get; private set; } = [];

    public string? Fault => null;

    public static List<(int Row, string[] Cells)> Head(IExcelDataReader reader, ErrorCells? errors)
    {
        var rows = new List<(int, string[])>();
        for (var row = 1; rows.Count < TableFinder.RowsSearched && reader.Read(); row++)
        {
            rows.AddRange(Filled(reader, row, errors) is { } cells ? [(row, cells)] : []);
        }

        return rows;
    }

    public DecimalMark MarkFor(string cell) => DecimalMark.Point;

    public bool Next()
    {
        if (taken < head.Count)
        {
            (Row, Cells) = head[taken++];
            return true;
        }

        return head.Count == TableFinder.RowsSearched && workbook.Guarded(ReadOn);
    }

    public void Dispose()
    {
        if (reader is not null)
        {
            workbook.Return(reader, sheet);
            reader = null;
        }
    }

    private static string[]? Filled(IExcelDataReader reader, int row, ErrorCells? errors)
    {
        var cells = new string[reader.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = reader.GetValue(i) switch
            {
                null => errors?.At(row, i + 1) ?? "",

                // Excel keeps a time of day as a time on its day zero.
                DateTime { Year: < 1900 } clock => Rounded(clock).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
                DateTime time => Rounded(time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                TimeSpan span => $"{(int)span.TotalHours:00}:{span.Minutes:00}:{span.Seconds:00}",
                var value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
            };
        }

        return Array.Exists(cells, cell => cell.Length > 0) ? cells : null;
    }

    // Formatting drops the fraction, and Excel leaves 00:01:05.999 for 00:01:06.
    private static DateTime Rounded(DateTime time) => time.AddMilliseconds(500);

    private bool ReadOn()
    {
        reader ??= workbook.Borrow(sheet);
        while (reader.Read())
        {
            if (++rowsPassed > Row && Filled(reader, rowsPassed, errors) is { } cells)
            {
                Row = rowsPassed;
                Cells = cells;
                return true;
            }
        }

        return false;
    }
}
