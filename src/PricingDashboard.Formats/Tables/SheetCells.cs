using System.Globalization;
using ExcelDataReader;

namespace PricingDashboard.Formats.Tables;

/// <summary>Turns a sheet's rows, taken in order, into text as the sheet shows it.</summary>
/// <param name="errors">By row and column, from 1.</param>
/// <param name="merged">Each cell of such a range has the value of its first.</param>
/// <param name="countsFrom1904">The workbook's date system.</param>
internal sealed class SheetCells(
    Dictionary<(int Row, int Column), string>? errors,
    CellRange[] merged,
    bool countsFrom1904
)
{
    private readonly ILookup<int, CellRange> mergedFrom = merged.ToLookup(range => range.FromRow + 1);
    private readonly List<(CellRange Range, string Text)> open = [];

    public SheetDoubts Doubts { get; private init; } = new();

    public bool CountsFrom1904 => countsFrom1904;

    /// <summary>For another pass from the first row.</summary>
    public SheetCells Afresh() => new(errors, merged, countsFrom1904) { Doubts = Doubts };

    /// <summary>Null where the row is empty.</summary>
    public string[]? Read(IExcelDataReader reader, int row)
    {
        var cells = new string[reader.FieldCount];
        var filled = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = errors?.GetValueOrDefault((row, i + 1)) ?? Text(reader, i);
            filled += cells[i].Length > 0 ? 1 : 0;
        }

        if (merged.Length > 0)
        {
            Spread(cells, row, filled);
        }

        return filled > 0 ? cells : null;
    }

    private string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => Doubts.Typed(text.Trim()),
            DateTime time => Clock(time),
            TimeSpan span => TimeParser.Span(span),
            double days when days is >= 0 and < 2 && IsElapsed(reader.GetNumberFormatString(column)) => TimeParser.Span(
                TimeSpan.FromDays(days)
            ),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private static bool IsElapsed(string? format) => format?.Contains("[h", StringComparison.OrdinalIgnoreCase) is true;

    /// <summary>Excel keeps a time of day as a time on its day zero, and 24:00 as the day after.</summary>
    private string Clock(DateTime time)
    {
        var sinceDayZero = time - (countsFrom1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31));

        // Formatting drops the fraction, and Excel leaves 00:01:05.999 for 00:01:06.
        return sinceDayZero.TotalDays switch
        {
            < 0 => TimeParser.Span(time.TimeOfDay),
            < 2 => TimeParser.Span(sinceDayZero),
            _ => time.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        };
    }

    private void Spread(string[] cells, int row, int filled)
    {
        open.RemoveAll(each => each.Range.ToRow + 1 < row);
        open.AddRange(mergedFrom[row].Select(range => (range, cells.ElementAtOrDefault(range.FromColumn) ?? "")));
        foreach (var (range, text) in open)
        {
            // A title over the table is one cell.
            var isTitle = filled == 1 && range.FromRow + 1 == row;
            for (
                var i = Math.Max(0, range.FromColumn);
                !isTitle && i <= Math.Min(range.ToColumn, cells.Length - 1);
                i++
            )
            {
                cells[i] = i == range.FromColumn && row == range.FromRow + 1 ? text : Doubts.MergedCopy(text);
            }
        }
    }
}
