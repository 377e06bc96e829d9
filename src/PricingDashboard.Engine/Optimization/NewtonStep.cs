using System.Buffers;
using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Optimization;

/// <summary>
/// The optimality equations on the binding rows. With H the rows' response through the sloped columns and A the pinned columns:
/// H·direction + A·fill = mismatch, and Aᵀ·direction = 0. A trace of damping on H turns a singular system into a long step
/// along the ray that it leaves free, which the line search then stops at the next offer.
/// </summary>
internal sealed class NewtonStep : IDisposable
{
    private double[] buffer = [];
    private double[] mismatch = [];
    private double[] solution = [];
    private int rows;
    private int size;

    /// <summary>The change of each binding row's dual.</summary>
    public ReadOnlySpan<double> Direction => solution.AsSpan(0, rows);

    /// <summary>How far along its flat piece each pinned column is.</summary>
    public ReadOnlySpan<double> PinnedFill => solution.AsSpan(rows, size - rows);

    /// <summary>MW by which a binding row is still missed once the pinned columns have done what they can.</summary>
    public double LargestMismatch { get; private set; }

    /// <summary>The dual objective's slope along the direction.</summary>
    public double Gain { get; private set; }

    public bool Compute(CurveProgram program, List<int> active, ColumnPositions columns, bool nudged)
    {
        var (sloped, pinned) = (columns.Sloped.Count, columns.Pinned.Count);
        (rows, size) = (active.Count, active.Count + pinned);
        var width = size + 1;
        Reserve((size * width) + (rows * (sloped + pinned)) + sloped);
        var matrix = buffer.AsSpan(0, size * width);
        var slopes = buffer.AsSpan(matrix.Length, rows * sloped);
        var flats = buffer.AsSpan(matrix.Length + slopes.Length, rows * pinned);
        var roots = buffer.AsSpan(matrix.Length + slopes.Length + flats.Length, sloped);
        matrix.Clear();
        for (var s = 0; s < sloped; s++)
        {
            roots[s] = Math.Sqrt(columns.ResponseOf(columns.Sloped[s]));
        }

        var largest = 0.0;
        for (var i = 0; i < rows; i++)
        {
            var row = program.Rows[active[i]];
            var own = slopes.Slice(i * sloped, sloped);
            Gather(row, columns.Sloped, own);
            TensorPrimitives.Multiply(own, roots, own);
            for (var k = 0; k <= i && sloped > 0; k++)
            {
                matrix[(i * width) + k] = matrix[(k * width) + i] = TensorPrimitives.Dot<double>(own, slopes.Slice(k * sloped, sloped));
            }

            Gather(row, columns.Pinned, flats.Slice(i * pinned, pinned));
            for (var f = 0; f < pinned; f++)
            {
                matrix[(i * width) + rows + f] = matrix[((rows + f) * width) + i] = flats[(i * pinned) + f];
            }

            matrix[(i * width) + size] = mismatch[i] = (nudged ? row.NudgedBound : row.Bound) - row.Activity(columns.Values);
            largest = Math.Max(largest, matrix[(i * width) + i]);
        }

        for (var i = 0; i < rows; i++)
        {
            matrix[(i * width) + i] += 1e-9 + (1e-12 * largest);
        }

        if (!DenseSystem.Solve(matrix, size, solution))
        {
            return false;
        }

        (LargestMismatch, Gain) = (0, 0);
        for (var i = 0; i < rows; i++)
        {
            var left = mismatch[i] - (pinned > 0 ? TensorPrimitives.Dot(flats.Slice(i * pinned, pinned), PinnedFill) : 0);
            LargestMismatch = Math.Max(LargestMismatch, Math.Abs(left));
            Gain += left * solution[i];
        }

        return double.IsFinite(Gain);
    }

    public void Dispose()
    {
        if (buffer.Length > 0)
        {
            ArrayPool<double>.Shared.Return(buffer);
            buffer = [];
        }
    }

    private static void Gather(Row row, List<int> columns, Span<double> coefficients)
    {
        var dense = row.Dense;
        for (var k = 0; k < coefficients.Length; k++)
        {
            var column = columns[k];
            coefficients[k] = column < dense.Length ? dense[column] : 0;
        }

        foreach (var term in row.Terms)
        {
            if (columns.IndexOf(term.Column) is >= 0 and var k)
            {
                coefficients[k] += term.Coefficient;
            }
        }
    }

    private void Reserve(int length)
    {
        if (buffer.Length < length)
        {
            Dispose();
            buffer = ArrayPool<double>.Shared.Rent(length);
        }

        if (solution.Length < size)
        {
            (solution, mismatch) = (new double[2 * size], new double[2 * size]);
        }
    }
}
