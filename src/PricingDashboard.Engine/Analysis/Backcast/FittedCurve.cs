namespace PricingDashboard.Engine.Backcast;

/// <summary>
/// One published adder, inverted: reserves above X = OfMu × mu + OfSigma × sigma, give or take DoubtMw for its
/// rounding.
/// </summary>
internal readonly record struct CurveReading(int Group, double OfMu, double OfSigma, double AboveX, double DoubtMw);

/// <summary>
/// Mu (with its shift) and sigma in MW, by weighted least squares, with their standard errors and the readings' typical
/// misfit in MW.
/// </summary>
public sealed record FittedCurve(
    int Readings,
    double Mu,
    double Sigma,
    double MuError,
    double SigmaError,
    double MisfitMw
)
{
    private const int MinReadings = 3;
    private const double MaxErrorMw = 50;
    private const double MaxMisfitMw = 25;

    /// <summary>Why the data do not determine them; null where they do.</summary>
    public string? Undetermined =>
        Readings < MinReadings ? "Too few adders lie on the curve's slope: they are near zero, at a floor or at VOLL."
        : !(MuError <= MaxErrorMw && SigmaError <= MaxErrorMw && Sigma > 0)
            ? "The adders are too few, too small or too alike to tell mu from sigma."
        : null;

    /// <summary>
    /// Whether the readings stray from any one curve: it changed within them, or VOLL or X is not the one in force.
    /// </summary>
    public bool Loose => MisfitMw > MaxMisfitMw;

    internal static FittedCurve Of(IReadOnlyList<CurveReading> readings)
    {
        double Sum(Func<CurveReading, double> term) =>
            readings.Sum(reading => term(reading) / (reading.DoubtMw * reading.DoubtMw));

        var mm = Sum(r => r.OfMu * r.OfMu);
        var ms = Sum(r => r.OfMu * r.OfSigma);
        var ss = Sum(r => r.OfSigma * r.OfSigma);
        var my = Sum(r => r.OfMu * r.AboveX);
        var sy = Sum(r => r.OfSigma * r.AboveX);
        var determinant = (mm * ss) - (ms * ms);
        if (readings.Count < MinReadings || determinant <= 1e-12 * mm * ss)
        {
            return new(readings.Count, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
        }

        var mu = ((ss * my) - (ms * sy)) / determinant;
        var sigma = ((mm * sy) - (ms * my)) / determinant;
        var squares = Sum(r => Math.Pow(r.AboveX - (r.OfMu * mu) - (r.OfSigma * sigma), 2));

        // Readings that agree by luck are still no better than their rounding.
        var variance = Math.Max(1, squares / (readings.Count - 2)) / determinant;
        return new(
            readings.Count,
            mu,
            sigma,
            Math.Sqrt(variance * ss),
            Math.Sqrt(variance * mm),
            Math.Sqrt(squares / Sum(_ => 1))
        );
    }
}
