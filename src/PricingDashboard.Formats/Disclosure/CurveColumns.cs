using System.Runtime.InteropServices;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>The MW and price columns of one of a row's curves.</summary>
internal sealed class CurveColumns(Table table, string name)
{
    /// <summary>ERCOT keeps MW in single precision.</summary>
    private const double RoundingMw = 0.001;

    private readonly (Field Mw, Field Price)[] cells =
    [
        .. Enumerable
            .Range(1, DisclosureTable.CurvePoints)
            .Select(n => (table[$"{name}-MW{n}"], table[$"{name}-Price{n}"])),
    ];

    private readonly List<OfferPoint> points = [];

    /// <summary>
    /// The current row's points without their padding, and whether a falling price was levelled. Valid until the next
    /// call.
    /// </summary>
    public ReadOnlySpan<OfferPoint> Read(out bool levelled)
    {
        var count = cells.Length;
        while (count > 0 && IsPadding(cells[count - 1].Mw) && IsPadding(cells[count - 1].Price))
        {
            count--;
        }

        points.Clear();
        foreach (var (mw, price) in cells.AsSpan(0, count))
        {
            if ((mw.Required().Number(), price.Required().Number()) is (double x, double y))
            {
                var before = points.Count > 0 ? points[^1].Mw : x;
                if (x < before - RoundingMw)
                {
                    mw.Refuse($"is below the {before} MW of the point before it: a curve's MW must not fall");
                }

                points.Add(new(Math.Max(x, before), y));
            }
        }

        // A store that is charging can really end its curve at 0 MW and $0.
        if (points is [.., { Mw: < 0, Price: <= 0 }] && count < cells.Length && !cells[count].Mw.IsBlank)
        {
            points.Add(default);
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
}
