namespace PricingDashboard.Engine.Offers;

public readonly record struct OfferPoint(double Mw, double Price);

/// <summary>
/// Price against MW: linear between points, a step where two share a MW, and flat beyond the ends.
/// MW never falls. Nor does price, except in a load's bid, where it never rises.
/// </summary>
public sealed record OfferCurve(IReadOnlyList<OfferPoint> Points)
{
    public static OfferCurve Of(params (double Mw, double Price)[] points) =>
        new([.. points.Select(p => new OfferPoint(p.Mw, p.Price))]);

    /// <summary>The price of the MW just below this output.</summary>
    public double PriceBelow(double mw)
    {
        var next = 0;
        while (next < Points.Count && Points[next].Mw < mw)
        {
            next++;
        }

        return Interpolate(next, mw);
    }

    /// <summary>The price of the MW just above this output.</summary>
    public double PriceAbove(double mw)
    {
        var next = 0;
        while (next < Points.Count && Points[next].Mw <= mw)
        {
            next++;
        }

        return Interpolate(next, mw);
    }

    /// <summary>$/h under the curve between two outputs; negative where <paramref name="toMw"/> is the lower.</summary>
    public double Area(double fromMw, double toMw)
    {
        if (toMw < fromMw)
        {
            return -Area(toMw, fromMw);
        }

        var area = 0.0;
        for (var next = 0; next <= Points.Count; next++)
        {
            var low = next == 0 ? fromMw : Math.Max(fromMw, Points[next - 1].Mw);
            var high = next == Points.Count ? toMw : Math.Min(toMw, Points[next].Mw);
            if (high > low)
            {
                area += (high - low) * Interpolate(next, (low + high) / 2);
            }
        }

        return area;
    }

    /// <summary>The same curve held between two prices, with a new point wherever a slope crosses one.</summary>
    public OfferCurve Clip(double floor, double cap)
    {
        if (Math.Min(Points[0].Price, Points[^1].Price) >= floor && Math.Max(Points[0].Price, Points[^1].Price) <= cap)
        {
            return this;
        }

        var clipped = new List<OfferPoint>();
        for (var i = 0; i < Points.Count; i++)
        {
            var from = Points[Math.Max(0, i - 1)];
            var to = Points[i];
            foreach (var price in to.Price > from.Price ? [floor, cap] : (ReadOnlySpan<double>)[cap, floor])
            {
                if (to.Mw > from.Mw && price > Math.Min(from.Price, to.Price) && price < Math.Max(from.Price, to.Price))
                {
                    clipped.Add(
                        new(from.Mw + ((to.Mw - from.Mw) * (price - from.Price) / (to.Price - from.Price)), price)
                    );
                }
            }

            clipped.Add(to with { Price = Math.Min(cap, Math.Max(floor, to.Price)) });
        }

        return new(clipped);
    }

    private double Interpolate(int next, double mw)
    {
        if (next == 0 || next == Points.Count)
        {
            return Points[Math.Max(0, next - 1)].Price;
        }

        var from = Points[next - 1];
        var to = Points[next];
        return mw == to.Mw ? to.Price : from.Price + ((to.Price - from.Price) * (mw - from.Mw) / (to.Mw - from.Mw));
    }
}
