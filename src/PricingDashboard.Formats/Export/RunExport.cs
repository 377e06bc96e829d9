using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Formats.Export;

/// <summary>The tables of release 0.1.0. <see cref="ResultTables.All"/> has these and every later one.</summary>
public enum RunExportTable
{
    Lmp,
    Intervals,
    Constraints,
    BasePoints,
    SettlementPrices,
    Services,
    Awards,
}

/// <summary>A whole run as long tables, with one interval in memory at a time.</summary>
public static class RunExport
{
    /// <summary>Such as "base_points".</summary>
    public static string Name(RunExportTable table) => JsonNamingPolicy.SnakeCaseLower.ConvertName(table.ToString());

    public static ExportTable Of(RunExportTable table, Market market, IAsyncEnumerable<IntervalResult> intervals) =>
        ResultTables.Find(Name(table))?.Export(new(market, intervals))
        ?? throw new ArgumentOutOfRangeException(nameof(table));
}
