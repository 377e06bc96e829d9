using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>A table's header, matched to its schema, with what is wrong with it reported.</summary>
internal sealed class TableHeader
{
    private readonly TableSchema schema;
    private readonly Place place;
    private readonly Problems problems;
    private readonly Dictionary<string, int> positions = [];
    private readonly Column?[] columns;

    public TableHeader(string[] cells, TableSchema schema, Place place, Problems problems)
    {
        Cells = cells;
        Width = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        this.schema = schema;
        this.place = place;
        this.problems = problems;
        columns = Array.ConvertAll(cells, schema.Match);
        foreach (var (position, column) in columns.Index().Where(cell => cell.Item is not null))
        {
            Take(position, column!);
        }

        var times = positions.Values.Where(i => columns[i]!.IsTime).ToList();
        ZonePosition = times.Count > 0 ? Array.FindIndex(cells, cell => Names.Plain(cell) is "timezone" or "tz") : -1;
        foreach (var i in positions.Values.Where(IsZoned))
        {
            SetOffset(UnitWords.OffsetOf(cells[i]) ?? Offset, place);
        }

        ReportUnknown();
        ReportMissing();
    }

    public string[] Cells { get; }

    /// <summary>Up to its last name.</summary>
    public int Width { get; }

    /// <summary>That of every time in the table, where the header or a row of units fixes one.</summary>
    public TimeSpan? Offset { get; private set; }

    /// <summary>That of a column which gives each row's time zone, else -1.</summary>
    public int ZonePosition { get; }

    /// <summary>Whether it has a date with neither a time nor an hour ending.</summary>
    public bool HasLoneDate => Has(HourEndingColumns.Date) && !IsHourly && !positions.ContainsKey("time");

    /// <summary>Whether a date and an hour ending stand in for the time.</summary>
    public bool IsHourly =>
        Has(HourEndingColumns.HourEnding) && Has(HourEndingColumns.Date) && !positions.ContainsKey("time");

    public bool Has(Column column) => positions.TryGetValue(column.Name, out var at) && columns[at] == column;

    /// <summary>-1 where it is missing.</summary>
    public int PositionOf(string column) => positions.GetValueOrDefault(column, -1);

    /// <summary>As where files were joined end to end, each with its byte-order mark.</summary>
    public bool IsRepeatedBy(IReadOnlyList<string> row) =>
        row.Count >= Width && Enumerable.Range(0, Width).All(i => Same(row[i], Cells[i]));

    /// <summary>Whether a row gives the columns' units, each of which must then be the column's own.</summary>
    public bool TakesUnits(IReadOnlyList<string> row, Place at)
    {
        var given = positions.Values.Where(i => i < row.Count).ToList();
        if (
            row.Any(cell => cell.Any(char.IsAsciiDigit) && !Cells.Contains(cell))
            || !(given.Exists(i => IsUnitOf(row[i], columns[i]!)) || row.All(UnitWords.IsDash))
        )
        {
            return false;
        }

        foreach (var i in given.Where(i => !Same(row[i], Cells[i])))
        {
            var column = columns[i]!;
            if (IsZoned(i) && (UnitWords.IsZone(row[i]) || UnitWords.OffsetOf(row[i]) is not null))
            {
                SetOffset(UnitWords.OffsetOf(row[i]), at);
            }

            if (!UnitWords.Fits(row[i], column))
            {
                problems.Error(
                    at,
                    $"This row of units gives {Problems.Quote(row[i])}. {Convert(column)}",
                    column.Name,
                    row[i],
                    column.Unit
                );
            }
        }

        return true;
    }

    public static bool Same(string cell, string heading) =>
        cell.AsSpan().Trim("\uFEFF\"").Equals(heading, StringComparison.OrdinalIgnoreCase);

    private static bool IsUnitOf(string cell, Column column) =>
        cell.Trim('(', ')', '[', ']') is "%" or "$" or "°"
        || (UnitWords.IsUnit(Names.Plain(cell)) && (column.Unit.Length > 0 || column.IsTime));

    private static string Convert(Column column) =>
        column.IsTime || HourEndingColumns.IsOfTime(column)
            ? "Give times in US Central or UTC, or each with its offset."
        : column.Unit.Length > 0 ? $"Give {column.Name} in {column.Unit}."
        : $"Give {column.Name} as a plain number, such as 0.5 for 50%.";

    private bool IsZoned(int position) => columns[position]!.IsTime || columns[position] == HourEndingColumns.Date;

    private void SetOffset(TimeSpan? offset, Place at)
    {
        Offset = offset;
        if (offset is not null && IsHourly)
        {
            problems.Error(
                at,
                "Hours ending are read by the Central clock. For another zone, give each interval's start as its time.",
                HourEndingColumns.Date.Name
            );
        }
    }

    private void Take(int position, Column column)
    {
        var heading = Cells[position];
        if (heading.Contains('%'))
        {
            problems.Error(place, $"{Problems.Quote(heading)} is in percent. {Convert(column)}", column.Name);
        }

        if (positions.TryGetValue(column.Name, out var first))
        {
            var isAlternative = schema.IsPublished || UnitWords.OffsetOf(heading) != UnitWords.OffsetOf(Cells[first]);
            if (!column.IsTime || !isAlternative || Same(heading, Cells[first]))
            {
                problems.Error(
                    place,
                    $"{Problems.Quote(Cells[first])} and {Problems.Quote(heading)} both name this column. Keep one.",
                    column.Name
                );
                return;
            }

            if (Rank(Cells[first]) <= Rank(heading))
            {
                return;
            }
        }

        positions[column.Name] = position;

        // Of one time in two zones, UTC has no repeated hour.
        double Rank(string name) =>
            column
                .Spellings.TakeWhile(spelling =>
                    !Names.Plain(name).StartsWith(Names.Plain(spelling), StringComparison.Ordinal)
                )
                .Count() - (UnitWords.OffsetOf(name) is null ? 0 : 0.5);
    }

    private void ReportUnknown()
    {
        var hasTime = positions.ContainsKey("time");
        Column[] missing =
        [
            .. schema.Columns.Where(column =>
                !Has(column)
                && !column.IsLabel
                && !(IsHourly && column.IsTime)
                && !(hasTime && (column == HourEndingColumns.Date || column == HourEndingColumns.HourEnding))
            ),
        ];
        foreach (var name in Cells.Where((cell, i) => cell.Length > 0 && columns[i] is null && i != ZonePosition))
        {
            if (ErrorCells.UnsavedAt(name) is { } address)
            {
                problems.Error(place, ErrorCells.AskToSave(address));
            }
            else if (LookAlikes.InOtherUnit(name, missing) is { } converted)
            {
                problems.Error(
                    place,
                    $"{Problems.Quote(name)} is in another unit. {Convert(converted)}",
                    converted.Name
                );
            }
            else if (
                (
                    LookAlikes.ByHint(name, missing)
                    ?? (schema.IsPublished ? null : LookAlikes.BySpelling(name, missing))
                ) is
                { Need: not Need.Always } meant
            )
            {
                problems.Error(
                    place,
                    $"{Problems.Quote(name)} is not a column of {schema.Name}, but looks like {meant.Name}, "
                        + "which is missing. "
                        + $"Name it {meant.Name}, or delete it.",
                    meant.Name
                );
            }
            else if (!schema.IgnoresOtherColumns)
            {
                var nearest = Names.Nearest(name, schema.Columns.Select(column => column.Name));
                problems.Warn(
                    place,
                    $"{Problems.Quote(name)} is not a column of {schema.Name} and was ignored. "
                        + $"The nearest is {nearest}."
                );
            }
        }
    }

    private void ReportMissing()
    {
        Column[] given = [.. schema.Columns.Where(Has)];
        foreach (
            var column in schema.Columns.Where(column =>
                column.Need == Need.Always && !HourEndingColumns.Supply(given, column)
            )
        )
        {
            var cause =
                $"The {schema.Name} table needs this column ({column.Meaning}). Its header has {Problems.List(Cells)}.";
            problems.Error(place, cause, column.Name, expected: column.Meaning);
        }
    }
}
