namespace PricingDashboard.Engine.Reserves;

/// <summary>The errors from <paramref name="FromMw"/> up to, but not including, <paramref name="ToMw"/>.</summary>
public sealed record HistogramBin(double FromMw, double ToMw, int Count);

/// <summary>The statistics of some hourly errors. Mu needs one hour and sigma, the sample deviation, two.</summary>
public sealed record ErrorSample(int Count, double? Mu, double? Sigma, IReadOnlyList<HistogramBin> Histogram)
{
    /// <summary>With fewer hours, sigma's own standard error is above about 13%.</summary>
    public const int ThinBelow = 30;

    // Equal errors leave a deviation of rounding noise.
    private const double MinSigmaMw = 0.01;

    public bool Thin => Count < ThinBelow;

    /// <summary>Whether it defines a normal distribution.</summary>
    public bool Usable => Sigma >= MinSigmaMw;

    public static ErrorSample Of(IReadOnlyList<double> errors)
    {
        if (errors.Count == 0)
        {
            return new(0, null, null, []);
        }

        var mu = errors.Average();
        double? sigma =
            errors.Count > 1 ? Math.Sqrt(errors.Sum(error => (error - mu) * (error - mu)) / (errors.Count - 1)) : null;
        var width = BinWidth(errors);
        var bins = errors.CountBy(error => Math.Floor(error / width)).OrderBy(bin => bin.Key);
        return new(
            errors.Count,
            mu,
            sigma,
            [.. bins.Select(bin => new HistogramBin(bin.Key * width, (bin.Key + 1) * width, bin.Value))]
        );
    }

    // Rice's rule, rounded up to a width that reads well.
    private static double BinWidth(IReadOnlyList<double> errors)
    {
        var width = Math.Max(1, (errors.Max() - errors.Min()) / (2 * Math.Cbrt(errors.Count)));
        var decade = Math.Pow(10, Math.Floor(Math.Log10(width)));
        return decade
            * (width / decade) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }
}
