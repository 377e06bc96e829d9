using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// How a table numbers the hours of a day on which the clocks change. The table is read a second time only if it has
/// such a day.
/// </summary>
internal sealed class DayNumbering(FoundTable found, InputLimits limits, string dateColumn, string hourColumn)
{
    private HashSet<(DateTime Day, int Hour)>? telling;

    /// <summary>
    /// Whether the hours are counted as they pass, 1 to 23 in spring or 1 to 25 in autumn, and not named by the clock.
    /// </summary>
    public bool CountsElapsedHours(DateTime day) =>
        day.DayOfWeek == DayOfWeek.Sunday
        && (
            CentralTime.Occurrences(day.AddHours(2)) == 0
                ? Has(day, 3) && Has(day, 23) && !Has(day, 24)
                : CentralTime.Occurrences(day.AddHours(1)) > 1 && Has(day, 25)
        );

    private bool Has(DateTime day, int hour) => (telling ??= Scan()).Contains((day, hour));

    private HashSet<(DateTime, int)> Scan()
    {
        using var table = new Table(found, limits, new());
        var date = table[dateColumn];
        var hourEnding = table[hourColumn];
        var seen = new HashSet<(DateTime, int)>();
        while (table.Next())
        {
            var hour = HourEndingColumns.Number(hourEnding);
            if (hour is 3 or >= 23 && date.Day() is { } day)
            {
                seen.Add((day, hour));
            }
        }

        return seen;
    }
}
