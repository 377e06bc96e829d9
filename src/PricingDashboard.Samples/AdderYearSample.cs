using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace PricingDashboard.Samples;

/// <summary>
/// Every SCED run of an invented 2023, in the layout of ERCOT's NP6-323. Its adders share no code with the engine's.
/// </summary>
public static class AdderYearSample
{
    public const string Folder = "adder-year";
    public const string Name = "np6-323-synthetic-2023";

    private const double Voll = 5000;
    private const double X = 3000;

    // In standard time, which the loop counts in.
    private static readonly DateTime DaylightStarts = new(2023, 3, 12, 2, 0, 0);
    private static readonly DateTime DaylightEnds = new(2023, 11, 5, 1, 0, 0);

    // Winter 2022 to winter 2023.
    private static readonly (double Mu, double Sigma)[] Seasons =
    [
        (856.3, 1281.6),
        (856.3, 1281.6),
        (844.8, 1281.6),
        (844.8, 1281.6),
        (844.8, 1293.1),
    ];

    /// <summary>
    /// Tight spells: the worst moment, the hours to either side of it, and the on-line reserves left.
    /// </summary>
    private static readonly (DateTime Peak, double Hours, double LeftMw)[] Events =
    [
        (new(2023, 1, 31, 7, 0, 0), 7, 4300),
        (new(2023, 3, 12, 7, 30, 0), 6, 6000),
        (new(2023, 5, 9, 19, 0, 0), 4, 5200),
        (new(2023, 6, 20, 18, 0, 0), 6, 3900),
        (new(2023, 7, 18, 18, 30, 0), 5, 4700),
        (new(2023, 8, 10, 18, 0, 0), 6, 3500),
        (new(2023, 8, 17, 18, 30, 0), 7, 2500),
        (new(2023, 8, 25, 18, 30, 0), 6, 3200),
        (new(2023, 9, 6, 18, 30, 0), 5, 2100),
        (new(2023, 10, 19, 18, 0, 0), 4, 5400),
        (new(2023, 11, 5, 1, 0, 0), 5, 6200),
        (new(2023, 12, 19, 7, 0, 0), 8, 3600),
    ];

    public static string Csv()
    {
        var random = new Random(323);
        var text = new StringBuilder(
            "SCEDTimestamp,RepeatedHourFlag,SystemLambda,PRC,RTORPA,RTOFFPA,RTOLCAP,RTOFFCAP,RTORDPA\n"
        );
        var weather = 0.0;
        var offline = 0.0;
        for (var standard = new DateTime(2023, 1, 1); standard.Year == 2023; standard = standard.AddMinutes(5))
        {
            var clock = standard >= DaylightStarts && standard < DaylightEnds ? standard.AddHours(1) : standard;
            var repeated = standard >= DaylightEnds && standard < DaylightEnds.AddHours(1);
            weather = (0.996 * weather) + (115 * Noise(random));
            offline = (0.99 * offline) + (50 * Noise(random));
            var summer = Bump((clock.DayOfYear - 215) / 110.0);
            var peak =
                ((0.45 + (0.55 * summer)) * Bump((clock.TimeOfDay.TotalHours - 18) / 6))
                + (0.3 * (1 - summer) * Bump((clock.TimeOfDay.TotalHours - 7) / 3));
            var calm = 13_200 - (4_600 * peak) + weather;
            var online = Math.Round(
                Events.Aggregate(calm, (mw, spell) =>
                    mw + ((spell.LeftMw - mw) * Bump((standard - spell.Peak).TotalHours / spell.Hours))
                ) + (40 * Noise(random))
            );
            var prc = Math.Round(Math.Min(0.92 * online, 3_400 + (0.25 * online)));
            var off = prc <= 2300 ? 0 : Math.Round(Math.Max(0, (0.42 * online) - 700 + offline));
            var tight = Math.Max(0, (7_500 - online) / 5_000);
            var lambda = Math.Round(
                Math.Min(
                    Voll,
                    6 + (2.4e9 / (online * online)) + (4_800 * tight * tight * tight * tight) + (0.6 * Noise(random))
                ),
                2
            );
            var (rtorpa, rtoffpa) = Adders(clock, lambda, online, off);
            var rtordpa = Math.Max(0, Math.Min(0.06 * (5_000 - online), Voll - lambda - rtorpa));
            text.Append(
                    CultureInfo.InvariantCulture,
                    $"{clock.AddSeconds(random.Next(12, 16)):MM/dd/yyyy HH:mm:ss},{(repeated ? 'Y' : 'N')},"
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"{lambda:0.##},{prc},{rtorpa:0.####},{rtoffpa:0.####},{online},{off},{rtordpa:0.##}\n"
                );
        }

        return text.ToString();
    }

    public static void Write(string root)
    {
        var folder = Directory.CreateDirectory(Path.Combine(root, Folder)).FullName;
        using var zip = new ZipArchive(File.Create(Path.Combine(folder, $"{Name}.zip")), ZipArchiveMode.Create);
        var entry = zip.CreateEntry($"{Name}.csv", CompressionLevel.SmallestSize);
        entry.LastWriteTime = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var writer = new StreamWriter(entry.Open());
        writer.Write(Csv());
    }

    private static (double Rtorpa, double Rtoffpa) Adders(DateTime clock, double lambda, double online, double offline)
    {
        var (mu, sigma) = Seasons[clock.Month / 3];
        var half = (Voll - lambda) / 2;
        var rtoffpa = half * (online + offline <= X ? 1 : Tail((online + offline - X - mu) / sigma));
        var rtorpa = rtoffpa + (half * (online <= X ? 1 : Tail((online - X - (mu / 2)) / (0.707 * sigma))));
        var floor =
            clock.Month < 11 || online > 7000 ? 0
            : online > 6500 ? 10
            : 20;
        return (Math.Min(Math.Max(rtorpa, floor), Voll - lambda), rtoffpa);
    }

    /// <summary>1 − Φ(z), from the series z + z³/3 + z⁵/15 + …</summary>
    private static double Tail(double z)
    {
        if (z > 7)
        {
            return 0;
        }

        var sum = 0.0;
        var term = z;
        for (var odd = 3; Math.Abs(term) > 1e-17 * Math.Abs(sum); odd += 2)
        {
            sum += term;
            term = term * z * z / odd;
        }

        return 0.5 - (sum * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI));
    }

    /// <summary>1 at 0, falling smoothly to 0 at ±1.</summary>
    private static double Bump(double at) => Math.Abs(at) < 1 ? (1 - (at * at)) * (1 - (at * at)) : 0;

    private static double Noise(Random random) =>
        2 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);
}
