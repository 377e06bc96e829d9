namespace PricingDashboard.Engine.Analysis;

/// <summary>
/// Maps prices to a diverging colour scale, from -1 to 1. It is linear near its centre and logarithmic beyond,
/// so a few dollars still show when one bus is thousands away.
/// </summary>
/// <param name="Centre">The price at 0.</param>
/// <param name="Width">How far from the centre the scale stays about linear.</param>
/// <param name="Reach">How far from the centre it ends, on both sides.</param>
public sealed record PriceScale(double Centre, double Width, double Reach)
{
    // Keeps rounding noise from filling the scale.
    private const double MinReach = 1;

    /// <summary>Centred on the median, or on <paramref name="centre"/>. NaN is ignored.</summary>
    public static PriceScale Of(IEnumerable<double> prices, double? centre = null)
    {
        double[] sorted = [.. prices.Where(double.IsFinite).Order().DefaultIfEmpty()];
        var middle = centre ?? ((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2);
        double[] distances = [.. sorted.Select(price => Math.Abs(price - middle)).Order()];
        return new(
            middle,
            Math.Max(MinReach / 2, distances[distances.Length / 2] / 2),
            Math.Max(MinReach, distances[^1])
        );
    }

    public double Position(double price) => Math.Asinh((price - Centre) / Width) / Math.Asinh(Reach / Width);

    public double PriceAt(double position) => Centre + (Width * Math.Sinh(position * Math.Asinh(Reach / Width)));
}
