using System.Globalization;
using NodaTime;

namespace PricingDashboard.Engine;

/// <summary>US Central prevailing time, from bundled zone data so that the server's own zone changes nothing.</summary>
public static class CentralTime
{
    private static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Chicago"];

    /// <summary>The same instant with its Central offset.</summary>
    public static DateTimeOffset Of(DateTimeOffset time) =>
        Instant.FromDateTimeOffset(time).InZone(Zone).ToDateTimeOffset();

    /// <summary>How often the clock shows this time: 0 in spring's skipped hour, 2 in autumn's repeated one.</summary>
    public static int Occurrences(DateTime clock) => Zone.MapLocal(LocalDateTime.FromDateTime(clock)).Count;

    /// <summary>The instant at which the clock shows this time, or null in the skipped hour.</summary>
    public static DateTimeOffset? FromClock(DateTime clock, bool repeatedHour = false)
    {
        var mapping = Zone.MapLocal(LocalDateTime.FromDateTime(clock));
        return mapping.Count == 0 ? null : (repeatedHour ? mapping.Last() : mapping.First()).ToDateTimeOffset();
    }

    /// <summary>1 to 24; 00:00 to 00:59 is hour ending 1.</summary>
    public static int HourEnding(DateTimeOffset time) => Of(time).Hour + 1;

    /// <summary>Such as "2016-08-11 16:00 CDT"; seconds appear only where there are any.</summary>
    public static string Label(DateTimeOffset time)
    {
        var central = Of(time);
        var clock = central.ToString(
            central.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
        return clock + (central.Offset == TimeSpan.FromHours(-5) ? " CDT" : " CST");
    }
}
