using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>Knows a report by its header alone: the names of ERCOT's downloads say little.</summary>
internal static class ReportFinder
{
    private const string SixtyDay =
        "This is ERCOT's 60-day SCED disclosure (NP3-965). "
        + "It holds offers, not published prices: upload it as a case, under Cases.";

    private static readonly (string[] Columns, string Cause)[] Others =
    [
        (["resourcename", "sced1curvemw1"], SixtyDay),
        (["resourcename", "basepoint"], SixtyDay),
        (
            ["astype", "demandcurvepoint"],
            "This is ERCOT's NP4-212 (ancillary service demand curves). Upload it with a case's files, under Cases."
        ),
        (["rtdtimestamp"], "These are RTD's indicative prices, which are not read. Of RTD's reports, NP6-325 is."),
    ];

    /// <summary>A download holds thousands of files with one header.</summary>
    private static Match? last;

    /// <summary>Stops at the first header that fits.</summary>
    public static (ReportLayout Layout, FoundTable Table)? Find(TableSource source)
    {
        foreach (var (open, rows) in TableFinder.FirstRows(source))
        {
            string[] header = [.. rows.Cells];
            var known = last;
            last = known =
                known is not null && known.Header.AsSpan().SequenceEqual(header) ? known : new(header, Fitting(header));
            var fitting = known.Fitting;
            if (fitting.Length == 0)
            {
                continue;
            }

            // gridstatus gives day-ahead and real-time rows the same header.
            var headerRow = rows.Row;
            var stated =
                fitting[0].Layout.Schema.Columns.Contains(ReportClock.Stamp[0]) && rows.Next()
                    ? ReportClock.StatedBy(header, rows.Cells)
                    : null;
            var (layout, columns) = Array.Find(fitting, each => each.Layout.Cadence == (stated ?? each.Layout.Cadence));
            return layout is null ? null : (layout, new(source.Origin, layout.Schema, open, headerRow, columns));
        }

        return null;
    }

    /// <summary>Why a file that we know is not read as a report; null for any other.</summary>
    public static string? Refusal(TableSource source) =>
        TableFinder
            .FirstRows(source)
            .Select(first => first.Rows.Cells.Select(Names.Plain).ToHashSet())
            .SelectMany(header =>
                Others.Where(other => header.IsSupersetOf(other.Columns)).Select(other => other.Cause)
            )
            .FirstOrDefault();

    /// <summary>What to tell someone who uploads a report as a case; null if it is none.</summary>
    public static string? NotACase(TableSource source) =>
        (KmlPositions.IsKml(source) ? ReportLayouts.Positions : Find(source)?.Layout) switch
        {
            null => Refusal(source) is { } cause and not SixtyDay ? cause : null,
            var layout when layout == ReportLayouts.Positions =>
                "These are positions of settlement points, not part of a case: upload them under Reports.",
            var layout => $"This is {(layout.Holds == Holds.Curves ? "a table of" : "ERCOT's")} {layout.Report} "
                + $"({layout.Title}), not a case: upload it under Reports.",
        };

    private static (ReportLayout Layout, Column[] Columns)[] Fitting(string[] header)
    {
        var plain = Array.ConvertAll(header, Names.Plain);
        var isRtd = plain.Contains("rtdtimestamp");
        var hasQuarters = plain.Contains("deliveryinterval") || plain.Contains("deliveryint");
        return
        [
            .. from layout in ReportLayouts.All
            where isRtd == (layout.Holds == Holds.Projections) && !(hasQuarters && layout.Cadence == Cadence.Hour)
            let columns = plain.Select(layout.Schema.MatchPlain).OfType<Column>().Distinct().ToArray()
            where layout.Fits(columns)
            select (layout, columns),
        ];
    }

    private sealed record Match(string[] Header, (ReportLayout Layout, Column[] Columns)[] Fitting);
}
