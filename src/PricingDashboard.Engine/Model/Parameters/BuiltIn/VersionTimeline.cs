using static PricingDashboard.Engine.Parameters.BuiltInVersions;
using static PricingDashboard.Engine.Parameters.Citations;

namespace PricingDashboard.Engine.Parameters;

/// <summary>Which built-in version was in force when. Pages, the API and back-casts read these dates.</summary>
public static class VersionTimeline
{
    private const string ThirdParty = "A third party's report";

    /// <summary>In order of time, with no day between them.</summary>
    public static IReadOnlyList<VersionStep> Steps { get; } =
        Linked(
            new(Zonal2005, null, "The zonal market.", $"{Bulletin} describes it")
            {
                Doubt = "When these rules began was not found. No version holds the limits of June 2008 onward.",
            },
            new(NodalOpening, new(2010, 12, 1), "The nodal market opens.", ThirdParty),
            new(Nodal2010, new(2011, 2, 1), "The offer cap rises to 3,000 $/MWh.", "None was found")
            {
                Doubt = "The date of the 3,000 $/MWh cap is unverified.",
            },
            new(Nodal2012, new(2012, 8, 1), "The offer cap rises to 4,500 $/MWh.", ThirdParty),
            new(Nodal2013, new(2013, 6, 1), "The offer cap rises to 5,000 $/MWh.", OrdcMethod),
            new(Ordc2014, new(2014, 6, 1), "The ORDC begins.", $"{OrdcMethod}, and its slides of 2014"),
            new(Ordc2015, new(2015, 6, 1), "The offer cap reaches VOLL.", OrdcMethod),
            new(Ordc2019, new(2019, 3, 1), "One curve, shifted by 0.25 sigma.", $"{OrdcReports}, for the shift")
            {
                Doubt = "That one curve replaced the 24 on 1 March 2019 is unverified.",
            },
            new(Ordc2020, new(2020, 3, 1), "Shifted by 0.5 sigma.", $"{OrdcReports}; the day is a third party's"),
            new(Ordc2021, new(2021, 3, 4), "The low offer cap (LCAP), which is also VOLL.", OrdcReports),
            new(Ordc2022, new(2022, 1, 1), "VOLL falls and X rises.", OrdcReports),
            new(Ordc2023, new(2023, 11, 1), "RTORPA has floors.", "ERCOT's biennial ORDC report of 2024"),
            new(
                Rtc2025,
                new(2025, 12, 5),
                "Real-time co-optimization: no ORDC adders from 5 December 2025.",
                $"{Protocols}, and ERCOT's filing in PUCT Project 59550"
            )
        );

    /// <summary>Null for a version that was never in force. A user's is never one, whatever its id.</summary>
    public static VersionStep? Of(ParameterVersion version) =>
        version.CreatedAt is null ? Steps.FirstOrDefault(step => step.Version.Id == version.Id) : null;

    public static VersionStep At(DateTimeOffset time) => Steps.Last(step => step.Start <= time);

    /// <summary>The steps that these two instants, and those between them, fall in.</summary>
    public static IReadOnlyList<VersionStep> During(DateTimeOffset first, DateTimeOffset last)
    {
        var opening = At(first).Start;
        return [.. Steps.Where(step => step.Start >= opening && step.Start <= last)];
    }

    private static VersionStep[] Linked(params VersionStep[] steps) =>
        [
            .. steps.Select(
                (step, i) =>
                    step with
                    {
                        Previous = steps.ElementAtOrDefault(i - 1)?.Version,
                        LastDay = steps.ElementAtOrDefault(i + 1)?.FirstDay?.AddDays(-1),
                        LastDayUnverified = steps.ElementAtOrDefault(i + 1)?.FirstDayUnverified ?? false,
                    }
            ),
        ];
}
