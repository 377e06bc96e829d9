using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Tables;

/// <summary>A date and an hour ending, which every table with a time takes in its place.</summary>
internal static partial class HourEndingColumns
{
    public static Column Date { get; } =
        new("date", Need.Optional, "", "the operating day", "delivery_date", "operating_day", "oper_day");

    public static Column HourEnding { get; } =
        new("hour_ending", Need.Optional, "", "an hour ending, 1 to 24", "he", "delivery_hour");

    /// <summary>A table that uses one of these names in a sense of its own is left as it is.</summary>
    public static Column[] AddTo(Column[] columns) =>
        columns.Any(column => column.Name == "time")
        && !Spellings(columns).Intersect(Spellings([Date, HourEnding])).Any()
            ? [.. columns, Date, HourEnding]
            : columns;

    /// <summary>Whether it only says when, as in any table with a time.</summary>
    public static bool IsOfTime(Column column) =>
        column.Name is "time" or "repeated_hour" || column == Date || column == HourEnding;

    /// <summary>Whether a header has the column, or what stands in for it.</summary>
    public static bool Supply(Column[] header, Column column) =>
        header.Contains(column) || (column.Name == "time" && header.Contains(Date) && header.Contains(HourEnding));

    /// <summary>
    /// The hour's start on a date. A time of day is kept, if it lies in the hour. Null once reported.
    /// </summary>
    public static DateTimeOffset? Read(Field hourEnding, DateTimeOffset time, bool repeated, DayNumbering numbering)
    {
        if (hourEnding.Text() is null)
        {
            return null;
        }

        var hour = Number(hourEnding);
        var clock = time.Date.AddHours(hour - 1);
        var isDate = time.TimeOfDay == TimeSpan.Zero;
        if (isDate && hour is >= 1 and <= 25 && numbering.CountsElapsedHours(time.Date))
        {
            var counted = CentralTime.Of(CentralTime.FromClock(time.Date)!.Value.AddHours(hour - 1));
            if (counted.Date == time.Date)
            {
                return counted;
            }
        }

        var cause =
            hour is < 1 or > 24 ? "is not an hour ending: expected 1 to 24"
            : !isDate
                ? (CentralTime.HourEnding(time) == hour ? null : $"is not the hour ending of {CentralTime.Label(time)}")
            : CentralTime.Occurrences(clock) == 0
                ? "does not exist on this day: the clocks skip hour ending 3 in spring. "
                    + "Leave it out, or number the whole day 1 to 23"
            : repeated && CentralTime.Occurrences(clock) == 1
                ? "is flagged as repeated, but only hour ending 2 of autumn's long day is"
            : null;
        if (cause is not null)
        {
            hourEnding.Refuse(cause);
            return null;
        }

        return isDate ? CentralTime.FromClock(clock, repeated) : time;
    }

    /// <summary>0 where the cell holds none.</summary>
    public static int Number(Field hourEnding) =>
        hourEnding.Text() is not { } text ? 0
        : Pattern().Match(text) is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
        : NumberParser.Parse(text, DecimalMark.Point, out var hour) is null
        && hour is >= 1 and <= 25
        && double.IsInteger(hour)
            ? (int)hour
        : 0;

    private static IEnumerable<string> Spellings(Column[] columns) =>
        columns.SelectMany(column => column.Spellings).Select(Input.Names.Plain);

    [GeneratedRegex(@"^(?:HE ?)?([0-9]{1,2})(?::00){0,2}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
