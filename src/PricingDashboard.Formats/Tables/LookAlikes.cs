using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>Finds the missing column that an unknown header was probably meant as.</summary>
internal static partial class LookAlikes
{
    private const int LongestHeader = 80;

    /// <summary>With one of these, a header is about a column and is not that column.</summary>
    private static readonly string[] Asides =
    [
        "cost",
        "price",
        "date",
        "year",
        "pu",
        "angle",
        "note",
        "notes",
        "comment",
        "comments",
        "reason",
        "description",
    ];

    /// <summary>The column that it names in another unit, such as kW.</summary>
    public static Column? InOtherUnit(string header, IEnumerable<Column> missing)
    {
        var plain = Names.Plain(header);
        // A voltage per unit is a power flow's result, and no rated voltage.
        return missing.FirstOrDefault(column =>
            !(column.Unit == "kV" && plain.EndsWith("pu", StringComparison.Ordinal))
            && (
                column.Unit.Length > 0
                || column.IsTime
                || plain.EndsWith("pct", StringComparison.Ordinal)
                || plain.EndsWith("percent", StringComparison.Ordinal)
            )
            && column
                .Spellings.SelectMany(spelling => new[] { Names.Plain(spelling), string.Concat(Stem(spelling)) })
                .Any(name => plain.StartsWith(name, StringComparison.Ordinal) && UnitWords.IsUnit(plain[name.Length..]))
        );
    }

    public static Column? ByHint(string header, IEnumerable<Column> missing) =>
        missing.FirstOrDefault(column =>
            column.Hints.Length > 0
            && (
                column.Hints.Intersect(Words(header)).Any()
                || UnitWords.SpellingsOf(column).Contains(header.ToLowerInvariant())
            )
            && !IsAside(header, column.Name)
        );

    /// <summary>One that it misspells, shortens, or names with more words.</summary>
    public static Column? BySpelling(string header, IEnumerable<Column> missing)
    {
        if (header.Length > LongestHeader)
        {
            return null;
        }

        var plain = Names.Plain(header);
        var words = Stem(header);
        return missing.FirstOrDefault(column => column.Spellings.Any(IsNear));

        bool IsNear(string spelling)
        {
            var known = Names.Plain(spelling);
            var stem = Stem(spelling);
            var slips =
                known.Length >= 8 ? 2
                : known.Length >= 4 ? 1
                : 0;
            return Names.Edits(plain, known) <= slips
                || (
                    !IsAside(header, spelling)
                    && (
                        (known.Length > 1 && stem.All(words.Contains))
                        || (words.Length > 0 && stem.AsSpan().StartsWith(words))
                    )
                );
        }
    }

    private static bool IsAside(string header, string name) =>
        Words(header).Except(Words(name)).Intersect(Asides).Any();

    /// <summary>Its words, less the units at its end.</summary>
    private static string[] Stem(string header)
    {
        var words = Words(header);
        while (words is [_, .., var last] && UnitWords.IsUnit(last))
        {
            words = words[..^1];
        }

        return words;
    }

    private static string[] Words(string header) =>
        [
            .. Word()
                .Matches(header[..Math.Min(header.Length, LongestHeader)])
                .Select(word => word.Value.ToLowerInvariant()),
        ];

    [GeneratedRegex("[MkG]Wh|kV|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")]
    private static partial Regex Word();
}
