using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Parameters.BuiltInVersions;

namespace PricingDashboard.Engine.Backcast;

/// <summary>
/// What was in force when, as two tables: changes of rule, and each season's curve. Only what a back-cast uses is kept
/// true to its date.
/// </summary>
internal static class RulesHistory
{
    private const string Chart2022 =
        "Mu and sigma: Figure 3 of ERCOT's 2022 ORDC report, read off by a third party to about 15 MW.";
    private const string Chart2024 =
        "Mu and sigma: Figure 3 of ERCOT's 2024 ORDC report, read off by a third party to about 15 MW.";
    private const string Posting =
        "Mu and sigma: ERCOT's postings of 2025 (NP6-576-ER), as a third party transcribed them.";
    private const string Table1 =
        "Mu and sigma from June 2014 to November 2018 were not found: "
        + "Table 1 of the methodology (2011 and 2012) stands in.";

    private static readonly Rule[] Rules =
    [
        new(DateTimeOffset.MinValue, Nodal2010, null, "The zonal market: no ORDC."),
        new(Day(2010, 12, 1), Nodal2010, 2250, "The nodal market opens. No ORDC before 1 June 2014."),
        new(Day(2011, 2, 1), Nodal2010, 3000, "No ORDC before 1 June 2014.")
        {
            Doubt = "The date of the 3,000 $/MWh cap is unverified.",
        },
        new(Day(2012, 8, 1), Nodal2010, 4500, "No ORDC before 1 June 2014."),
        new(Day(2013, 6, 1), Nodal2010, 5000, "No ORDC before 1 June 2014."),
        new(Day(2014, 6, 1), Ordc2014, 7000, "The ORDC begins."),
        new(Day(2015, 6, 1), Ordc2015, 9000, "The offer cap reaches VOLL."),
        new(Day(2019, 3, 1), Ordc2019, 9000, "One curve, shifted by 0.25 sigma.")
        {
            Doubt = "That one curve replaced the 24 on 1 March 2019 is unverified.",
        },
        new(Day(2020, 3, 1), Ordc2020, 9000, "Shifted by 0.5 sigma."),
        new(Day(2021, 3, 4), Ordc2020, 2000, "The low offer cap (LCAP), which is also VOLL.") { Voll = 2000 },
        new(Day(2022, 1, 1), Ordc2022, 5000, "VOLL falls and X rises."),
        new(Day(2023, 11, 1), Ordc2023, 5000, "RTORPA has floors."),
        new(Day(2025, 12, 5), Ordc2023, 2000, "Real-time co-optimization: no ORDC adders from 5 December 2025.")
        {
            Cooptimized = true,
        },
    ];

    // Each mu includes the shift of its day. The chart readings are from the market-simulator repository of
    // jessicacohen554-cyber on GitHub.
    private static readonly Curve[] Curves =
    [
        new(Day(2014, 6, 1), null, 0, "", Table1),
        new(
            Day(2018, 12, 1),
            308.2,
            1213.8,
            Chart2022,
            "One curve, the average of six blocks, stands in for that winter's six."
        ),
        new(Day(2019, 3, 1), 641.5, 1213.8, Chart2022),
        new(Day(2019, 6, 1), 628.9, 1213.8, Chart2022),
        new(Day(2019, 9, 1), 616.4, 1213.8, Chart2022),
        new(Day(2019, 12, 1), 610.1, 1207.5, Chart2022),
        new(Day(2020, 3, 1), 905.7, 1207.5, Chart2022),
        new(Day(2020, 6, 1), 893.1, 1207.5, Chart2022),
        new(Day(2020, 9, 1), 880.5, 1207.5, Chart2022),
        new(Day(2020, 12, 1), 867.9, 1201.3, Chart2022),
        new(Day(2021, 3, 1), 861.6, 1207.5, Chart2022),
        new(Day(2021, 6, 1), 858.5, 1207.5, Chart2022),
        new(Day(2021, 9, 1), 849.1, 1201.3, Chart2022),
        new(Day(2021, 12, 1), 893.1, 1270.4, Chart2022),
        new(Day(2022, 3, 1), 886.8, 1270.4, Chart2022),
        new(Day(2022, 6, 1), 880.5, 1270.4, Chart2022),
        new(Day(2022, 9, 1), 856.3, 1270.1, Chart2024),
        new(Day(2022, 12, 1), 856.3, 1281.6, Chart2024),
        new(Day(2023, 3, 1), 856.3, 1281.6, Chart2024),
        new(Day(2023, 6, 1), 844.8, 1281.6, Chart2024),
        new(Day(2023, 9, 1), 844.8, 1281.6, Chart2024),
        new(Day(2023, 12, 1), 844.8, 1293.1, Chart2024),
        new(Day(2024, 3, 1), 856.3, 1293.1, Chart2024),
        new(Day(2024, 6, 1), 867.8, 1304.6, Chart2024),
        new(Day(2024, 9, 1), 879.3, 1304.6, Chart2024),
        new(
            Day(2024, 12, 1),
            879.3,
            1304.6,
            "",
            "Mu and sigma from December 2024 to May 2025 were not found: those of fall 2024 stand in."
        ),
        new(Day(2025, 6, 1), 904, 1333, Posting),
        new(Day(2025, 9, 1), 917, 1340, Posting),
        new(
            Day(2025, 12, 1),
            930,
            1351,
            Posting,
            "That the posting's winter values applied from 1 to 4 December 2025 is unverified."
        ),
    ];

    public static RulesPeriod[] Periods() =>
        [.. Rules.Select(rule => rule.From).Union(Curves.Select(curve => curve.From)).Order().Select(PeriodFrom)];

    private static RulesPeriod PeriodFrom(DateTimeOffset from)
    {
        var rule = Rules.Last(rule => rule.From <= from);
        var ordc = rule.Cooptimized ? null : rule.Version.Parameters.Ordc;
        var curve = ordc is null ? null : Curves.Last(curve => curve.From <= from);
        var parameters = rule.Version.Parameters with
        {
            OfferCap = rule.OfferCap,
            Ordc = ordc is null
                ? null
                : ordc with
                {
                    Voll = rule.Voll ?? ordc.Voll,
                    SingleCurve = curve?.Mu is { } mu ? new() { Mu = mu, Sigma = curve.Sigma } : null,

                    // ERCOT applied the low-PRC rule of the day before it published RTOFFCAP.
                    LowPrcMw = null,
                },
        };
        return new(from, rule.Version with { Parameters = parameters })
        {
            Source = $"{(rule.From == from ? rule.Note : null)} {curve?.Source}".Trim(),
            Doubt = $"{(rule.From == from ? rule.Doubt : null)} {curve?.Doubt}".Trim() is { Length: > 0 } doubt
                ? doubt
                : null,
            LambdaMayPassCap = rule.Cooptimized,
        };
    }

    private static DateTimeOffset Day(int year, int month, int day) =>
        CentralTime.FromClock(new(year, month, day))!.Value;

    private sealed record Rule(DateTimeOffset From, ParameterVersion Version, double? OfferCap, string Note)
    {
        public double? Voll { get; init; }
        public bool Cooptimized { get; init; }
        public string? Doubt { get; init; }
    }

    /// <summary>Without a mu, the version's 24 distributions.</summary>
    private sealed record Curve(DateTimeOffset From, double? Mu, double Sigma, string Source, string? Doubt = null);
}
