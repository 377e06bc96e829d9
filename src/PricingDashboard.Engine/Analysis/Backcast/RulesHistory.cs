using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Backcast;

/// <summary>
/// What was in force when: the timeline's versions, each with its season's curve. Only what a back-cast uses is kept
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

    // A back-cast clips no zonal lambda: zonal-2005's bid limit is unverified, and did not hold in every year.
    private static readonly VersionStep Zonal = new(
        BuiltInVersions.Nodal2010 with
        {
            Parameters = BuiltInVersions.Nodal2010.Parameters with { OfferCap = null },
        },
        FirstDay: null,
        "The zonal market: no ORDC.",
        DateSource: ""
    );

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

    public static RulesPeriod[] Periods()
    {
        var changes = VersionTimeline.Steps.Select(step => step.Start);
        return [.. changes.Union(Curves.Select(curve => curve.From)).Order().Select(PeriodFrom)];
    }

    private static RulesPeriod PeriodFrom(DateTimeOffset from)
    {
        var step = VersionTimeline.At(from) is { Version.Parameters.Zonal: null } nodal ? nodal : Zonal;
        var begun = step.Start == from ? step : null;
        var ordc = step.Version.Parameters.Ordc;
        var curve = ordc is null ? null : Curves.Last(curve => curve.From <= from);
        var parameters = step.Version.Parameters with
        {
            Ordc = ordc is null
                ? null
                : ordc with
                {
                    SingleCurve = curve?.Mu is { } mu ? new() { Mu = mu, Sigma = curve.Sigma } : null,

                    // ERCOT applied the low-PRC rule of the day before it published RTOFFCAP.
                    LowPrcMw = null,
                },
        };
        return new(from, step.Version with { Parameters = parameters })
        {
            Source = $"{begun?.Headline} {curve?.Source}".Trim(),
            Doubt = $"{begun?.Doubt} {curve?.Doubt}".Trim() is { Length: > 0 } doubt ? doubt : null,
            LambdaMayPassCap = parameters.CoOptimization is not null,
        };
    }

    private static DateTimeOffset Day(int year, int month, int day) =>
        CentralTime.FromClock(new(year, month, day))!.Value;

    /// <summary>Without a mu, the version's 24 distributions.</summary>
    private sealed record Curve(DateTimeOffset From, double? Mu, double Sigma, string Source, string? Doubt = null);
}
