using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A cursor over a table's rows. Take each <see cref="Field"/> once, then call <see cref="Next"/> until it is false.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly IRowSource rows;
    private readonly FoundTable found;
    private readonly InputLimits limits;
    private readonly TableHeader header;
    private readonly Field? loneDate;
    private string? firstDate;
    private DayNumbering? numbering;
    private HashSet<int>? totals;
    private HashSet<string>? said;
    private bool followsHeader = true;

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
            if (!Schema.IsPublished)
            {
                Titles.Check(rows.Cells, Place, problems);
            }

            if (rows.Cells.Count(cell => cell.Length > 0) >= Math.Max(2, found.Columns.Count))
            {
                problems.Warn(
                    Place,
                    $"This row is above the header in row {found.HeaderRow}, and was skipped as a title."
                );
            }
        }

        var errors = problems.ErrorCount;
        header = new([.. rows.Cells], Schema, Place, problems);
        HeaderIsSound = problems.ErrorCount == errors;
        HourEnding = header.Has(HourEndingColumns.HourEnding) ? this[HourEndingColumns.HourEnding.Name] : null;
        IsHourly = header.IsHourly;
        Date = header.Has(HourEndingColumns.Date) && !IsHourly ? this[HourEndingColumns.Date.Name] : null;
        loneDate = header.HasLoneDate ? Date : null;
    }

    public FoundTable Found => found;
    public Origin Origin { get; }
    public TableSchema Schema { get; }
    public Problems Problems { get; }
    public bool HeaderIsSound { get; }
    public int RowsRead { get; private set; }
    public Place Place => Origin.At(rows.Row);

    /// <summary>Null where the header has no such column.</summary>
    public Field? HourEnding { get; }

    /// <summary>The date of a time of day. Null where the header has none, or it goes with an hour ending.</summary>
    public Field? Date { get; }

    /// <summary>Whether a date and an hour ending stand in for the time.</summary>
    public bool IsHourly { get; }

    /// <summary>That of a time which names none, if its column or its row has a fixed one.</summary>
    public TimeSpan? Offset =>
        Cell(header.ZonePosition) is { Length: > 0 } zone ? UnitWords.OffsetOf(zone) : header.Offset;

    public bool CountsFrom1904 => rows.CountsFrom1904;

    public Field this[string name] =>
        name == "time" && IsHourly
            ? this[HourEndingColumns.Date.Name]
            : new(this, Schema.Columns.Single(column => column.Name == name), header.PositionOf(name));

    public string Cell(int position) => (uint)position < (uint)rows.Cells.Count ? rows.Cells[position] : "";

    public string? HeadingOf(int position) => rows.HeadingOf(position);

    public DecimalMark MarkFor(string cell) => rows.MarkFor(cell);

    public bool IsMergedCopy(string cell) => rows.IsMergedCopy(cell);

    public DayNumbering NumberingOf(Field date, Field hourEnding) =>
        numbering ??= new(found, limits, date.Name, hourEnding.Name);

    public bool Next()
    {
        while (rows.Next())
        {
            if (IsNoData())
            {
                continue;
            }

            if (++RowsRead > limits.RowsPerTable)
            {
                throw Origin
                    .At()
                    .TooLarge($"The table has more than {limits.RowsPerTable:N0} rows.", nameof(limits.RowsPerTable));
            }

            if ((rows.Fault ?? Overflow() ?? Untimely()) is { } fault)
            {
                Problems.Error(Place, fault);
                continue;
            }

            if (rows.Cells.Count < header.Width)
            {
                WarnOnce(
                    $"This row has fewer cells than the header's {header.Width}, "
                        + "and the rest were read as blank. The file may have been cut short."
                );
            }

            return true;
        }

        return false;
    }

    public void WarnOnce(string cause)
    {
        if ((said ??= []).Add(cause))
        {
            Problems.Warn(Place, cause);
        }
    }

    public void Dispose() => rows.Dispose();

    /// <summary>Whether the row is the header again, its units, or a total.</summary>
    private bool IsNoData()
    {
        var cells = rows.Cells;
        if (TableHeader.Same(cells[0], header.Cells[0]) && header.IsRepeatedBy(cells))
        {
            WarnOnce("This row repeats the header, and was skipped.");
            return followsHeader = true;
        }

        if (followsHeader && header.TakesUnits(cells, Place))
        {
            return true;
        }

        followsHeader = false;
        if (!TotalRows.IsLabelled(cells))
        {
            return false;
        }

        var isTotal = (totals ??= TotalRows.Find(found, header)).Contains(rows.Row);
        WarnOnce(
            isTotal
                ? "This row is a total, and was skipped."
                : "This row looks like a total, but is not the sum of those above, and was read as data. "
                    + "Delete it if it is one."
        );
        return isTotal;
    }

    /// <summary>What is wrong with the row's time zone, or with a date that has no time.</summary>
    private string? Untimely()
    {
        if (Cell(header.ZonePosition) is { Length: > 0 } zone && !UnitWords.IsZone(zone))
        {
            return $"The time zone {Problems.Quote(zone)} is not read. Give times in US Central or UTC.";
        }

        if (loneDate is { IsBlank: false })
        {
            WarnOnce("A date without a time or an hour ending was ignored.");
            return (firstDate ??= loneDate.Text()) == loneDate.Text()
                ? null
                : "The rows have different dates, which need a time or hour_ending column beside them.";
        }

        return null;
    }

    private string? Overflow()
    {
        for (var i = header.Cells.Length; i < rows.Cells.Count; i++)
        {
            if (rows.Cells[i].Length > 0)
            {
                return $"{Problems.Quote(rows.Cells[i])} is beyond the header's {header.Cells.Length} columns. "
                    + "A value with a comma in it needs quotes.";
            }
        }

        return null;
    }
}
