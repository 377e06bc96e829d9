using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>A line of a .con, .sub or .mon file, as words without its comment.</summary>
internal sealed partial record StudyLine(string[] Words, Place Place)
{
    private const char Gap = '\t';

    /// <summary>The words in capitals with a tab between, for patterns: a quoted word may hold blanks.</summary>
    public string Text => string.Join(Gap, Words).ToUpperInvariant();

    public string Quoted => Problems.Quote(string.Join(' ', Words));

    public bool Is(string keyword) => keyword.Equals(Words[0], StringComparison.OrdinalIgnoreCase);

    public static Queue<StudyLine> AllOf(Origin origin, TextDecoder text)
    {
        var lines = text.Lines(origin).ToList();
        var read = new Queue<StudyLine>();
        for (var i = 0; i < lines.Count; i++)
        {
            var (line, place) = lines[i];
            line = ClosedComment().Replace(line.Trim('\u001a'), " ");
            if (!Prose().IsMatch(line) && WordsOf(line) is [_, ..] words)
            {
                read.Enqueue(new(words, place));
            }

            i = line.Contains("/*", StringComparison.Ordinal) ? EndOfBlock(lines, i) : i;
        }

        return read;
    }

    /// <summary>PSS/E's /* needs no closing, so it opens a block only where a */ comes before the next.</summary>
    private static int EndOfBlock(List<(string Text, Place Place)> lines, int start)
    {
        for (var i = start + 1; i < lines.Count && !lines[i].Text.Contains("/*", StringComparison.Ordinal); i++)
        {
            if (
                lines[i].Text.TrimEnd().EndsWith("*/", StringComparison.Ordinal)
                && !lines[i].Text.TrimStart().StartsWith("//", StringComparison.Ordinal)
                && !Prose().IsMatch(lines[i].Text.Replace('*', ' ').Replace('/', ' '))
            )
            {
                return i;
            }
        }

        return start;
    }

    private static string[] WordsOf(string line)
    {
        var words = new List<string>();
        foreach (Match match in Word().Matches(line))
        {
            if (match.Groups["quoted"] is { Success: true } quoted)
            {
                words.Add(quoted.Value.Replace(Gap, ' ').Trim());
                continue;
            }

            // A label such as P1:345/138:A keeps its slash.
            var isLabel = words is [var first, ..] && first.Equals("CONTINGENCY", StringComparison.OrdinalIgnoreCase);
            var comment = (isLabel ? CommentInLabel() : Comment()).Match(match.Value);
            var word = comment.Success ? match.Value[..comment.Index] : match.Value;
            words.AddRange(word.Length > 0 ? [word] : []);
            if (comment.Success)
            {
                break;
            }
        }

        return [.. words];
    }

    [GeneratedRegex(
        @"^\s*((COM|REM)(\s|$)|[#!*;]|@!|/(?!\*))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Prose();

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.NonBacktracking)]
    private static partial Regex ClosedComment();

    [GeneratedRegex(@"(?<mark>['""])(?<quoted>.{0,200}?)\k<mark>(?=[\s,/!]|$)|[^\s,]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"/|@?!|^#(?![0-9])|^COM$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^/|/[*/]|^@?!|^#$")]
    private static partial Regex CommentInLabel();
}
