using System.Runtime.InteropServices;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The offers table: the rows of one resource and time are one curve.</summary>
internal static class OfferRows
{
    /// <summary>Two prices that were each rounded to the cent can differ by this much.</summary>
    private const double RoundingDollars = 0.02 + 1e-9;

    public static void Read(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        var mw = table["mw"];
        var price = table["price"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var curves = new Dictionary<(int Resource, DateTimeOffset? Time), List<(OfferPoint Point, int? Row)>>();
        var withdrawn = table["withdrawn"];
        while (table.Next())
        {
            var resource = draft.Resources.Refer(id.Required());
            var start = time.Time(repeated);
            if (withdrawn.Flag() is true)
            {
                Withdraw(table, draft, resource, start);
            }
            else if (
                (resource, mw.Required().Number(), price.Required().Number()) is (int r, double x, double y)
                && (start is not null || time.IsBlank)
            )
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(curves, (r, start), out _) ??= []).Add(
                    (new(x, y), table.Place.Row)
                );
            }
        }

        foreach (var ((r, start), rows) in curves)
        {
            var resource = draft.Resources[r];
            var place = table.Origin.At(rows[0].Row);
            var curve = Curve(resource, rows, table);
            if (start is { } from)
            {
                draft.AddTime(from, place);
                draft.OffersOf(r).Add(from, curve, place);
            }
            else if (resource.Offer is not null)
            {
                draft.Problems.Error(
                    place,
                    $"A duplicate: another offers table already gives the curve of {Problems.Quote(resource.Id)}.",
                    "resource"
                );
            }
            else
            {
                draft.Resources[r] = resource with { Offer = curve };
            }
        }
    }

    /// <summary>
    /// Levels the dips that rounding makes. Returns the first point that really goes the wrong way, or -1.
    /// </summary>
    public static int Level(Span<OfferPoint> points, bool isBid)
    {
        for (var i = 1; i < points.Length; i++)
        {
            var dip = (points[i - 1].Price - points[i].Price) * (isBid ? -1 : 1);
            if (dip > RoundingDollars)
            {
                return i;
            }

            points[i] = dip > 0 ? points[i] with { Price = points[i - 1].Price } : points[i];
        }

        return -1;
    }

    private static void Withdraw(Table table, CaseDraft draft, int? resource, DateTimeOffset? start)
    {
        if (table["time"].IsBlank || !table["mw"].IsBlank || !table["price"].IsBlank)
        {
            table["withdrawn"].Refuse("withdraws the offer: expected a time, and no mw or price");
        }
        else if ((resource, start) is (int r, { } from))
        {
            draft.AddTime(from, table.Place);
            draft.OffersOf(r).Add(from, new([]), table.Place);
        }
    }

    private static OfferCurve Curve(Resource resource, List<(OfferPoint Point, int? Row)> rows, Table table)
    {
        // A curve listed from its top has its steps upside down too.
        if (
            rows[0].Point.Mw > rows[^1].Point.Mw
            && rows.Zip(rows.Skip(1)).All(pair => pair.First.Point.Mw >= pair.Second.Point.Mw)
        )
        {
            rows.Reverse();
        }

        rows = [.. rows.OrderBy(row => row.Point.Mw)];
        OfferPoint[] points = [.. rows.Select(row => row.Point)];
        var i = Level(points, resource.IsLoad());
        if (i >= 0)
        {
            var verb = resource.IsLoad() ? "rises" : "falls";
            var rule = resource.IsLoad() ? "a load's bid must not rise" : "an offer must not fall";
            var change =
                $"from {points[i - 1].Price} at {points[i - 1].Mw} MW to {points[i].Price} at {points[i].Mw} MW";
            var cause = $"The price of {Problems.Quote(resource.Id)} {verb} {change}: {rule} as MW rise.";
            var expected = $"{(resource.IsLoad() ? "at most" : "at least")} {points[i - 1].Price}";
            table.Problems.Error(table.Origin.At(rows[i].Row), cause, "price", $"{points[i].Price}", expected);
        }

        return new(points);
    }
}
