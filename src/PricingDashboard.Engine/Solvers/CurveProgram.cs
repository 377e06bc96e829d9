using System.Numerics.Tensors;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Optimization;

/// <summary>
/// Minimise the area under each column's marginal-cost curve, subject to linear rows: the convex quadratic programme
/// that every market reduces to. It may grow between solves.
/// </summary>
internal sealed class CurveProgram
{
    /// <summary>The width of a penalty that has no end. Finite, so that every set of prices has a response.</summary>
    public const double Unlimited = 1e8;

    /// <summary>A slope that rises by less than this in all is a flat step.</summary>
    private const double FlatRise = 1e-7;

    public List<Column> Columns { get; } = [];
    public List<Row> Rows { get; } = [];

    /// <summary>Adds a quantity between two limits, priced by a rising curve.</summary>
    public int AddColumn(OfferCurve curve, double low, double high, bool isPenalty = false)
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

        return Add(new Column([.. vertices], isPenalty));
    }

    /// <summary>Adds from 0 to <paramref name="width"/> at one price.</summary>
    public int AddBlock(double width, double price, bool isPenalty = false) =>
        Add(new Column(width > 0 ? [new(0, price), new(width, price)] : [new(0, price)], isPenalty));

    public int Add(Column column)
    {
        Columns.Add(column);
        return Columns.Count - 1;
    }

    public int Add(Row row)
    {
        Rows.Add(row);
        return Rows.Count - 1;
    }

    /// <summary>What each column is paid per unit under these duals.</summary>
    public double[] ColumnPrices(ReadOnlySpan<double> duals)
    {
        var prices = new double[Columns.Count];
        for (var i = 0; i < duals.Length; i++)
        {
            if (duals[i] != 0)
            {
                Rows[i].AddTo(prices, duals[i]);
            }
        }

        return prices;
    }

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

/// <param name="Vertices">The marginal-cost curve from the lower limit to the upper.</param>
/// <param name="IsPenalty">At equal prices, a penalty is used only after every offer.</param>
internal readonly record struct Column(OfferPoint[] Vertices, bool IsPenalty = false)
{
    /// <summary>
    /// Whether it shares pro rata in a tie. Hundreds of stand-in offers at one price are left where the solver put
    /// them.
    /// </summary>
    public bool IsShared { get; init; } = true;
}

internal readonly record struct Term(int Column, double Coefficient);

/// <summary>Coefficients for the first columns, plus single terms, at most or equal to a bound.</summary>
internal sealed record Row(double[] Dense, Term[] Terms, double Bound, bool IsEquality = false)
{
    public const double Sliver = 1e-5;

    /// <summary>
    /// A sliver less load to serve, and a little more room on every limit. Where several prices are optimal, solving
    /// with this first picks the cost of the last MW, and no shadow price on a limit that is only touched.
    /// </summary>
    public double Nudge { get; init; } = IsEquality ? -Sliver : 4 * Sliver;

    public double NudgedBound => Bound + Nudge;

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

    /// <summary>The coefficients of these columns, which ascend.</summary>
    public void Gather(List<int> columns, Span<double> coefficients)
    {
        var dense = Dense;
        for (var k = 0; k < coefficients.Length; k++)
        {
            var column = columns[k];
            coefficients[k] = column < dense.Length ? dense[column] : 0;
        }

        foreach (var (column, coefficient) in Terms)
        {
            if (columns.Count > 0 && column <= columns[^1] && columns.BinarySearch(column) is >= 0 and var k)
            {
                coefficients[k] += coefficient;
            }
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

    public void AddTo(Span<double> sums, double multiple)
    {
        DenseSystem.AddMultiple(Dense, multiple, sums);
        foreach (var (column, coefficient) in Terms)
        {
            sums[column] += coefficient * multiple;
        }
    }
}

/// <param name="Values">By column.</param>
/// <param name="Duals">By row: the change in cost per unit of bound, so never positive for an upper limit.</param>
/// <param name="KnownMarginals">
/// How many flat pieces of shared columns the rows are known to fix. More than these at the margin is a tie.
/// </param>
internal sealed record Solution(double[] Values, double[] Duals, int KnownMarginals);

/// <summary>Solves one programme again and again as it grows. Not for use by two threads.</summary>
internal interface ICurveSolver : IDisposable
{
    /// <summary>Null where this method could not finish.</summary>
    Solution? Solve(CancellationToken cancellation);
}
