using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of a case.</summary>
public static class CaseTables
{
    /// <summary>In the order of a download's sheets.</summary>
    public static IReadOnlyList<CaseTable> Declared { get; } =
    [
        .. GridTables.All,
        .. ResourceTables.All,
        .. PortfolioTables.All,
        .. ServiceTables.All,
        .. DayAheadTables.All,
        .. RecordTables.All,
    ];

    public static TableSchema Buses => GridTables.Buses.Schema;
    public static TableSchema Branches => GridTables.Branches.Schema;
    public static TableSchema Contingencies => GridTables.Contingencies.Schema;
    public static TableSchema Constraints => GridTables.Constraints.Schema;
    public static TableSchema ShiftFactors => GridTables.ShiftFactors.Schema;
    public static TableSchema Interfaces => GridTables.Interfaces.Schema;
    public static TableSchema Loads => GridTables.Loads.Schema;
    public static TableSchema Resources => ResourceTables.Resources.Schema;
    public static TableSchema Offers => ResourceTables.Offers.Schema;
    public static TableSchema Telemetry => ResourceTables.Telemetry.Schema;
    public static TableSchema Portfolios => PortfolioTables.Portfolios.Schema;
    public static TableSchema BalancingBids => PortfolioTables.BalancingBids.Schema;
    public static TableSchema SystemWide => SystemTable.Table.Schema;

    /// <summary>In the order in which they are read: each refers only to those before it.</summary>
    public static IReadOnlyList<TableSchema> All { get; } =
    [.. ReadFirst.Union(Declared.Select(table => table.Schema))];

    private static TableSchema[] ReadFirst =>
        [
            Buses,
            Branches,
            GridTables.DcLines.Schema,
            Resources,
            Portfolios,
            Contingencies,
            Constraints,
            Offers,
            Loads,
            Telemetry,
            ShiftFactors,
            Interfaces,
            BalancingBids,
            SystemWide,
        ];

    internal static CaseTable Of(TableSchema schema) => Declared.Single(table => table.Schema == schema);
}
