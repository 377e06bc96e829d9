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
        (
            ["effectivedate", "sigmamw"],
            "This is a table of mu and sigma by season, not one of ERCOT's reports. "
                + "Enter its values in a version, under Versions."
        ),
    ];

    /// <summary>Stops at the first header that fits, as a download may hold thousands of files.</summary>
    public static (ReportLayout Layout, FoundTable Table)? Find(TableSource source)
    {
        foreach (var (open, rows) in TableFinder.FirstRows(source))
        {
            foreach (var layout in ReportLayouts.All)
            {
                Column[] columns = [.. rows.Cells.Select(layout.Schema.Match).OfType<Column>().Distinct()];
                if (
                    layout.Schema.Columns.All(column => column.Need != Need.Always || columns.Contains(column))
                    && (layout.Telling.Length == 0 || columns.Any(column => layout.Telling.Contains(column.Name)))
                )
                {
                    return (layout, new(source.Origin, layout.Schema, open, rows.Row, columns));
                }
            }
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
            var layout => $"This is ERCOT's {layout.Report} ({layout.Title}), not a case: upload it under Reports.",
        };
}
