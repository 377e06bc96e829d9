using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// One column of a table's current row. Each reading is null where the cell is blank, or is bad and has been reported.
/// </summary>
internal sealed class Field(Table table, Column column, int position)
{
    private readonly Dictionary<(string, bool, TimeSpan?), DateTimeOffset> times = [];
    private int errorRow;

    public Table Table => table;

    public string Name => column.Name;

    public bool InHeader => position >= 0;

    public bool IsBlank => table.Cell(position).Length == 0;

    private string Heading => table.HeadingOf(position) ?? Name;

    private string Expected => column.Unit.Length > 0 ? $"{column.Meaning}, in {column.Unit}" : column.Meaning;

    public string? Text()
    {
        var text = table.Cell(position);
        if (!ErrorCells.IsError(text))
        {
            return text.Length > 0 ? text : null;
        }

        if (errorRow != table.RowsRead)
        {
            errorRow = table.RowsRead;
            if (ErrorCells.UnsavedAt(text) is { } address)
            {
                table.Problems.Error(table.Place, ErrorCells.AskToSave(address), Heading, expected: Expected);
            }
            else
            {
                Refuse($"is a spreadsheet's error: expected {Expected}");
            }
        }

        return null;
    }

    /// <summary>Reports a blank cell.</summary>
    public Field Required()
    {
        if (IsBlank)
        {
            table.Problems.Error(
                table.Place,
                $"{(InHeader ? "The cell is blank" : "The column is missing")}: expected {column.Meaning}.",
                Name,
                "",
                Expected
            );
        }

        return this;
    }

    public Field RequiredIf(bool needed) => needed ? Required() : this;

    public double? Number(double least = double.NegativeInfinity, double most = double.PositiveInfinity)
    {
        if (Text() is not { } text)
        {
            return null;
        }

        if (table.IsMergedCopy(text) && column.Unit == "MW")
        {
            table.WarnOnce($"Cells of {Name} are merged, and each was given the whole value, not a share of it.");
        }

        var cause = NumberParser.Parse(text, table.MarkFor(text), out var value)
            ?? (
                value < least ? $"is below {least}, the least allowed"
                : value > most ? $"is above {most}, the most allowed"
                : null
            );
        return cause is null
            ? value
            : Refused<double>(cause == NumberParser.NotANumber ? $"{cause}: expected {Expected}" : cause);
    }

    public bool? Flag() =>
        Text()?.ToLowerInvariant() switch
        {
            null => null,
            "true" or "t" or "yes" or "y" or "1" or "1.0" or "on" => true,
            "false" or "f" or "no" or "n" or "0" or "0.0" or "off" => false,
            _ => Refused<bool>("is not a flag: expected true or false, yes or no, 1 or 0"),
        };

    /// <summary>One of an enum's names, in any case.</summary>
    public T? Choice<T>()
        where T : struct, Enum =>
        Text() is not { } text ? null
        : Choices<T>.ByName.TryGetValue(text, out var value)
        || Choices<T>.ByName.TryGetValue(Names.Plain(text), out value)
            ? value
        : Refused<T>($"is not known: expected one of {Choices<T>.All}");

    /// <summary>A date, without any time of day.</summary>
    public DateTime? Day() =>
        Text() is not { } text ? null
        : TimeParser.Parse(text, false, out var time, from1904: table.CountsFrom1904) is { } cause
            ? Refused<DateTime>(cause)
        : time.Date;

    /// <summary>With the row's hour ending, where it has one: a date then means the start of that hour.</summary>
    public DateTimeOffset? Time(Field repeatedHour)
    {
        if (Text() is not { } text)
        {
            if (IsBlank && table.HourEnding is { IsBlank: false } lone)
            {
                lone.Refuse("is an hour ending without a date");
            }

            return null;
        }

        if (column.IsTime && table.Date is { } date && TimeParser.TimeOfDay(text) is { } clock)
        {
            if (date.Required().Day() is not { } day)
            {
                return null;
            }

            text = FormattableString.Invariant($"{day:yyyy-MM-dd} {clock}");
        }

        var repeated = repeatedHour.Flag() ?? false;
        var offset = column.IsTime ? table.Offset : null;
        if (!times.TryGetValue((text, repeated, offset), out var time))
        {
            if (TimeParser.Parse(text, repeated, out time, offset, table.CountsFrom1904) is { } cause)
            {
                return Refused<DateTimeOffset>(cause);
            }

            times.Add((text, repeated, offset), time);
        }

        return table.HourEnding?.RequiredIf(table.IsHourly) is { IsBlank: false } hour
            ? HourEndingColumns.Read(hour, time, repeated, table.NumberingOf(this, hour))
            : time;
    }

    /// <summary>
    /// Reports the cell's value, followed by the cause. What was expected is the column's meaning, unless the cause
    /// ends by saying it.
    /// </summary>
    public void Refuse(string cause)
    {
        var value = table.Cell(position);
        var expected = cause.Split(": expected ", 2) is [_, var stated] ? stated : Expected;
        table.Problems.Error(table.Place, $"{Problems.Quote(value)} {cause}.", Heading, value, expected);
    }

    private T? Refused<T>(string cause)
        where T : struct
    {
        Refuse(cause);
        return null;
    }

    private static class Choices<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByName = Enum.GetValues<T>()
            .ToDictionary(value => value.ToString(), StringComparer.OrdinalIgnoreCase);
        public static readonly string All = string.Join(", ", ByName.Keys).ToUpperInvariant();
    }
}
