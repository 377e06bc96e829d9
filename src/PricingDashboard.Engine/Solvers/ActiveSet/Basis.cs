using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The binding rows and the basic columns, with the inverse of their coefficients kept up to date. Unit vectors make
/// the matrix square; the inverse's rows at those free positions are the ways in which duals can move while every
/// basic price holds.
/// </summary>
internal sealed class Basis(CurveProgram program)
{
    private const double PivotTolerance = 1e-11;
    private const double DropTolerance = 1e-12;

    /// <summary>A vector is sparse with fewer than one entry in this many.</summary>
    private const int SparseRatio = 6;

    /// <summary>
    /// At each position, a basic column, or the complement (~) of the row whose unit vector is there.
    /// </summary>
    private readonly List<int> members = [];
    private readonly List<double[]> inverse = [];
    private readonly List<int> nonZero = [];
    private double[] work = new double[16];
    private double[] entering = new double[16];
    private int pivots;

    public List<int> Rows { get; } = [];
    public int Count => Rows.Count;

    /// <summary>The basic column at a position; negative at a free one.</summary>
    public int ColumnAt(int position) => members[position];

    public Span<double> InverseRow(int position) => inverse[position].AsSpan(0, Count);

    public void AddRow(int row)
    {
        if (Count == work.Length)
        {
            work = new double[2 * Count];
            entering = new double[2 * Count];
            for (var position = 0; position < Count; position++)
            {
                inverse[position] = [.. inverse[position], .. work.AsSpan(Count)];
            }
        }

        var added = new double[work.Length];
        for (var position = 0; position < Count; position++)
        {
            inverse[position][Count] = 0;
            var coefficient = members[position] >= 0 ? program.Rows[row][members[position]] : 0;
            if (coefficient != 0)
            {
                DenseSystem.AddMultiple(InverseRow(position), -coefficient, added);
            }
        }

        added[Count] = 1;
        inverse.Add(added);
        members.Add(~row);
        Rows.Add(row);
    }

    /// <summary>
    /// Drops the row at this index of <see cref="Rows"/>. False if the basic columns cannot do without it.
    /// </summary>
    public bool RemoveRow(int index)
    {
        if (!members.Contains(~Rows[index]))
        {
            SetEnteringToUnit(index);
            if (!Pivot(BestFreePosition(), ~Rows[index]))
            {
                return false;
            }
        }

        var position = members.IndexOf(~Rows[index]);
        var last = Count - 1;
        members[position] = members[last];
        inverse[position] = inverse[last];
        Rows[index] = Rows[last];
        members.RemoveAt(last);
        inverse.RemoveAt(last);
        Rows.RemoveAt(last);
        inverse.ForEach(row => row[index] = row[last]);
        return true;
    }

    /// <summary>False if the column depends on the basic ones.</summary>
    public bool Enter(int column)
    {
        for (var i = 0; i < Count; i++)
        {
            work[i] = program.Rows[Rows[i]][column];
        }

        Multiply(work.AsSpan(0, Count), entering);
        return Pivot(BestFreePosition(), column);
    }

    /// <summary>
    /// The inverse times a vector. With a row for each resource's own limits, most of the vector is zero.
    /// </summary>
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        nonZero.Clear();
        for (var i = 0; i < vector.Length && nonZero.Count * SparseRatio < vector.Length; i++)
        {
            if (Math.Abs(vector[i]) > DropTolerance)
            {
                nonZero.Add(i);
            }
        }

        var entries = CollectionsMarshal.AsSpan(nonZero);
        for (var position = 0; position < vector.Length; position++)
        {
            var row = inverse[position];
            if (entries.Length * SparseRatio >= vector.Length)
            {
                product[position] = TensorPrimitives.Dot(row.AsSpan(0, vector.Length), vector);
                continue;
            }

            var sum = 0.0;
            foreach (var i in entries)
            {
                sum += row[i] * vector[i];
            }

            product[position] = sum;
        }
    }

    public bool Release(int position)
    {
        var index = TensorPrimitives.IndexOfMaxMagnitude<double>(InverseRow(position));
        SetEnteringToUnit(index);
        return Pivot(position, ~Rows[index]);
    }

    /// <summary>Builds the inverse afresh once rounding has had time to gather.</summary>
    public bool RefactorizeIfDue()
    {
        if (pivots < 100 + (3 * Count))
        {
            return true;
        }

        var basic = members.Where(member => member >= 0).ToList();
        for (var position = 0; position < Count; position++)
        {
            InverseRow(position).Clear();
            inverse[position][position] = 1;
            members[position] = ~Rows[position];
        }

        pivots = 0;
        return basic.TrueForAll(Enter);
    }

    private void SetEnteringToUnit(int index)
    {
        for (var position = 0; position < Count; position++)
        {
            entering[position] = inverse[position][index];
        }
    }

    private int BestFreePosition()
    {
        var best = -1;
        for (var position = 0; position < Count; position++)
        {
            if (members[position] < 0 && (best < 0 || Math.Abs(entering[position]) > Math.Abs(entering[best])))
            {
                best = position;
            }
        }

        return best;
    }

    private bool Pivot(int at, int member)
    {
        if (at < 0 || !(Math.Abs(entering[at]) > PivotTolerance))
        {
            return false;
        }

        var pivot = InverseRow(at);
        TensorPrimitives.Divide(pivot, entering[at], pivot);
        for (var position = 0; position < Count; position++)
        {
            if (position != at && entering[position] != 0)
            {
                DenseSystem.AddMultiple(pivot, -entering[position], InverseRow(position));
            }
        }

        members[at] = member;
        pivots++;
        return true;
    }
}
