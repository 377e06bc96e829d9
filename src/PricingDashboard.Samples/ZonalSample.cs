namespace PricingDashboard.Samples;

/// <summary>
/// The five zones and six CSCs of 2005 over a summer day. QSEs schedule by the hour, so balancing energy follows load
/// within it.
/// </summary>
internal static class ZonalSample
{
    private const double PeakMw = 55_000;

    private static readonly DateTime Start = new(2005, 8, 11);

    /// <summary>Each QSE's share of its zone's schedule and bids, and its prices against the zone's.</summary>
    private static readonly (string Name, double Share, double Markup)[] Qses =
    [
        ("QSE_SYNTH_A", 0.5, 0),
        ("QSE_SYNTH_B", 0.3, 2.3),
        ("QSE_SYNTH_C", 0.2, 5.1),
    ];

    /// <summary>
    /// Each block's share of a portfolio's bids, and its price over the zone's going up and going down.
    /// </summary>
    private static readonly (double Share, double Up, double Down)[] Blocks =
    [
        (0.15, 1.05, 0.85),
        (0.25, 1.3, 0.65),
        (0.6, 2.2, 0.3),
    ];

    private static readonly (string Id, double LimitMw)[] Cscs =
    [
        ("West-North", 600),
        ("South-North", 840),
        ("South-Houston", 1660),
        ("North-Houston", 1670),
        ("Northeast-North", 400),
        ("North-West", 400),
    ];

    private static readonly Zone[] Zones =
    [
        new("W", "West", 31.7, -101.9, 0.07, 1400, -800, 34, 1200, [0.42, 0.03, 0.02, 0.03, 0.02, -0.42]),
        new("N", "North", 32.6, -98.0, 0.36, -1100, 2550, 47, 2600, [-0.04, -0.10, 0.05, 0.16, -0.07, 0.04]),
        new("H", "Houston", 29.7, -95.4, 0.27, -2000, -5200, 56, 2200, [-0.01, 0.14, -0.20, -0.24, -0.02, 0.01]),
        new("S", "South", 28.5, -98.7, 0.26, 1200, 2600, 44, 2200, [0.01, 0.30, 0.22, -0.02, -0.03, -0.01]),
        new("E", "Northeast", 33.0, -95.0, 0.04, 500, 850, 39, 700, [-0.03, -0.08, 0.03, 0.12, 0.45, 0.03]),
    ];

    public static Sample Create() =>
        new(
            "zonal",
            [
                SampleFile.About(
                    "Five-zone market of 2005 (synthetic)",
                    "Five zones, six CSCs and three QSEs over a day of 15-minute intervals, for zonal-2005. "
                        + "The shift factors are illustrative, not ERCOT's; schedules, bids and load are made up."
                ),
                SampleFile.Table(
                    "buses",
                    "bus,name,zone,latitude,longitude",
                    Zones.Select(zone =>
                        new object?[]
                        {
                            zone.Id,
                            zone.Name,
                            $"LZ_{zone.Name.ToUpperInvariant()}",
                            zone.Latitude,
                            zone.Longitude,
                        }
                    )
                ),
                SampleFile.Table(
                    "constraints",
                    "constraint,limit_mw",
                    Cscs.Select(csc => new object?[] { csc.Id, csc.LimitMw })
                ),
                SampleFile.Table(
                    "shift_factors",
                    "constraint,bus,shift_factor",
                    Cscs.SelectMany(
                        (csc, k) => Zones.Select(zone => new object?[] { csc.Id, zone.Id, zone.ShiftFactors[k] })
                    )
                ),
                SampleFile.Table(
                    "loads",
                    "time,bus,load_mw",
                    from quarter in Enumerable.Range(0, 96)
                    from zone in Zones
                    select new object?[]
                    {
                        Start.AddMinutes(15 * quarter),
                        zone.Id,
                        Math.Round(zone.LoadMw((quarter + 0.5) / 4)),
                    }
                ),
                SampleFile.Table(
                    "portfolios",
                    "time,qse,zone,schedule_mw,ramp_up_mw_min,ramp_down_mw_min",
                    from hour in Enumerable.Range(0, 24)
                    from zone in Zones
                    from qse in Qses
                    let bidMw = qse.Share * zone.BidMw
                    select new object?[]
                    {
                        Start.AddHours(hour),
                        qse.Name,
                        zone.Id,
                        Math.Round(qse.Share * zone.ScheduleMw(hour + 0.5)),
                        bidMw / 25,
                        bidMw / 20,
                    }
                ),
                SampleFile.Table(
                    "balancing_bids",
                    "time,qse,zone,direction,mw,price",
                    from hour in Enumerable.Range(0, 6).Select(block => 4 * block)
                    from zone in Zones
                    from qse in Qses
                    from isUp in Enumerable.Range(0, 2).Select(way => way == 0)
                    from block in Blocks
                    let price = (zone.Price + qse.Markup)
                        * (0.8 + (0.6 * Heat(hour + 2)))
                        * (isUp ? block.Up : block.Down)
                    select new object?[]
                    {
                        Start.AddHours(hour),
                        qse.Name,
                        zone.Id,
                        isUp ? "up" : "down",
                        block.Share * qse.Share * zone.BidMw,
                        Math.Round(price, 2),
                    }
                ),
            ]
        );

    /// <summary>From 0 at 04:30 to 1 at 16:30.</summary>
    private static double Heat(double hour) => (1 - Math.Cos(Math.Tau * (hour - 4.5) / 24)) / 2;

    private sealed record Zone(
        string Id,
        string Name,
        double Latitude,
        double Longitude,
        double LoadShare,
        double NightExportMw,
        double PeakExportMw,
        double Price,
        double BidMw,
        double[] ShiftFactors
    )
    {
        public double LoadMw(double hour) => LoadShare * PeakMw * (0.6 + (0.4 * Heat(hour)));

        /// <summary>QSEs schedule a little long at night and a little short at the peak.</summary>
        public double ScheduleMw(double hour) =>
            (LoadMw(hour) * (1.015 - (0.035 * Heat(hour)))) + double.Lerp(NightExportMw, PeakExportMw, Heat(hour));
    }
}
