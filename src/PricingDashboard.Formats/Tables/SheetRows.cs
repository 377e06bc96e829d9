using ExcelDataReader;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A sheet as rows of text. Its first rows are kept, so that looking for a header does not open the workbook again.
/// </summary>
internal sealed class SheetRows(
    Workbook workbook,
    int sheet,
    List<(int Row, string[] Cells)> head,
    SheetCells sheetCells
) : IRowSource
{
    private const int RowsSampled = 2000;

    private IExcelDataReader? reader;
    private DecimalMark? typedMark;
    private int taken;
    private int rowsPassed;

    public int Row { get; private set; }

    public IReadOnlyList<string> Cells { get; private set; } = [];

    public string? Fault => null;

    public bool CountsFrom1904 => sheetCells.CountsFrom1904;

    public static List<(int Row, string[] Cells)> Head(IExcelDataReader reader, SheetCells sheetCells)
    {
        var rows = new List<(int, string[])>();
        for (var row = 1; rows.Count < TableFinder.RowsSearched && reader.Read(); row++)
        {
            rows.AddRange(sheetCells.Read(reader, row) is { } cells ? [(row, cells)] : []);
        }

        return rows;
    }

    public DecimalMark MarkFor(string cell) =>
        sheetCells.Doubts.IsTypedNumber(cell) ? typedMark ??= SampleTypedMark() : DecimalMark.Point;

    public bool IsMergedCopy(string cell) => sheetCells.Doubts.IsMergedCopy(cell);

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

    private DecimalMark SampleTypedMark()
    {
        using var sample = new SheetRows(workbook, sheet, head, sheetCells.Afresh());
        while (sample.Row < RowsSampled && sample.Next()) { }

        return sheetCells.Doubts.HasDecimalComma ? DecimalMark.Either : DecimalMark.Point;
    }

    private bool ReadOn()
    {
        reader ??= workbook.Borrow(sheet);
        while (reader.Read())
        {
            if (sheetCells.Read(reader, ++rowsPassed) is { } cells && rowsPassed > Row)
            {
                Row = rowsPassed;
                Cells = cells;
                return true;
            }
        }

        return false;
    }
}
