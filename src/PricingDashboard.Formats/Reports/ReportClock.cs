using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>When a report's current row starts to hold. Each reading is null once a fault has been reported.</summary>
internal static class ReportClock
{
    public static Func<DateTimeOffset?> Runs(Table table)
    {
        var (time, repeated) = (table["time"], table["repeated_hour"]);
        return () => time.Required().Time(repeated);
    }

    /// <summary>From a date, an hour ending and a quarter. Autumn's second hour is flagged, or that day's hours run to 25.</summary>
    public static Func<DateTimeOffset?> Quarters(Table table, FoundTable found, InputLimits limits)
    {
        var (date, hour, quarter, repeated) = (table["DeliveryDate"], table["DeliveryHour"], table["DeliveryInterval"], table["repeated_hour"]);
        var countsTo25 = new Lazy<bool>(() => HasHour25(found, limits));
        var (lastCells, lastStart) = (default((string?, string?, string?)), default(DateTimeOffset?));
        return () =>
        {
            var cells = (date.Text(), hour.Text(), repeated.Text());
            if (lastStart is null || cells != lastCells)
            {
                (lastCells, lastStart) = (cells, HourStart());
            }

            return lastStart + (RunTimes.Quarter * (Whole(quarter, 4) - 1));
        };

        DateTimeOffset? HourStart()
        {
            if (date.Required().Time(repeated) is not { } day || hour.Required().IsBlank)
            {
                return null;
            }

            var isLong = CentralTime.Occurrences(day.Date.AddHours(1)) > 1;
            return !isLong || !countsTo25.Value ? HourEndingColumns.Read(hour, day, repeated.Flag() ?? false)
                : Whole(hour, 25) is { } count ? CentralTime.Of(CentralTime.FromClock(day.Date)!.Value.AddHours(count - 1)) : null;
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

    private static bool HasHour25(FoundTable found, InputLimits limits)
    {
        using var table = new Table(found, limits, new());
        var hour = table["DeliveryHour"];
        while (table.Next())
        {
            if (hour.Number() == 25)
            {
                return true;
            }
        }

        return false;
    }
}
