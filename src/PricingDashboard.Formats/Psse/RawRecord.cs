using System.Globalization;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Psse;

/// <summary>
/// One line of a RAW or .con file. Fields count from 0, and one that is blank or left off takes its default.
/// </summary>
internal sealed class RawRecord
{
    private readonly List<string> fields = [];
    private readonly Problems problems;
    private readonly bool startsQuoted;

    /// <summary>Commas or blanks part the fields, and a slash outside quotes starts a comment.</summary>
    public RawRecord(string line, Place place, Problems problems)
    {
        Place = place;
        this.problems = problems;
        var rest = line.AsSpan().Trim().Trim('\u001a');
        startsQuoted = rest is ['\'' or '"', ..];
        while (rest is not ([] or ['/', ..]))
        {
            var quoted = rest[0] is '\'' or '"';
            var end = quoted ? ClosingQuote(rest) : rest.IndexOfAny(" \t,/");
            if (quoted && end < 0)
            {
                problems.Error(place, $"The quote that opens {Problems.Quote(rest[1..].ToString())} is not closed.");
            }

            end = end < 0 ? rest.Length : end;
            fields.Add(rest[(quoted ? 1 : 0)..end].Trim().ToString());
            rest = rest[Math.Min(end + (quoted ? 1 : 0), rest.Length)..].TrimStart();
            rest = rest is [',', .. var next] ? next.TrimStart() : rest;
        }

        Comment = rest.ToString();
    }

    public Place Place { get; }
    public string Comment { get; }
    public IReadOnlyList<string> Fields => fields;

    public bool EndsSection => !startsQuoted && fields is ["0", ..];
    public bool EndsFile => !startsQuoted && fields is ["Q" or "q"];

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

    /// <summary>A quote inside a name, as in 'O'BRIEN', is followed by no separator.</summary>
    private static int ClosingQuote(ReadOnlySpan<char> text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] == text[0] && (i + 1 == text.Length || text[i + 1] is ' ' or '\t' or ',' or '/'))
            {
                return i;
            }
        }

        return -1;
    }
}
