using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// A wide table's columns that say when, as a long table has them. A date alone holds whole times, and an hour ending
/// alone holds its date too, as in ERCOT's hourly load: 11/03/2024 02:00 DST.
/// </summary>
internal sealed partial class WideClock
{
    private readonly int[] kept;
    private readonly bool isHourEnding;

    public WideClock(string[] header, int[] kept)
    {
        this.kept = kept;
        var lone = kept is [var only] ? CaseTables.Loads.Match(header[only]) : null;
        isHourEnding = lone == HourEndingColumns.HourEnding;
        Header =
            isHourEnding ? ["date", "hour_ending", "repeated_hour"]
            : lone == HourEndingColumns.Date ? [$"time {UnitWords.ZoneOf(header[kept[0]])}"]
            : [.. kept.Select(position => header[position])];
    }

    public string[] Header { get; }

    public static bool IsLone(Column[] known) =>
        known is [var only] && (only == HourEndingColumns.Date || only == HourEndingColumns.HourEnding);

    public string[] Cells(Func<int, string> cell) => isHourEnding ? Split(cell(kept[0])) : [.. kept.Select(cell)];

    /// <summary>A spreadsheet shows hour ending 24 as the next day's midnight.</summary>
    private static string[] Split(string text)
    {
        var match = DatedHour().Match(text);
        var date = match.Groups["date"].Value;
        var hour = match.Groups["hour"].Value;
        return !match.Success ? ["", text, ""]
            : hour is "0" or "00" && TimeParser.Parse(date, false, out var day) is null
                ? [day.Date.AddDays(-1).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), "24", ""]
            : [date, hour, match.Groups["repeated"].Success ? "Y" : ""];
    }

    [GeneratedRegex(@"^(?<date>[^\sT]+)[\sT]+(?<hour>[0-9]{1,2})(:00){1,2}(?<repeated>\sDST)?$")]
    private static partial Regex DatedHour();
}
