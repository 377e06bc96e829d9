using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// Finds a table that gives again what another with the same columns gives, as a forgotten copy does. In one workbook
/// that is refused. A file of its own may be meant to override, and gets a warning.
/// </summary>
internal static class CopyCheck
{
    private static readonly string[] KeyColumns =
    [
        "bus",
        "branch",
        "line",
        "resource",
        "constraint",
        "contingency",
        "qse",
        "zone",
        "service",
        "direction",
        "offer",
        "bid",
        "time",
        "date",
        "hour_ending",
        "repeated_hour",
    ];

    /// <summary>Their own readers refuse whatever is given twice.</summary>
    private static TableSchema[] Series =>
        [CaseTables.Loads, CaseTables.Telemetry, CaseTables.Offers, CaseTables.SystemWide];

    public static void Run(IEnumerable<FoundTable> tables, InputLimits limits, Problems problems)
    {
        var alike = tables
            .Where(table => !Series.Contains(table.Schema))
            .GroupBy(table => (table.Schema, string.Join(',', table.Columns.Select(column => column.Name).Order())));
        foreach (var group in alike.Where(group => group.Count() > 1))
        {
            var seen = new Dictionary<string, Place>(StringComparer.OrdinalIgnoreCase);
            foreach (var found in group)
            {
                Check(found, seen, limits, problems);
            }
        }
    }

    private static void Check(FoundTable found, Dictionary<string, Place> seen, InputLimits limits, Problems problems)
    {
        using var table = new Table(found, limits, new());
        Field[] key =
        [
            .. found
                .Columns.Where(column => KeyColumns.Contains(column.Name))
                .Where(column => column.Need == Need.Always || HourEndingColumns.IsOfTime(column))
                .Select(column => table[column.Name]),
        ];
        while (key.Length > 0 && table.Next())
        {
            var id = string.Join(", ", key.Select(cell => cell.Text()).OfType<string>());
            if (seen.TryAdd(id, table.Place) || ReferenceEquals(seen[id].Origin, table.Origin))
            {
                continue;
            }

            if (seen[id].Origin!.File == table.Origin.File && table.Origin.Sheet is not null)
            {
                problems.Error(
                    table.Place,
                    $"{Problems.Quote(id)} is also in {seen[id]}. If one sheet is a copy, delete or hide it."
                );
            }
            else
            {
                problems.Warn(
                    table.Place,
                    $"{Problems.Quote(id)} is also in {seen[id]}, and this file is read after it. "
                        + "If it is a copy, upload without it."
                );
            }

            return;
        }
    }
}
