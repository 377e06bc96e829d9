using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>When a report's current row starts to hold. Each reading is null once a fault has been reported.</summary>
internal static class ReportClock
{
    public static Func<DateTimeOffset?> Runs(Table table)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        return () => time.Required().Time(repeated);
    }

    /// <summary>
    /// From a date, an hour ending and a quarter. Hours are named by the clock, or counted through the day.
    /// </summary>
    public static Func<DateTimeOffset?> Quarters(Table table)
    {
        var date = table["DeliveryDate"];
        var hour = table["DeliveryHour"];
        var quarter = table["DeliveryInterval"];
        var repeated = table["repeated_hour"];
        var lastCells = default((string?, string?, string?));
        var lastStart = default(DateTimeOffset?);
        return () =>
        {
            var cells = (date.Text(), hour.Text(), repeated.Text());
            if (lastStart is null || cells != lastCells)
            {
                lastCells = cells;
                lastStart = HourStart();
            }

            return lastStart + (RunTimes.Quarter * (Whole(quarter, 4) - 1));
        };

        DateTimeOffset? HourStart()
        {
            if (date.Required().Time(repeated) is not { } day || hour.Required().IsBlank)
            {
                return null;
            }

            return HourEndingColumns.Read(hour, day, repeated.Flag() ?? false, table.NumberingOf(date, hour));
        }
    }

    private static int? Whole(Field field, int most)
    {
        var value = field.Required().Number(1, most);
        if (value % 1 > 0)
        {
            field.Refuse("is not a whole number");
            return null;
        }

        return (int?)value;
    }
}
