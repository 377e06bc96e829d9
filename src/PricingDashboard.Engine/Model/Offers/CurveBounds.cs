namespace PricingDashboard.Engine.Offers;

/// <summary>Holds a rising curve above or below another, at every MW.</summary>
internal static class CurveBounds
{
    /// <summary>The same instance where the floor changes nothing.</summary>
    public static OfferCurve AtLeast(this OfferCurve curve, OfferCurve floor) => Bound(curve, floor, Math.Max);

    /// <summary>The same instance where the cap changes nothing.</summary>
    public static OfferCurve AtMost(this OfferCurve curve, OfferCurve cap) => Bound(curve, cap, Math.Min);

    private static OfferCurve Bound(OfferCurve curve, OfferCurve bound, Func<double, double, double> pick)
    {
        var points = new List<OfferPoint>();
        var isChanged = false;
        double? last = null;
        foreach (var mw in curve.Points.Concat(bound.Points).Select(point => point.Mw).Distinct().Order())
        {
            if (last is double from && Crossing(curve, bound, from, mw) is double crossing)
            {
                Add(crossing, curve.PriceBelow(crossing), curve.PriceBelow(crossing));
            }

            Add(mw, curve.PriceBelow(mw), bound.PriceBelow(mw));
            Add(mw, curve.PriceAbove(mw), bound.PriceAbove(mw));
            last = mw;
        }

        return isChanged ? new(points) : curve;

        void Add(double mw, double own, double limit)
        {
            OfferPoint point = new(mw, pick(own, limit));
            isChanged |= point.Price != own;
            if (points.Count == 0 || points[^1] != point)
            {
                points.Add(point);
            }
        }
    }

    /// <summary>Both are straight between these two MW.</summary>
    private static double? Crossing(OfferCurve curve, OfferCurve bound, double from, double to)
    {
        var gapAtStart = curve.PriceAbove(from) - bound.PriceAbove(from);
        var gapAtEnd = curve.PriceBelow(to) - bound.PriceBelow(to);
        return gapAtStart * gapAtEnd < 0 ? from + ((to - from) * gapAtStart / (gapAtStart - gapAtEnd)) : null;
    }
}
