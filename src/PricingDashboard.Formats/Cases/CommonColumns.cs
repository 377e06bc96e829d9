using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>What several tables of a case share. A column's meaning is worded to follow "expected".</summary>
internal static class CommonColumns
{
    public static Column BusId { get; } =
        new("bus", Always, "", "a bus's id", "bus_id", "bus_i", "bus_number", "bus_num", "node");

    public static Column ResourceId { get; } =
        new("resource", Always, "", "a resource's id", "resource_id", "resource_name", "unit", "generator", "gen");

    public static Column DisplayName { get; } = new("name", Optional, "", "a name to display");

    public static Column Time { get; } =
        new("time", Always, "", "the interval's start", "timestamp", "datetime", "interval_start");

    public static Column OptionalTime { get; } = Time with { Need = Optional };

    public static Column RepeatedHour { get; } =
        new(
            "repeated_hour",
            Optional,
            "",
            "true in autumn's second 01:00 hour",
            "repeated_hour_flag",
            "repeat_hour_flag",
            "dst_flag"
        )
        {
            Hints = ["dst", "repeat", "repeated"],
        };

    public static string BusAt(MarketCase source, int bus) => source.Buses[bus].Id;

    /// <summary>A value from before the first interval, or of a case without times, has no time.</summary>
    public static IEnumerable<(DateTimeOffset? Time, T Value)> Timed<T>(this MarketCase source, Series<T>? series) =>
        series
            ?.Intervals.Select(t => t >= 0 && t < source.Times.Count ? source.Times[t] : (DateTimeOffset?)null)
            .Zip(series.Values)
        ?? [];
}
