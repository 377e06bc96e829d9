using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The optimality equations on the binding rows. Basic columns take up what they can of the rows' mismatch; the rest
/// must come from sloped columns, by moving duals along the basis's free directions. Where those respond too little, a
/// trace of damping turns the singular system into a long step, which the line search then stops at the next offer.
/// </summary>
internal sealed class NewtonStep(CurveProgram program, Basis basis, ColumnPositions columns)
{
    private readonly List<int> free = [];
    private double[] mismatch = [];
    private double[] left = [];
    private double[] lengths = [];
    private double[] direction = [];
    private double[] coefficients = [];
    private double[] responses = [];
    private double[] matrix = [];

    /// <summary>The change of each binding row's dual.</summary>
    public ReadOnlySpan<double> Direction => direction.AsSpan(0, basis.Count);

    /// <summary>The dual objective's slope along the direction.</summary>
    public double Gain { get; private set; }

    /// <summary>
    /// Sets the basic columns from the rows, and returns the most MW by which a row is still missed.
    /// </summary>
    public double Balance(bool perturbed)
    {
        var missed = Sized(ref mismatch, basis.Count);
        for (var i = 0; i < missed.Length; i++)
        {
            var row = program.Rows[basis.Rows[i]];
            missed[i] = (perturbed ? row.PerturbedBound : row.Bound) - row.Activity(columns.Values);
        }

        basis.Multiply(missed, Sized(ref left, basis.Count));
        free.Clear();
        var largest = 0.0;
        for (var position = 0; position < missed.Length; position++)
        {
            var share = left[position];
            var column = basis.ColumnAt(position);
            if (column >= 0)
            {
                columns.Values[column] += share;
                continue;
            }

            left[free.Count] = share;
            free.Add(position);
            largest = Math.Max(largest, Math.Abs(share));
        }

        return largest;
    }

    /// <summary>
    /// Finds the direction that would remove what <see cref="Balance"/> left. False if there is none.
    /// </summary>
    public bool Compute()
    {
        var count = free.Count;
        var sloped = columns.Sloped.Count;
        var width = free.Count + 1;
        var largest = 0.0;
        var moves = SlopedResponses();
        var system = Sized(ref matrix, count * width);
        for (var i = 0; i < count; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                system[(i * width) + k] = system[(k * width) + i] =
                    sloped == 0
                        ? 0
                        : TensorPrimitives.Dot<double>(
                            moves.Slice(i * sloped, sloped),
                            moves.Slice(k * sloped, sloped)
                        );
            }

            system[(i * width) + count] = left[i];
            largest = Math.Max(largest, system[(i * width) + i]);
        }

        for (var i = 0; i < count; i++)
        {
            system[(i * width) + i] += 1e-9 + (1e-12 * largest);
        }

        if (!DenseSystem.Solve(system, count, Sized(ref lengths, count)))
        {
            return false;
        }

        Sized(ref direction, basis.Count).Clear();
        Gain = 0;
        for (var i = 0; i < count; i++)
        {
            DenseSystem.AddMultiple(basis.InverseRow(free[i]), lengths[i], direction);
            Gain += lengths[i] * left[i];
        }

        return Gain is > 0 and < double.PositiveInfinity;
    }

    /// <summary>For each free direction, each sloped column's price change times the root of its MW per $.</summary>
    private Span<double> SlopedResponses()
    {
        var sloped = columns.Sloped;
        var moves = Sized(ref responses, free.Count * sloped.Count);
        var own = Sized(ref coefficients, sloped.Count);
        moves.Clear();
        for (var i = 0; i < basis.Count; i++)
        {
            var row = program.Rows[basis.Rows[i]];
            var isGathered = false;
            for (var k = 0; k < free.Count; k++)
            {
                var multiple = basis.InverseRow(free[k])[i];
                if (multiple != 0)
                {
                    if (row.Dense.Length == 0)
                    {
                        AddTerms(row, multiple, moves[(k * sloped.Count)..]);
                        continue;
                    }

                    if (!isGathered)
                    {
                        row.Gather(sloped, own);
                        isGathered = true;
                    }

                    DenseSystem.AddMultiple(own, multiple, moves[(k * sloped.Count)..]);
                }
            }
        }

        for (var s = 0; s < own.Length; s++)
        {
            own[s] = Math.Sqrt(columns.ResponseOf(sloped[s]));
        }

        for (var k = 0; k < free.Count; k++)
        {
            var move = moves.Slice(k * own.Length, own.Length);
            TensorPrimitives.Multiply(move, own, move);
        }

        return moves;
    }

    private void AddTerms(Row row, double multiple, Span<double> move)
    {
        foreach (var (column, coefficient) in row.Terms)
        {
            if (columns.ResponseOf(column) != 0)
            {
                move[columns.Sloped.BinarySearch(column)] += multiple * coefficient;
            }
        }
    }

    private static Span<double> Sized(ref double[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new double[2 * length];
        }

        return buffer.AsSpan(0, length);
    }
}
