using System.Runtime.InteropServices;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>One of a row's curves: a column for each MW and price, or all its pairs in one cell.</summary>
internal sealed class CurveColumns(Table table, string name)
{
    /// <summary>ERCOT keeps MW in single precision.</summary>
    private const double RoundingMw = 0.001;

    private static readonly char[] Punctuation = [.. "[](){}, \r\n"];

    private readonly (Field Mw, Field Price)[] cells =
    [
        .. Enumerable
            .Range(1, DisclosureTable.CurvePoints)
            .Select(n => (table[$"{name} Curve-MW{n}"], table[$"{name} Curve-Price{n}"])),
    ];

    private readonly Field packed = table[$"{name} Offer Curve"];
    private readonly List<OfferPoint> points = [];

    /// <summary>
    /// The current row's points without their padding, and whether a falling price was levelled. Valid until the next
    /// call.
    /// </summary>
    public ReadOnlySpan<OfferPoint> Read(out bool levelled)
    {
        points.Clear();
        if (packed.InHeader && !cells[0].Mw.InHeader)
        {
            ReadPacked();
        }
        else
        {
            ReadColumns();
        }

        var curve = CollectionsMarshal.AsSpan(points);
        var i = OfferRows.Level(curve, isBid: false);
        levelled = i >= 0;
        while (i >= 0)
        {
            curve[i] = curve[i] with { Price = curve[i - 1].Price };
            i = OfferRows.Level(curve, isBid: false);
        }

        return curve;
    }

    private static bool IsPadding(Field cell) =>
        cell.Text() is not { } text || (text[0] == '0' && !text.AsSpan().ContainsAnyExcept('0', '.'));

    private void ReadColumns()
    {
        var count = cells.Length;
        while (count > 0 && IsPadding(cells[count - 1].Mw) && IsPadding(cells[count - 1].Price))
        {
            count--;
        }

        foreach (var (mw, price) in cells.AsSpan(0, count))
        {
            if ((mw.Required().Number(), price.Required().Number()) is (double x, double y))
            {
                Add(mw, x, y);
            }
        }

        EndAtZero(isPadded: count < cells.Length && !cells[count].Mw.IsBlank);
    }

    /// <summary>As Python, NumPy and PostgreSQL print a list of pairs.</summary>
    private void ReadPacked()
    {
        var text = packed
            .Text()
            ?.Replace("np.float64", "", StringComparison.Ordinal)
            .Replace("array", "", StringComparison.Ordinal);
        var words = text?.Split(Punctuation, StringSplitOptions.RemoveEmptyEntries) ?? [];
        var numbers = Array.ConvertAll(words, word =>
            NumberParser.Parse(word, DecimalMark.Point, out var number) is null ? number : double.NaN
        );
        if (numbers.Length % 2 != 0 || Array.Exists(numbers, double.IsNaN))
        {
            packed.Refuse("is not a curve: expected pairs of MW and price, as [[0, 10], [100, 20]]");
            return;
        }

        var last = Array.FindLastIndex(numbers, number => number != 0);
        for (var i = 0; i <= last; i += 2)
        {
            Add(packed, numbers[i], numbers[i + 1]);
        }

        EndAtZero(isPadded: 2 * points.Count < numbers.Length);
    }

    private void Add(Field cell, double mw, double price)
    {
        var before = points.Count > 0 ? points[^1].Mw : mw;
        if (mw < before - RoundingMw)
        {
            cell.Refuse($"is below the {before} MW of the point before it: a curve's MW must not fall");
        }

        points.Add(new(Math.Max(mw, before), price));
    }

    /// <summary>A store that is charging can really end its curve at 0 MW and $0.</summary>
    private void EndAtZero(bool isPadded)
    {
        if (isPadded && points is [.., { Mw: < 0, Price: <= 0 }])
        {
            points.Add(default);
        }
    }
}
