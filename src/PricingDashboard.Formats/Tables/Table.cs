using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A cursor over a table's rows. Take each <see cref="Field"/> once, then call <see cref="Next"/> until it is false.
/// </summary>
internal sealed class Table : IDisposable
{
    private static readonly HashSet<string> TotalsLabels = new(
        ["Total", "Totals", "Total:", "Grand Total", "Sum"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly IRowSource rows;
    private readonly FoundTable found;
    private readonly InputLimits limits;
    private readonly Dictionary<string, int> positions = [];
    private readonly string[] header;
    private DayNumbering? numbering;
    private int? totalsRow;

    public Table(FoundTable found, InputLimits limits, Problems problems)
    {
        Origin = found.Origin;
        Schema = found.Schema;
        Problems = problems;
        this.limits = limits;
        rows = found.Open();
        this.found = found;
        while (rows.Next() && rows.Row < found.HeaderRow)
        {
            if (rows.Cells.Count(cell => cell.Length > 0) >= Math.Max(2, found.Columns.Count))
            {
                problems.Warn(
                    Place,
                    $"This row is above the header in row {found.HeaderRow}, and was skipped as a title."
                );
            }
        }

        header = [.. rows.Cells];
        var errors = problems.ErrorCount;
        MatchHeader();
        HeaderIsSound = problems.ErrorCount == errors;
    }

    public FoundTable Found => found;
    public Origin Origin { get; }
    public TableSchema Schema { get; }
    public Problems Problems { get; }
    public bool HeaderIsSound { get; }
    public int RowsRead { get; private set; }
    public Place Place => Origin.At(rows.Row);

    /// <summary>Null where the header has no such column.</summary>
    public Field? HourEnding { get; private set; }

    /// <summary>Whether a date and an hour ending stand in for the time.</summary>
    public bool IsHourly { get; private set; }

    public Field this[string name] =>
        name == "time" && IsHourly
            ? this[HourEndingColumns.Date.Name]
            : new(this, Schema.Columns.Single(column => column.Name == name), positions.GetValueOrDefault(name, -1));

    public string Cell(int position) => (uint)position < (uint)rows.Cells.Count ? rows.Cells[position] : "";

    public DecimalMark MarkFor(string cell) => rows.MarkFor(cell);

    public DayNumbering NumberingOf(Field date, Field hourEnding) =>
        numbering ??= new(found, limits, date.Name, hourEnding.Name);

    public bool Next()
    {
        while (rows.Next())
        {
            if (++RowsRead > limits.RowsPerTable)
            {
                throw Origin
                    .At()
                    .TooLarge($"The table has more than {limits.RowsPerTable:N0} rows.", nameof(limits.RowsPerTable));
            }

            totalsRow = TotalsLabels.Contains(rows.Cells[0]) ? rows.Row : null;
            if ((rows.Fault ?? Overflow()) is not { } fault)
            {
                return true;
            }

            Problems.Error(Place, fault);
        }

        if (totalsRow is not null)
        {
            Problems.Warn(
                Origin.At(totalsRow),
                "The last row looks like a total, but was read as data. Delete it if it is one."
            );
        }

        return false;
    }

    public void Dispose() => rows.Dispose();

    private string? Overflow()
    {
        for (var i = header.Length; i < rows.Cells.Count; i++)
        {
            if (rows.Cells[i].Length > 0)
            {
                return $"{Problems.Quote(rows.Cells[i])} is beyond the header's {header.Length} columns. "
                    + "A value with a comma in it needs quotes.";
            }
        }

        return null;
    }

    private void MatchHeader()
    {
        var unknown = new List<string>();
        for (var i = 0; i < header.Length; i++)
        {
            if (Schema.Match(header[i]) is not { } column)
            {
                unknown.AddRange(header[i].Length > 0 && !Schema.IgnoresOtherColumns ? [header[i]] : []);
            }
            else if (!positions.TryAdd(column.Name, i))
            {
                var first = Problems.Quote(header[positions[column.Name]]);
                Problems.Error(
                    Place,
                    $"{first} and {Problems.Quote(header[i])} both name this column. Keep one.",
                    column.Name
                );
            }
        }

        foreach (var name in unknown)
        {
            var nearest = Names.Nearest(name, Schema.Columns.Select(column => column.Name));
            Problems.Warn(
                Place,
                $"{Problems.Quote(name)} is not a column of {Schema.Name} and was ignored. The nearest is {nearest}."
            );
        }

        Column[] given = [.. Schema.Columns.Where(column => positions.ContainsKey(column.Name))];
        HourEnding = given.Contains(HourEndingColumns.HourEnding) ? this[HourEndingColumns.HourEnding.Name] : null;
        IsHourly = HourEnding is not null && given.Contains(HourEndingColumns.Date) && !positions.ContainsKey("time");
        if (given.Contains(HourEndingColumns.Date) && !IsHourly)
        {
            Problems.Warn(
                Place,
                "A date is read only with an hour_ending column and no time column. It was ignored.",
                HourEndingColumns.Date.Name
            );
        }

        foreach (
            var column in Schema.Columns.Where(column =>
                column.Need == Need.Always && !HourEndingColumns.Supply(given, column)
            )
        )
        {
            var cause =
                $"The {Schema.Name} table needs this column ({column.Meaning}). "
                + $"Its header has {Problems.List(header)}.";
            Problems.Error(Place, cause, column.Name, expected: column.Meaning);
        }
    }
}
