using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>Coefficients for the first columns, plus single terms, at most or equal to a bound.</summary>
internal sealed record Row(double[] Dense, Term[] Terms, double Bound, bool IsEquality = false)
{
    /// <summary>
    /// A little less to serve, and a little more slack on every limit. Where several duals are optimal, solving with
    /// this first picks the cost of the last unit, and no price on a limit that is only touched.
    /// </summary>
    public double Perturbation { get; init; } = IsEquality ? -Tolerances.Perturbation : 4 * Tolerances.Perturbation;

    public double PerturbedBound => Bound + Perturbation;

    public double this[int column]
    {
        get
        {
            var coefficient = column < Dense.Length ? Dense[column] : 0;
            foreach (var term in Terms)
            {
                coefficient += term.Column == column ? term.Coefficient : 0;
            }

            return coefficient;
        }
    }

    public double Activity(ReadOnlySpan<double> values)
    {
        var sum = Dense.Length > 0 ? TensorPrimitives.Dot(Dense, values[..Dense.Length]) : 0;
        foreach (var (column, coefficient) in Terms)
        {
            sum += coefficient * values[column];
        }

        return sum;
    }

    /// <summary>For values that are zero outside these columns.</summary>
    public double Activity(double[] values, List<int> columns)
    {
        var sum = 0.0;
        var dense = Dense;
        foreach (var column in columns)
        {
            sum += column < dense.Length ? dense[column] * values[column] : 0;
        }

        foreach (var (column, coefficient) in Terms)
        {
            sum += coefficient * values[column];
        }

        return sum;
    }

    public void AddTo(Span<double> sums, double multiple)
    {
        DenseSystem.AddMultiple(Dense, multiple, sums);
        foreach (var (column, coefficient) in Terms)
        {
            sums[column] += coefficient * multiple;
        }
    }
}
