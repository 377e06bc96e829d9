using System.Collections;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>Delimited text as rows.</summary>
internal sealed class CsvRows : IRowSource
{
    private const int RowsSampled = 2000;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly TextDecoder text;
    private readonly string delimiter;
    private readonly CsvParser parser;
    private readonly LazyCells cells;
    private DecimalMark? decimalMark;

    private CsvRows(TextDecoder text, string delimiter)
    {
        this.text = text;
        this.delimiter = delimiter;
        parser = new(
            text.Open(),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,

                // A quote inside a bare cell is only text, but one left open swallows the rows below.
                BadDataFound = bad =>
                    Fault ??= bad.Field.AsSpan().TrimStart().StartsWith('"')
                        ? "A quoted cell is not closed where it ends."
                        : null,
            }
        );
        cells = new(parser);
    }

    public int Row { get; private set; }

    public IReadOnlyList<string> Cells => cells;

    public string? Fault { get; private set; }

    public static TableSource Source(Origin origin, TextDecoder text) =>
        new(origin, [.. Delimiters.Select(delimiter => (Func<IRowSource>)(() => new CsvRows(text, delimiter)))])
        {
            Text = text,
        };

    public DecimalMark MarkFor(string cell) =>
        cell.Contains(',') || (delimiter != "," && cell.Contains('.'))
            ? decimalMark ??= SampleDecimalMark()
            : DecimalMark.Point;

    public bool Next()
    {
        while (true)
        {
            Row = parser.RawRow + 1;
            Fault = null;
            if (!parser.Read())
            {
                return false;
            }

            cells.Renew();

            // The parser finds a bad quote only in a cell that is taken. Other rows need no more than their first
            // filled cell.
            var filled = false;
            var quoted = text.HasQuotes && parser.RawRecord.Contains('"');
            for (var i = 0; i < parser.Count && (quoted || !filled); i++)
            {
                filled |= Cells[i].Length > 0;
            }

            if (filled)
            {
                return true;
            }
        }
    }

    public void Dispose() => parser.Dispose();

    private DecimalMark SampleDecimalMark()
    {
        using var sample = new CsvRows(text, delimiter);
        var marks = new HashSet<DecimalMark>();
        while ((sample.Row < RowsSampled || (marks.Count == 0 && delimiter != ",")) && sample.Next())
        {
            marks.UnionWith(sample.Cells.Select(NumberParser.MarkShownBy).Where(mark => mark != DecimalMark.Unknown));
        }

        // Between commas, a quoted "1,2" may be a name: it raises a doubt but settles nothing.
        return delimiter == "," ? (marks.Contains(DecimalMark.Comma) ? DecimalMark.Unknown : DecimalMark.Point)
            : marks.Count == 1 ? marks.Single()
            : delimiter == ";" ? DecimalMark.Either
            : DecimalMark.Unknown;
    }

    /// <summary>Makes strings only of the cells that are asked for: a report has many more.</summary>
    private sealed class LazyCells(CsvParser parser) : IReadOnlyList<string>
    {
        // A cell is asked for several times: whether it is blank, then what it holds.
        private string?[] taken = [];

        public int Count { get; private set; }

        public string this[int index] => taken[index] ??= Take(index);

        /// <summary>After the parser has read a row.</summary>
        public void Renew()
        {
            Count = parser.Count;
            taken = taken.Length < Count ? new string?[Count] : taken;
            Array.Clear(taken);
        }

        public IEnumerator<string> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private string Take(int index) => FormulaGuard.Remove(parser[index].Trim());
    }
}
