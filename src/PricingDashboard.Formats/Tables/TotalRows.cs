using System.Buffers;
using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>Tells a row of totals from a bus or unit that happens to be called Total.</summary>
internal static partial class TotalRows
{
    /// <summary>A printed total sums figures that were rounded after it was worked out.</summary>
    private const double Rounding = 0.005;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Every label has one of these.</summary>
    private static readonly SearchValues<char> Letters = SearchValues.Create("aAmM");

    /// <summary>Whether its first filled cell says so.</summary>
    public static bool IsLabelled(IReadOnlyList<string> cells)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            if (cells[i] is { Length: > 0 } first)
            {
                return IsLabel(first);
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
        var count = 0;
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
            if (IsLabelled(rows.Cells) && (IsNoData(rows.Cells) || Summarises(rows, numbers)))
            {
                totals.Add(rows.Row);
                Array.Clear(sinceLast);
                continue;
            }

            count++;
            foreach (var (i, number) in numbers.Index())
            {
                sums[i] += number;
                sinceLast[i] += number;
            }
        }

        return totals;

        bool IsNoData(IReadOnlyList<string> cells) =>
            cells.Any(cell => ErrorCells.UnsavedAt(cell) is not null)
            || times.Any(i => IsLabel(cells.ElementAtOrDefault(i) ?? ""));

        // A row that names a bus or unit beside its label is that bus or unit.
        bool Summarises(IRowSource row, double[] numbers)
        {
            string[] words =
            [
                .. row.Cells.Where(cell =>
                    !UnitWords.IsDash(cell) && NumberParser.Parse(cell, row.MarkFor(cell), out _) is not null
                ),
            ];
            double[][] summaries = Mean().IsMatch(words[0])
                ?
                [
                    [.. sums.Select(sum => sum / count)],
                ]
                : [sums, sinceLast];
            return words.All(word => IsLabel(word) || Names.Plain(word) == "all")
                && summaries.Any(summary => Matches(numbers, summary, wholly: !Bare().IsMatch(words[0])));
        }
    }

    private static bool IsOfTime(Column column) => column.IsTime || column.Name is "date" or "DeliveryDate";

    /// <summary>Every row is asked, so times and ids are passed over before the pattern is tried.</summary>
    private static bool IsLabel(string cell) => cell.AsSpan().ContainsAny(Letters) && Label().IsMatch(cell);

    /// <summary>Beside a bare label some figures may be means. A longer one may be a name: all must match.</summary>
    private static bool Matches(double[] numbers, double[] summary, bool wholly)
    {
        bool[] matches =
        [
            .. numbers
                .Zip(summary)
                .Where(pair => pair.First != 0)
                .Select(pair => Math.Abs(pair.First - pair.Second) <= Rounding * Math.Abs(pair.Second)),
        ];
        return matches.Contains(true) && !(wholly && matches.Contains(false));
    }

    [GeneratedRegex(@"^(sum|average|avg|mean|(.*[\s_])?(sub-?)?totals?)\s?:?$|^totals?[\s_]", AnyCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"^(sum|average|avg|mean|(grand |sub-?)?totals?)\s?:?$", AnyCase)]
    private static partial Regex Bare();

    [GeneratedRegex("^(average|avg|mean)", AnyCase)]
    private static partial Regex Mean();
}
