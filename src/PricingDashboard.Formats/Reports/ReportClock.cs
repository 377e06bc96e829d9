using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>What a report has a row for. Only the day-ahead market's are hours.</summary>
internal enum Cadence
{
    Run,
    Quarter,
    Hour,
}

/// <summary>When a report's current row starts to hold. Each reading is null once a fault has been reported.</summary>
internal static class ReportClock
{
    private static readonly Column Repeated = new(
        "repeated_hour",
        Need.Optional,
        "",
        "Y in autumn's second 01:00 hour",
        "RepeatedHourFlag",
        "RepeatHourFlag",
        "DSTFlag"
    );

    /// <summary>A SCED run's time, or an interval's start with what gridstatus says of its length.</summary>
    public static Column[] Stamp { get; } =
    [
        new(
            "time",
            Need.Always,
            "",
            "the time of the SCED run, or the interval's start",
            "SCEDTimestamp",
            "interval_start",
            "timestamp",
            "slot",
            "datetime"
        ),
        Repeated,
        new("IntervalEnd", Need.Optional, "", "the interval's end", "IntervalEndLocal"),
        new("Market", Need.Optional, "", "the market"),
    ];

    public static Column[] Hour { get; } =
    [
        new("DeliveryDate", Need.Always, "", "the operating day", "OperDay"),
        new("DeliveryHour", Need.Always, "", "an hour ending", "HourEnding"),
        Repeated,
    ];

    public static Column[] Quarter { get; } =
    [.. Hour, new("DeliveryInterval", Need.Always, "", "a quarter of the hour, 1 to 4", "DeliveryInt")];

    public static Func<DateTimeOffset?> Of(Table table, Cadence cadence) =>
        table.Schema.Columns.Contains(Stamp[0]) ? Stamped(table, cadence) : Delivered(table, cadence);

    /// <summary>What a header and its first row say of the rows' length. Null where they do not.</summary>
    public static Cadence? StatedBy(string[] header, IReadOnlyList<string> row)
    {
        var cells = header.Select(Names.Plain).Zip(row).ToLookup(pair => pair.First, pair => pair.Second);
        return header.Any(name => Names.Plain(name).StartsWith("scedtimestamp", StringComparison.Ordinal))
            ? Cadence.Run
            : OfMarket(cells["market"].FirstOrDefault())
                ?? OfLength(Time("intervalend") - (Time("intervalstart") ?? Time("time")));

        DateTimeOffset? Time(string name) =>
            cells
                .Where(cell => cell.Key.StartsWith(name, StringComparison.Ordinal))
                .Select(cell => cell.First())
                .FirstOrDefault()
                is { } text
            && TimeParser.Parse(text, false, out var time) is null
                ? time
                : null;
    }

    private static Cadence? OfMarket(string? market) =>
        Names.Plain(market ?? "") switch
        {
            "dam" or "da" or "dayahead" or "dayaheadhourly" => Cadence.Hour,
            "realtime15min" => Cadence.Quarter,
            "realtimesced" or "realtime5min" => Cadence.Run,
            _ => null,
        };

    private static bool IsRealTime(string market) =>
        market.StartsWith("rt", StringComparison.Ordinal) || market.StartsWith("real", StringComparison.Ordinal);

    private static Cadence? OfLength(TimeSpan? length) =>
        length?.TotalMinutes switch
        {
            5 => Cadence.Run,
            15 => Cadence.Quarter,
            60 => Cadence.Hour,
            _ => null,
        };

    private static Func<DateTimeOffset?> Stamped(Table table, Cadence cadence)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var market = table["Market"];
        var end = table["IntervalEnd"];
        string? checkedMarket = null;
        DateTimeOffset? first = null;
        var mayBeHourly = cadence != Cadence.Hour && !market.InHeader && !end.InHeader;
        return () =>
        {
            var start = time.Required().Time(repeated);
            if (mayBeHourly && start != (first ??= start))
            {
                mayBeHourly = false;
                if (first is { Minute: 0, Second: 0 } && start - first == TimeSpan.FromHours(1))
                {
                    table.WarnOnce(
                        "These rows are an hour apart and name no market, and were read as real time. "
                            + "If they are day-ahead, add a column Market that holds DAM."
                    );
                }
            }

            if (market.Text() is { } name && name != checkedMarket)
            {
                if (cadence == Cadence.Hour && OfMarket(name) is null && IsRealTime(Names.Plain(name)))
                {
                    market.Refuse("is real time among hourly rows, which are read only of the day-ahead market");
                    return null;
                }

                if ((OfMarket(name) ?? cadence) != cadence)
                {
                    return Mixed(market);
                }

                checkedMarket = name;
            }

            // Without offsets, the hour in which the clocks change has no sure length.
            return end.InHeader && start?.Hour > 1 && (OfLength(end.Time(repeated) - start) ?? cadence) != cadence
                ? Mixed(end)
                : start;
        };

        static DateTimeOffset? Mixed(Field cell)
        {
            cell.Refuse("is of another market than the first row. Put each market in a file of its own");
            return null;
        }
    }

    /// <summary>
    /// From a date, an hour ending and any quarter. Hours are named by the clock, or counted through the day.
    /// </summary>
    private static Func<DateTimeOffset?> Delivered(Table table, Cadence cadence)
    {
        var date = table["DeliveryDate"];
        var hour = table["DeliveryHour"];
        var quarter = cadence == Cadence.Quarter ? table["DeliveryInterval"] : null;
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

            return quarter is null ? lastStart : lastStart + (RunTimes.Quarter * (Whole(quarter, 4) - 1));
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
