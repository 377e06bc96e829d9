using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Export;

/// <summary>A case to fill in: a guide to the columns, then every table with its header.</summary>
public static class CaseTemplate
{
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
        var tables = CaseTables.All.Select(CaseTables.Of).Where(table => table.IsInTemplate).ToList();
        var columns =
            from table in tables
            from column in table.TemplateColumns
            select (object?[])
                [
                    table.Name,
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
            .. tables.Select(table =>
                ExportTable.Of(table.Name, [.. table.TemplateColumns.Select(column => column.Name)], [])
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
}
