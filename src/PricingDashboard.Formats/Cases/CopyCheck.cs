using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// Finds a table that gives again what another gives. With the same columns or a copy's name, that is refused in one
/// workbook. Any other sheet, and a file of its own, may be meant to override, and gets a warning.
/// </summary>
internal static partial class CopyCheck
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
        foreach (var group in tables.Where(table => !Series.Contains(table.Schema)).GroupBy(table => table.Schema))
        {
            var seen = new Dictionary<string, (Place, FoundTable)>(StringComparer.OrdinalIgnoreCase);
            foreach (var found in group.Skip(1).Any() ? group.AsEnumerable() : [])
            {
                Check(found, seen, limits, problems);
            }
        }
    }

    private static bool IsCopy(FoundTable first, FoundTable second) =>
        first.Columns.ToHashSet().SetEquals(second.Columns)
        || (Overlap(first, second) && (IsCalledACopy(first.Origin) || IsCalledACopy(second.Origin)));

    private static bool Overlap(FoundTable first, FoundTable second) =>
        first.Columns.Intersect(second.Columns).Any(column => !column.IsLabel && !IsKey(column));

    private static bool IsCalledACopy(Origin origin) => CopyWord().IsMatch(origin.Sheet ?? Names.Stem(origin.File));

    private static bool IsKey(Column column) =>
        KeyColumns.Contains(column.Name) && (column.Need == Need.Always || HourEndingColumns.IsOfTime(column));

    [GeneratedRegex(
        @"\([0-9]+\)|(?<![a-z])(old|copy|bak|backup|prev|previous|orig|original|v[0-9]+)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CopyWord();

    private static void Check(
        FoundTable found,
        Dictionary<string, (Place Place, FoundTable Table)> seen,
        InputLimits limits,
        Problems problems
    )
    {
        using var table = new Table(found, limits, new());
        Field[] key =
        [
            .. found.Columns.Where(IsKey).OrderBy(column => column.Name).Select(column => table[column.Name]),
        ];
        var judged = new HashSet<FoundTable>(ReferenceEqualityComparer.Instance) { found };
        while (key.Length > 0 && table.Next())
        {
            var id = string.Join(", ", key.Select(cell => cell.Text()).OfType<string>());
            if (seen.TryAdd(id, (table.Place, found)) || !judged.Add(seen[id].Table))
            {
                continue;
            }

            var (place, earlier) = seen[id];
            var again = $"{Problems.Quote(id)} is also in {place}";
            var isOneWorkbook = earlier.Origin.File == found.Origin.File && found.Origin.Sheet is not null;
            if (isOneWorkbook && IsCopy(earlier, found))
            {
                problems.Error(table.Place, $"{again}. If one sheet is a copy, delete or hide it.");
            }
            else if (IsCopy(earlier, found) || (isOneWorkbook && Overlap(earlier, found)))
            {
                problems.Warn(table.Place, $"{again}, and this is read after it. If it is a copy, upload without it.");
            }
        }
    }
}
