using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Reports;

/// <summary>Says what the merged reports leave out: stretches of time, and values that only some rows have.</summary>
internal static class ReportCoverage
{
    private const int GapsListed = 5;

    public static PublishedData Checked(PublishedData data, Problems problems)
    {
        // NP6-86 has no rows while no constraint is watched, so it cannot show a gap.
        Gap[] gaps =
        [
            .. RunTimes.Gaps("Adders and reserves", data.Adders?.Times ?? [], RunTimes.Run),
            .. RunTimes.Gaps("NP6-322", data.Lambda?.Times ?? [], RunTimes.Run),
            .. RunTimes.Gaps("NP6-788", data.Lmps?.Times ?? [], RunTimes.Run),
            .. RunTimes.Gaps("NP6-332", data.Mcpcs?.Times ?? [], RunTimes.Run),
            .. RunTimes.Gaps("NP6-324", data.QuarterHourAdders?.Times ?? [], RunTimes.Quarter),
            .. RunTimes.Gaps("NP6-905", data.SettlementPrices?.Times ?? [], RunTimes.Quarter),
            .. RunTimes.Gaps("NP6-331", data.QuarterHourMcpcs?.Times ?? [], RunTimes.Quarter),
            .. RunTimes.Gaps("Day-ahead prices", data.DayAhead.Prices?.Times ?? [], RunTimes.Hour),
            .. RunTimes.Gaps("Day-ahead MCPCs", data.DayAhead.Mcpcs?.Times ?? [], RunTimes.Hour),
            .. RunTimes.Gaps("Day-ahead lambda", data.DayAhead.Lambda?.Times ?? [], RunTimes.Hour),
        ];
        foreach (var report in gaps.GroupBy(gap => gap.Report))
        {
            var spans = string.Join(
                "; ",
                report.Take(GapsListed).Select(gap => $"{CentralTime.Label(gap.From)} to {CentralTime.Label(gap.To)}")
            );
            var count = report.Count();
            problems.Warn(
                default,
                $"{report.Key}: {(count == 1 ? "a gap" : $"{count:N0} gaps")} with no rows, "
                    + $"{spans}{(count > GapsListed ? " and later" : "")}."
            );
        }

        if (data.Adders is { } adders)
        {
            double[]?[] columns =
            [
                adders.SystemLambda,
                adders.Prc,
                adders.Rtolcap,
                adders.Rtoffcap,
                adders.Rtorpa,
                adders.Rtoffpa,
                adders.Rtordpa,
            ];
            foreach (var (name, values) in ReportLayouts.AdderColumns.Zip(columns))
            {
                var missing = values?.Count(double.IsNaN) ?? 0;
                if (missing > 0)
                {
                    problems.Warn(
                        default,
                        $"{name} is absent from {missing:N0} of {adders.Times.Length:N0} intervals."
                    );
                }
            }
        }

        return data with
        {
            Gaps = gaps,
        };
    }
}
