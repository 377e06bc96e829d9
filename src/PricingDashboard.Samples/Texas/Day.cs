namespace PricingDashboard.Samples.Texas;

/// <summary>The day's clock, and its shapes of load, wind and sun.</summary>
internal static class Day
{
    public const int Intervals = 288;

    public static readonly int Peak = At(16, 45);

    // One value every two hours from midnight, as a share of the peak or of capacity.
    private static readonly double[] Load =
    [
        0.70,
        0.635,
        0.605,
        0.625,
        0.665,
        0.775,
        0.885,
        0.962,
        0.998,
        0.985,
        0.925,
        0.835,
        0.72,
    ];
    private static readonly double[] InlandWind =
    [
        0.80,
        0.83,
        0.78,
        0.66,
        0.50,
        0.38,
        0.27,
        0.20,
        0.16,
        0.21,
        0.38,
        0.64,
        0.79,
    ];
    private static readonly double[] CoastalWind =
    [
        0.42,
        0.33,
        0.26,
        0.20,
        0.20,
        0.27,
        0.38,
        0.50,
        0.60,
        0.66,
        0.64,
        0.55,
        0.45,
    ];
    private static readonly double[] Sun = [0, 0, 0, -0.2, 0.2, 0.76, 0.92, 0.93, 0.84, 0.58, 0.05, -0.2, 0];

    public static IEnumerable<int> All => Enumerable.Range(0, Intervals);

    public static int At(int hour, int minute = 0) => (12 * hour) + (minute / 5);

    public static DateTime Time(int interval) => new DateTime(2016, 8, 11).AddMinutes(5 * interval);

    /// <summary>Oil fields and refineries run all night, so their areas swing less.</summary>
    public static double LoadShare(string area, int interval) =>
        1
        - (
            (1 - Smooth(Load, interval))
            * area switch
            {
                "FAR_WEST" => 0.5,
                "COAST" => 0.9,
                "NORTH_CENTRAL" => 1.08,
                _ => 1,
            }
        );

    /// <summary>Sets a wind or solar farm's HSL: its region's shape, with gusts or clouds of its own.</summary>
    public static void ApplyWeather(Unit farm, Random random)
    {
        double[] noise = [.. Enumerable.Range(0, 49).Select(_ => 0.94 + (0.12 * random.NextDouble()))];
        foreach (var interval in All)
        {
            // The lull that makes the peak short of capacity.
            var lull = 1 - (0.5 * Math.Max(0, 1 - (Math.Abs(interval - Peak) / 6.0)));
            var share =
                farm.Technology == Technology.Solar
                    ? (interval > At(6) && interval < At(22) ? Smooth(Sun, interval) : 0)
                : farm.Bus.Town.Region == "SOUTH" ? Smooth(CoastalWind, interval)
                : Smooth(InlandWind, interval) * lull;
            farm.Hsl[interval] = Math.Round(farm.HslMw * Math.Clamp(share * Smooth(noise, interval), 0, 1));
        }
    }

    /// <summary>A Catmull-Rom spline through values spaced evenly over the day.</summary>
    private static double Smooth(double[] values, int interval)
    {
        var position = (double)interval * (values.Length - 1) / Intervals;
        var i = (int)position;
        var t = position % 1;
        var b = values[i];
        var c = values[i + 1];
        var a = i > 0 ? values[i - 1] : (2 * b) - c;
        var d = i + 2 < values.Length ? values[i + 2] : (2 * c) - b;
        return b + (0.5 * t * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
    }
}
