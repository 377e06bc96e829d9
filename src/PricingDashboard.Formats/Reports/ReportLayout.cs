using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>What a report's rows give.</summary>
internal enum Holds
{
    Projections,
    Adders,
    Lambda,
    Prices,
    Mcpcs,
    McpcColumns,
    ShadowPrices,
    Positions,
    Curves,
}

/// <summary>
/// A report that we read. A header is this report's when it has the required columns and, if any are listed, one of the
/// telling ones.
/// </summary>
internal sealed record ReportLayout(string Title, Holds Holds, Cadence Cadence, TableSchema Schema)
{
    public string Report => Schema.Name;

    public string[] Telling { get; init; } = [];

    /// <summary>Whether its prices replace those that ERCOT published first.</summary>
    public bool Corrects { get; init; }

    public bool Fits(Column[] header) =>
        Schema.Columns.All(column => column.Need != Need.Always || header.Contains(column))
        && (Telling.Length == 0 || header.Any(column => Telling.Contains(column.Name)));

    public bool HasScedLambda(FoundTable table) =>
        this is { Holds: Holds.Adders or Holds.Lambda, Cadence: Cadence.Run }
        && table.Columns.Any(column => column.Name == "SystemLambda");
}
