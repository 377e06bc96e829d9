using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// ISO and US dates, with AM/PM, 24:00 or an offset, and Excel's serial times. Central unless they say otherwise.
/// </summary>
internal static partial class TimeParser
{
    private const string NotATime =
        "is not a time: expected one such as 2016-08-11 16:00, 8/11/2016 4:00 PM (month first) or 2016-08-11T21:00Z";

    // 1982 to 2064: a small number is an hour or an index, not a date.
    private const double FirstSerial = 30_000;
    private const double LastSerial = 60_000;

    /// <summary>Null on success, else the cause, worded to follow the quoted value.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="repeatedHour">Whether it is in autumn's second 01:00 hour.</param>
    /// <param name="time">The result.</param>
    /// <param name="offset">That of a time which names none, where its column does.</param>
    /// <param name="from1904">Whether a serial number counts from then.</param>
    public static string? Parse(
        string text,
        bool repeatedHour,
        out DateTimeOffset time,
        TimeSpan? offset = null,
        bool from1904 = false
    )
    {
        time = default;
        var usual = Usual(text);
        var match = usual is null ? Pattern().Match(text) : Match.Empty;
        if ((usual ?? (match.Success ? Clock(match) : Serial(text, from1904))) is not { } clock)
        {
            return NotATime;
        }

        if ((match.Success && match.Groups["zone"].Success ? Offset(match) : offset) is { } stated)
        {
            time = CentralTime.Of(new(clock - stated, TimeSpan.Zero));
            return null;
        }

        var central = CentralTime.FromClock(clock, repeatedHour);
        time = central ?? default;
        return central is null ? "does not exist in US Central time: the clocks skip that hour in spring" : null;
    }

    /// <summary>A time of day or an hour ending as text, to the second.</summary>
    public static string Span(TimeSpan span)
    {
        var seconds = (long)Math.Round(span.TotalSeconds);
        return FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    /// <summary>What can follow a date, where the cell is a time of day or Excel's fraction of a day.</summary>
    public static string? TimeOfDay(string text) =>
        TimeOfDayPattern().IsMatch(text) ? text
        : NumberParser.Parse(text, DecimalMark.Unknown, out var days) is null && days is >= 0 and < 1
            ? Span(TimeSpan.FromDays(days))
        : null;

    // The two forms that fill ERCOT's reports are read without the pattern, which is several times slower.
    private static DateTime? Usual(string text) =>
        text.Length == 19
        && DateTime.TryParseExact(
            text,
            text[2] == '/' ? "MM/dd/yyyy HH:mm:ss" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture,
            default,
            out var clock
        )
        && clock.Year is >= 1900 and < 2200
            ? clock
            : null;

    private static DateTime? Serial(string text, bool from1904) =>
        NumberParser.Parse(text, DecimalMark.Point, out var days) is null && days is >= FirstSerial and < LastSerial
            ? (from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30)).AddSeconds(
                Math.Round(days * TimeSpan.SecondsPerDay)
            )
            : null;

    private static DateTime? Clock(Match match)
    {
        var year = Part(match, "year");
        var month = Month(match);
        var day = Part(match, "day");
        var hour = Part(match, "hour");
        var minute = Part(match, "minute");
        var second = Part(match, "second");
        year += match.Groups["year"].Length == 2 ? 2000 : 0;
        if (match.Groups["half"] is { Success: true } half)
        {
            hour = hour > 12 ? 99 : (hour % 12) + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0);
        }

        var valid =
            year is >= 1900 and < 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && minute < 60
            && second < 60
            && (hour < 24 || (hour, minute, second) == (24, 0, 0));

        // Spreadsheets leave 00:04:59.999 for 00:05.
        var roundUp = Part(match, "tenths") >= 5 ? 1 : 0;
        return valid ? new DateTime(year, month, day) + new TimeSpan(hour, minute, second + roundUp) : null;
    }

    private static int Month(Match match) =>
        match.Groups["monthName"] is { Success: true } name
            ? 1
                + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month =>
                    month.StartsWith(name.Value, StringComparison.OrdinalIgnoreCase)
                )
            : Part(match, "month");

    private static TimeSpan Offset(Match match) =>
        match.Groups["zone"].Value.ToUpperInvariant() switch
        {
            "CDT" => TimeSpan.FromHours(-5),
            "CST" => TimeSpan.FromHours(-6),
            var zone => new TimeSpan(Part(match, "offsetHours"), Part(match, "offsetMinutes"), 0)
                * (zone[0] == '-' ? -1 : 1),
        };

    private static int Part(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^( (?<year>[0-9]{4})[-/](?<month>[0-9]{1,2})[-/](?<day>[0-9]{1,2})
             | (?<month>[0-9]{1,2})/(?<day>[0-9]{1,2})/(?<year>[0-9]{4}|[0-9]{2})
             | (?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})-(?<year>[0-9]{4})
             | (?<day>[0-9]{1,2})\.(?<month>[0-9]{1,2})\.(?<year>[0-9]{4})
             | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
             | (?<day>[0-9]{1,2})[-\s]?(?<monthName>[a-z]{3,9})[-\s]?(?<year>[0-9]{4}|[0-9]{2})
             | ([a-z]{3,6}day,\s)? (?<monthName>[a-z]{3,9})\.?\s(?<day>[0-9]{1,2}),?\s(?<year>[0-9]{4}) )
            ( (T|,?\s+) (?<hour>[0-9]{1,2})
              (:(?<minute>[0-9]{2}) (:(?<second>[0-9]{2}) (\.(?<tenths>[0-9])[0-9]*)? )? )?
              (\s*(?<half>AM|PM))?
              (\s*(?<zone>Z|UTC|GMT|CDT|CST|[-+](?<offsetHours>0[0-9]|1[0-4])(:?(?<offsetMinutes>[0-5][0-9]))?))? )?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(@"^[0-9]{1,2}(:[0-9]{2}|\s*[AP]M)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeOfDayPattern();
}
