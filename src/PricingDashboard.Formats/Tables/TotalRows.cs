using System.Text.RegularExpressions;

namespace PricingDashboard.Formats.Tables;

/// <summary>Tells a row of totals from a bus or unit that happens to be called Total.</summary>
internal static partial class TotalRows
{
    /// <summary>A printed total sums figures that were rounded after it was worked out.</summary>
    private const double Rounding = 0.005;

    /// <summary>Whether its first filled cell says so.</summary>
    public static bool IsLabelled(IReadOnlyList<string> cells)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            if (cells[i] is { Length: > 0 } first)
            {
                return !char.IsAsciiDigit(first[^1]) && Label().IsMatch(first);
            }
        }

        return false;
    }

    /// <summary>
    /// Reads the table again for the labelled rows that sum those above, or those since the last such row, and for
    /// those whose label stands in place of a time.
    /// </summary>
    public static HashSet<int> Find(FoundTable found, TableHeader header)
    {
        var totals = new HashSet<int>();
        var sums = new double[header.Width];
        var sinceLast = new double[header.Width];
        int[] times = [.. found.Columns.Where(IsOfTime).Select(column => header.PositionOf(column.Name))];
        using var rows = found.Open();
        while (rows.Next())
        {
            if (rows.Row <= found.HeaderRow)
            {
                continue;
            }

            double[] numbers =
            [
                .. rows
                    .Cells.Take(header.Width)
                    .Select(cell => NumberParser.Parse(cell, rows.MarkFor(cell), out var n) is null ? n : 0),
            ];
            if (IsLabelled(rows.Cells) && (IsNoData(rows.Cells) || Sums(numbers, sums) || Sums(numbers, sinceLast)))
            {
                totals.Add(rows.Row);
                Array.Clear(sinceLast);
                continue;
            }

            foreach (var (i, number) in numbers.Index())
            {
                sums[i] += number;
                sinceLast[i] += number;
            }
        }

        return totals;

        bool IsNoData(IReadOnlyList<string> cells) =>
            cells.Any(cell => ErrorCells.UnsavedAt(cell) is not null)
            || times.Any(i => Label().IsMatch(cells.ElementAtOrDefault(i) ?? ""));
    }

    private static bool IsOfTime(Column column) => column.IsTime || column.Name is "date" or "DeliveryDate";

    private static bool Sums(double[] numbers, double[] sums) =>
        numbers
            .Zip(sums)
            .Any(pair => pair.Second != 0 && Math.Abs(pair.First - pair.Second) <= Rounding * Math.Abs(pair.Second));

    [GeneratedRegex(
        @"^(sum|(.*\s)?(sub-?)?totals?)\s?:?$|^totals?\s",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();
}
