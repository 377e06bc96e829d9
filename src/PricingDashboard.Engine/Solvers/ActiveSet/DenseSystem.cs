using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Gaussian elimination in place, for the small systems of the inner loop, where a library's allocations would
/// dominate.
/// </summary>
internal static class DenseSystem
{
    /// <summary>
    /// Solves rows of <paramref name="size"/> coefficients and a right-hand side each. False if singular.
    /// </summary>
    public static bool Solve(Span<double> matrix, int size, Span<double> solution)
    {
        var width = size + 1;
        for (var k = 0; k < size; k++)
        {
            var best = k;
            for (var i = k + 1; i < size; i++)
            {
                best = Math.Abs(matrix[(i * width) + k]) > Math.Abs(matrix[(best * width) + k]) ? i : best;
            }

            var pivot = matrix.Slice((k * width) + k, width - k);
            if (best != k)
            {
                Swap(pivot, matrix.Slice((best * width) + k, width - k));
            }

            if (pivot[0] == 0)
            {
                return false;
            }

            var inverse = -1 / pivot[0];
            for (var i = k + 1; i < size; i++)
            {
                var entry = matrix[(i * width) + k];
                if (entry != 0)
                {
                    AddMultiple(pivot[1..], entry * inverse, matrix.Slice((i * width) + k + 1, width - k - 1));
                }
            }
        }

        for (var k = size - 1; k >= 0; k--)
        {
            var row = matrix.Slice(k * width, width);
            var sum = row[size];
            for (var j = k + 1; j < size; j++)
            {
                sum -= row[j] * solution[j];
            }

            solution[k] = sum / row[k];
        }

        return true;
    }

    /// <summary>
    /// Gauss-Jordan elimination of homogeneous equations. Gives the unknowns that they hold at zero, and independent
    /// equations for the others. The pivot is the largest coefficient left, or rounding would pass for a direction.
    /// </summary>
    public static (List<double[]> Equations, bool[] IsFixed) Reduce(List<double[]> equations, int unknowns)
    {
        const double negligible = 1e-9;
        var pivots = new List<int>();
        var sizes = equations.ConvertAll(Largest);
        while (pivots.Count < equations.Count)
        {
            var next = pivots.Count;
            var best = next + TensorPrimitives.IndexOfMax<double>(CollectionsMarshal.AsSpan(sizes)[next..]);
            if (sizes[best] <= negligible)
            {
                break;
            }

            var pivot = equations[best];
            var unknown = TensorPrimitives.IndexOfMaxMagnitude<double>(pivot);
            equations[best] = equations[next];
            sizes[best] = sizes[next];
            equations[next] = pivot;
            pivots.Add(unknown);
            TensorPrimitives.Divide(pivot, pivot[unknown], pivot);
            for (var i = 0; i < equations.Count; i++)
            {
                if (i != next && equations[i][unknown] != 0)
                {
                    AddMultiple(pivot, -equations[i][unknown], equations[i]);
                    sizes[i] = i > next ? Largest(equations[i]) : 0;
                }
            }
        }

        var isFixed = new bool[unknowns];
        for (var i = 0; i < pivots.Count; i++)
        {
            isFixed[pivots[i]] = equations[i].Count(coefficient => Math.Abs(coefficient) > negligible) == 1;
        }

        return ([.. equations.Take(pivots.Count).Where((_, i) => !isFixed[pivots[i]])], isFixed);
    }

    /// <summary>Adds a multiple of the source to the start of the target.</summary>
    public static void AddMultiple(ReadOnlySpan<double> source, double multiple, Span<double> target)
    {
        if (multiple == 0)
        {
            return;
        }

        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target[..source.Length]);
        for (var k = 0; k < from.Length; k++)
        {
            to[k] += multiple * from[k];
        }

        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
        {
            target[i] += multiple * source[i];
        }
    }

    private static double Largest(double[] coefficients) =>
        Math.Abs(TensorPrimitives.MaxMagnitude<double>(coefficients));

    private static void Swap(Span<double> first, Span<double> second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = (second[i], first[i]);
        }
    }
}
