using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Export;

/// <summary>A case to fill in: a guide to the columns, then every table with its header.</summary>
public static class CaseTemplate
{
    private static readonly string[] OnlyInDownloads =
    [
        RecordTables.PortfolioOffers,
        RecordTables.PublishedRuns,
        RecordTables.PublishedBasePoints,
    ];

    // Other ways to give a time, and columns of ERCOT's own files.
    private static readonly string[] NotTyped =
    [
        HourEndingColumns.Date.Name,
        HourEndingColumns.HourEnding.Name,
        "demand_curve_point",
        "disclosed_curves",
    ];

    private static readonly string[] Advice =
    [
        "Fill in buses, resources and offers, and branches for a network. Tables left empty are ignored.",
        "A zonal case has portfolios and balancing_bids in place of resources and offers.",
        "A time is an interval's start in US Central time, such as 2016-08-11 16:00. "
            + "A case without times is one interval.",
        "Keep this guide with the tables when you upload them.",
    ];

    public static IEnumerable<ExportTable> Tables()
    {
        var schemas = CaseTables.All.Where(schema => !OnlyInDownloads.Contains(schema.Name)).ToList();
        var columns =
            from schema in schemas
            from column in Columns(schema)
            select (object?[])
                [
                    schema.Name,
                    column.Name,
                    Required(column.Need),
                    column.Unit,
                    char.ToUpperInvariant(column.Meaning[0]) + column.Meaning[1..],
                ];
        var advice = Advice.Select(line =>
            (object?[])["(all of the tables)", "(all of their columns)", null, null, line]
        );
        return
        [
            ExportTable.Of(
                RecordTables.Guide,
                ["Table", "Column", "Is it required?", "Unit", "Meaning"],
                advice.Concat(columns)
            ),
            .. schemas.Select(schema =>
                ExportTable.Of(schema.Name, [.. Columns(schema).Select(column => column.Name)], [])
            ),
        ];
    }

    private static string Required(Need need) =>
        need switch
        {
            Need.Always => "Yes",
            Need.NewRows => "For a new row",
            _ => "No",
        };

    private static IEnumerable<Column> Columns(TableSchema schema) =>
        schema.Columns.Where(column =>
            !NotTyped.Contains(column.Name)
            && (
                schema != CaseTables.Telemetry
                || column.Name is not ("bus" or "name" or "qse" or "kind" or "fixed_cost")
            )
        );
}
