using System.Globalization;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Psse;

/// <summary>
/// One line of a RAW file. Fields count from 0, and one that is blank or left off takes its default.
/// </summary>
internal sealed class RawRecord
{
    private const int LongestName = 41;

    private readonly List<string> fields = [];
    private readonly Problems problems;
    private readonly bool startsQuoted;

    /// <summary>Commas or blanks part the fields, and a slash outside quotes starts a comment.</summary>
    public RawRecord(string line, Place place, Problems problems)
    {
        Place = place;
        Line = line;
        this.problems = problems;
        var rest = line.AsSpan().Trim().Trim('\u001a');
        startsQuoted = rest is ['\'' or '"', ..];
        var followsComma = false;
        while (rest is not ([] or ['/', ..]))
        {
            var quoted = rest[0] is '\'' or '"';
            var end = quoted ? ClosingQuote(rest, followsComma) : rest.IndexOfAny(" \t,/");
            if (quoted && end < 0)
            {
                problems.Error(place, $"The quote that opens {Problems.Quote(rest[1..].ToString())} is not closed.");
            }

            end = end < 0 ? rest.Length : end;
            fields.Add(rest[(quoted ? 1 : 0)..end].Trim().ToString());
            rest = rest[Math.Min(end + (quoted ? 1 : 0), rest.Length)..].TrimStart();
            followsComma = rest is [',', ..];
            rest = rest is [',', .. var next] ? next.TrimStart() : rest;
        }
    }

    public Place Place { get; }
    public string Line { get; }
    public IReadOnlyList<string> Fields => fields;

    public bool EndsSection => !startsQuoted && fields is ["0" or "00" or "000", ..];

    /// <summary>Whether no value follows its first. Words may, as in "0 END OF AREA DATA".</summary>
    public bool IsBareZero => Text(1) is null or [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..];

    public bool EndsFile => !startsQuoted && fields is ["Q" or "q", ..];

    public string? Text(int field) => field < fields.Count && fields[field].Length > 0 ? fields[field] : null;

    /// <summary>A machine's or circuit's identifier.</summary>
    public string Id(int field) => Text(field)?.ToUpperInvariant() ?? "1";

    /// <summary>Required where there is no default.</summary>
    public double Number(
        int field,
        string name,
        double? byDefault = 0,
        double least = -NumberParser.Largest,
        double most = NumberParser.Largest
    )
    {
        if (Text(field) is not { } text)
        {
            return byDefault ?? Refuse(name, "The value is missing.");
        }

        // Fortran writes an exponent with D.
        if (
            !double.TryParse(text.Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || double.IsNaN(value)
        )
        {
            return Refuse(name, $"{Problems.Quote(text)} is not a number.");
        }

        return value >= least && value <= most
            ? value
            : Refuse(name, $"{Problems.Quote(text)} is out of range: expected {least:G3} to {most:G3}.");
    }

    public int Code(int field, string name, int? byDefault, int least, int most)
    {
        var value = Number(field, name, byDefault, least, most);
        return (int)(
            double.IsInteger(value) ? value : Refuse(name, $"{Problems.Quote(fields[field])} is not a whole number.")
        );
    }

    public bool InService(int field, string name) => Code(field, name, 1, 0, 1) == 1;

    /// <summary>Returns a stand-in, so that reading can go on to the next fault.</summary>
    public double Refuse(string name, string cause)
    {
        problems.Error(Place, cause, name);
        return 1;
    }

    /// <summary>
    /// A quote inside a name, as in 'O'BRIEN', is followed by no separator. Between commas, a blank is none either.
    /// </summary>
    private static int ClosingQuote(ReadOnlySpan<char> text, bool followsComma)
    {
        var beforeBlank = -1;
        for (var i = 1; i < text.Length && !(beforeBlank >= 0 && (text[i] == ',' || i > LongestName)); i++)
        {
            if (text[i] != text[0])
            {
                continue;
            }

            if (text[(i + 1)..].TrimStart() is [] or [',' or '/', ..])
            {
                return i;
            }

            if (beforeBlank < 0 && char.IsWhiteSpace(text[i + 1]))
            {
                beforeBlank = i;
                if (!followsComma)
                {
                    break;
                }
            }
        }

        return beforeBlank;
    }
}
