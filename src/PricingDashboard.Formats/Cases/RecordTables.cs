using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// Tables for what a case otherwise gets from a network file, a disclosure or a what-if, so that its download is whole.
/// </summary>
internal static class RecordTables
{
    public const string Settings = "settings";
    public const string Intervals = "intervals";
    public const string PortfolioOffers = "portfolio_offers";
    public const string PublishedRuns = "published_runs";
    public const string PublishedBasePoints = "published_base_points";

    /// <summary>The template's sheet of explanations, which is no table of the case.</summary>
    public const string Guide = "column_guide";

    public static TableSchema[] All(Column resource, Column time, Column repeatedHour, TableSchema offers) =>
        [
            new(
                Settings,
                [],
                new("base_mva", Optional, "MVA", "the base of per-unit reactances, by default 100"),
                new("disclosed_curves", Optional, "", "sced1, sced2 or sced2_else_sced1")
            )
            {
                IsKnownOnlyByName = true,
            },
            new(
                Intervals,
                [],
                time with
                {
                    Meaning = "the start of an interval that no other table names",
                },
                repeatedHour
            )
            {
                IsKnownOnlyByName = true,
            },
            new(PortfolioOffers, [], [.. offers.Columns]) { IsKnownOnlyByName = true },
            new(
                PublishedRuns,
                [],
                time,
                new("lambda", Optional, "$/MWh", "the system lambda that ERCOT published"),
                new("implied_lambda", Optional, "$/MWh", "the lambda that ERCOT's base points imply"),
                repeatedHour
            )
            {
                IsKnownOnlyByName = true,
            },
            new(
                PublishedBasePoints,
                [],
                resource,
                time,
                new("published_base_point_mw", Always, "MW", "ERCOT's base point"),
                repeatedHour
            ),
        ];
}
