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

    public RowMismatch Mismatch { get; } = new(program, basis);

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
        Mismatch.Find(columns.Values, perturbed, mismatch);
        Sized(ref left, basis.Count);
        basis.Multiply(mismatch, left);
        free.Clear();
        for (var position = 0; position < missed.Length; position++)
        {
            var column = basis.ColumnAt(position);
            if (column >= 0)
            {
                columns.Values[column] += left[position];
            }
            else
            {
                free.Add(position);
            }
        }

        Mismatch.Settle(columns.Values, left);
        var largest = 0.0;
        for (var k = 0; k < free.Count; k++)
        {
            left[k] = left[free[k]];
            largest = Math.Max(largest, Math.Abs(left[k]));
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

    /// <summary>Writes how each column's price moves along the direction.</summary>
    public void FindPriceChanges(double[] changes)
    {
        Array.Clear(changes);
        basis.AddRowsTo(changes, direction);
    }

    /// <summary>For each free direction, each sloped column's price change times the root of its MW per $.</summary>
    private Span<double> SlopedResponses()
    {
        var sloped = columns.Sloped;
        var moves = Sized(ref responses, free.Count * sloped.Count);
        var roots = Sized(ref coefficients, sloped.Count);
        for (var s = 0; s < roots.Length; s++)
        {
            roots[s] = Math.Sqrt(columns.ResponseOf(sloped[s]));
        }

        for (var k = 0; k < free.Count && roots.Length > 0; k++)
        {
            var changes = basis.PriceChanges(free[k]);
            for (var s = 0; s < roots.Length; s++)
            {
                moves[(k * roots.Length) + s] = changes[sloped[s]] * roots[s];
            }
        }

        return moves;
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
