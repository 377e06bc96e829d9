using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>A quantity between two limits, and what each unit of it costs.</summary>
/// <param name="Vertices">The marginal-cost curve from the lower limit to the upper.</param>
/// <param name="IsPenalty">At equal prices, a penalty is used only after every offer.</param>
internal readonly record struct Column(OfferPoint[] Vertices, bool IsPenalty = false)
{
    /// <summary>The width of a penalty that has no end. Finite, so that every set of prices has a response.</summary>
    public const double Unlimited = 1e8;

    /// <summary>A slope that rises by less than this in all is a flat step.</summary>
    private const double FlatRise = 1e-7;

    /// <summary>In a tie, the piece that is lowest on this curve goes first. Null: its own price.</summary>
    public OfferCurve? TieBreak { get; init; }

    public double Low => Vertices[0].Mw;
    public double High => Vertices[^1].Mw;

    /// <summary>From 0 to <paramref name="width"/> at one price.</summary>
    public static Column Block(double width, double price) =>
        new(width > 0 ? [new(0, price), new(width, price)] : [new(0, price)]);

    /// <summary>Between two limits, at no cost.</summary>
    public static Column Free(double low, double high) => new([new(low, 0), new(high, 0)]);

    public static Column Penalty(double price) => Block(Unlimited, price) with { IsPenalty = true };

    /// <summary>The part of a rising curve between two limits.</summary>
    public static Column Along(OfferCurve curve, double low, double high)
    {
        var points = curve.Points;
        var vertices = new List<OfferPoint>(points.Count + 2) { new(low, curve.PriceAbove(low)) };
        for (var i = 0; i < points.Count; i++)
        {
            if (points[i].Mw > low && points[i].Mw < high)
            {
                Extend(vertices, points[i]);
            }
        }

        if (high > low)
        {
            Extend(vertices, new(high, curve.PriceBelow(high)));
        }

        return new([.. vertices]);
    }

    /// <summary>The flat and sloped pieces, without the vertical ones.</summary>
    public IEnumerable<(OfferPoint From, OfferPoint To)> Pieces() =>
        Vertices.Zip(Vertices.Skip(1)).Where(piece => piece.Second.Mw > piece.First.Mw);

    private static void Extend(List<OfferPoint> vertices, OfferPoint next)
    {
        var last = vertices[^1];
        if (next.Price - last.Price < FlatRise)
        {
            next = next with { Price = last.Price };
        }

        // Runs of flat or of vertical pieces are merged, so a flat piece is never beside another.
        if (vertices.Count > 1 && (vertices[^2].Price == next.Price || vertices[^2].Mw == next.Mw))
        {
            vertices[^1] = next;
        }
        else if (next != last)
        {
            vertices.Add(next);
        }
    }
}
