using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>One instance of each distinct curve, since most units offer the same all day.</summary>
internal sealed class CurvePool
{
    private readonly Dictionary<OfferPoint[], OfferCurve> curves = new(new SamePoints());

    public OfferCurve Share(ReadOnlySpan<OfferPoint> points)
    {
        var copy = points.ToArray();
        return curves.TryGetValue(copy, out var known) ? known : curves[copy] = new(copy);
    }

    private sealed class SamePoints : IEqualityComparer<OfferPoint[]>
    {
        public bool Equals(OfferPoint[]? x, OfferPoint[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(OfferPoint[] points) => points.Aggregate(0, HashCode.Combine);
    }
}
