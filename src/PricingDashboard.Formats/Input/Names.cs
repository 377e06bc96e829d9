using System.Text.RegularExpressions;

namespace PricingDashboard.Formats.Input;

/// <summary>Comparing names as people type them.</summary>
internal static partial class Names
{
    private const int LongestCompared = 60;

    /// <summary>Letters and digits only, in lower case.</summary>
    public static string Plain(string name)
    {
        var plain = name.Length <= 256 ? stackalloc char[name.Length] : new char[name.Length];
        var length = 0;
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                // East Asian keyboards type Latin letters at full width.
                var narrow = letter is >= '\uFF10' and <= '\uFF5A' ? (char)(letter - 0xFEE0) : letter;
                plain[length++] = char.ToLowerInvariant(narrow);
            }
        }

        return new(plain[..length]);
    }

    /// <summary>
    /// An id without its spaces, but for one between digits, and a whole number without the ".0" that a data frame
    /// gives it.
    /// </summary>
    public static string Unspaced(string id) => Padding().Replace(id, "");

    public static string LastPart(string file) => file[(file.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    public static string Stem(string file) => Path.GetFileNameWithoutExtension(LastPart(file));

    public static string Extension(string file) => Path.GetExtension(LastPart(file)).ToLowerInvariant();

    /// <summary>The known name that takes the fewest edits to reach.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var plain = Plain(name[..Math.Min(name.Length, LongestCompared)]);
        return known.MinBy(candidate => Edits(plain, Plain(candidate)));
    }

    public static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                var substituted = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(Math.Min(row[j], row[j - 1]) + 1, substituted);
            }
        }

        return row[^1];
    }

    [GeneratedRegex(@"(?<![0-9])\s|\s(?![\s0-9])|(?<=^[0-9]{1,15})\.0+$")]
    private static partial Regex Padding();
}
