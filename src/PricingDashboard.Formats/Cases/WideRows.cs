using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>A wide table's column: where it is, and whose value of which column it holds.</summary>
internal sealed record WideColumn(int Position, string IdColumn, string Id, string ValueColumn);

/// <summary>A table with a column for each area or resource, as a row for each of its filled cells.</summary>
internal sealed class WideRows : IRowSource
{
    private readonly IRowSource rows;
    private readonly string[] wideHeader;
    private readonly WideClock clock;
    private readonly IReadOnlyList<WideColumn> columns;
    private readonly string[] header;
    private string[] when = [];
    private int next = -1;
    private WideColumn? current;

    /// <param name="rows">Not yet read.</param>
    /// <param name="headerRow">Its row.</param>
    /// <param name="clock">The columns that say when.</param>
    /// <param name="columns">The others that are read.</param>
    public WideRows(IRowSource rows, int headerRow, WideClock clock, IReadOnlyList<WideColumn> columns)
    {
        while (rows.Next() && rows.Row < headerRow) { }

        this.rows = rows;
        this.clock = clock;
        this.columns = columns;
        wideHeader = [.. rows.Cells];
        header =
        [
            .. clock.Header,
            .. columns.Select(column => column.IdColumn).Union(columns.Select(column => column.ValueColumn)),
        ];
    }

    public int Row => rows.Row;

    public IReadOnlyList<string> Cells { get; private set; } = [];

    public string? Fault { get; private set; }

    public bool CountsFrom1904 => rows.CountsFrom1904;

    public string? HeadingOf(int position) =>
        position >= when.Length && current is not null ? wideHeader[current.Position] : null;

    public DecimalMark MarkFor(string cell) => rows.MarkFor(cell);

    public bool IsMergedCopy(string cell) => rows.IsMergedCopy(cell);

    public bool Next()
    {
        if (next < 0)
        {
            next = columns.Count;
            Cells = header;
            return true;
        }

        Fault = null;
        do
        {
            if (next == columns.Count && !NextWideRow())
            {
                return false;
            }

            current = columns[next++];
        } while (Fault is null && Cell(current.Position).Length == 0);

        var value = Cell(current.Position);
        var isUnit =
            !value.AsSpan().ContainsAnyInRange('0', '9')
            && (UnitWords.IsUnit(Names.Plain(value)) || rows.Cells.All(UnitWords.IsDash));
        var cells = new string[header.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] =
                i < when.Length ? when[i]
                : header[i] == current.IdColumn ? (isUnit ? "" : current.Id)
                : header[i] == current.ValueColumn ? value
                : "";
        }

        Cells = cells;
        return true;
    }

    public void Dispose() => rows.Dispose();

    private string Cell(int position) => position < rows.Cells.Count ? rows.Cells[position] : "";

    private bool NextWideRow()
    {
        do
        {
            if (!rows.Next())
            {
                return false;
            }
        } while (wideHeader.Index().All(cell => TableHeader.Same(Cell(cell.Index), cell.Item)));

        next = 0;
        when = clock.Cells(Cell);
        var isWhole =
            rows.Cells.Count > columns[^1].Position && rows.Cells.Skip(wideHeader.Length).All(cell => cell.Length == 0);
        Fault = rows.Fault
            ?? (isWhole ? null : $"The row has {rows.Cells.Count} cells, and the header {wideHeader.Length}.");
        return true;
    }
}
