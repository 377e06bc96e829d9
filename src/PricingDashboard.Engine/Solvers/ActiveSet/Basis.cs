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

    /// <summary>At each free position, <see cref="PriceChanges"/> if they have been asked for.</summary>
    private readonly List<double[]?> priceChanges = [];
    private readonly List<int> nonZero = [];
    private bool[] binds = [];
    private double[] work = new double[16];
    private double[] entering = new double[16];
    private int pivots;
    private int denseRows;

    public List<int> Rows { get; } = [];
    public int Count => Rows.Count;

    /// <summary>Rows of a few terms make little work, however many bind.</summary>
    public long DenseEntries(int width) => (long)denseRows * width;

    /// <summary>The basic column at a position; negative at a free one.</summary>
    public int ColumnAt(int position) => members[position];

    public bool Binds(int row) => binds[row];

    public Span<double> InverseRow(int position) => inverse[position].AsSpan(0, Count);

    /// <summary>After the programme has grown.</summary>
    public void Extend()
    {
        Array.Resize(ref binds, program.Rows.Count);
        ForgetPriceChanges();
    }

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
        Halves.Sum(Count, DenseEntries(Count), added, (from, to, sum) =>
        {
            for (var position = from; position < to; position++)
            {
                inverse[position][Count] = 0;
                var coefficient = members[position] >= 0 ? program.Rows[row][members[position]] : 0;
                DenseSystem.AddMultiple(InverseRow(position), -coefficient, sum);
            }
        });
        added[Count] = 1;
        inverse.Add(added);
        members.Add(~row);
        priceChanges.Add(null);
        Rows.Add(row);
        binds[row] = true;
        denseRows += Math.Sign(program.Rows[row].Dense.Length);
    }

    /// <summary>By column, how its price moves with the duals along a position's row of the inverse.</summary>
    public double[] PriceChanges(int position)
    {
        if (priceChanges[position] is not { } changes)
        {
            priceChanges[position] = changes = new double[program.Columns.Count];
            AddRowsTo(changes, inverse[position]);
        }

        return changes;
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
        priceChanges[position] = priceChanges[last];
        binds[Rows[index]] = false;
        denseRows -= Math.Sign(program.Rows[Rows[index]].Dense.Length);
        Rows[index] = Rows[last];
        priceChanges.RemoveAt(last);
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

        Multiply(work, entering);
        return Pivot(BestFreePosition(), column);
    }

    /// <summary>
    /// The inverse times a vector. With a row for each resource's own limits, most of the vector is zero.
    /// </summary>
    public void Multiply(double[] vector, double[] product)
    {
        nonZero.Clear();
        for (var i = 0; i < Count && nonZero.Count * SparseRatio < Count; i++)
        {
            if (Math.Abs(vector[i]) > DropTolerance)
            {
                nonZero.Add(i);
            }
        }

        if (nonZero.Count * SparseRatio >= Count)
        {
            Halves.Run(Count, DenseEntries(Count), (from, to) =>
            {
                for (var position = from; position < to; position++)
                {
                    product[position] = TensorPrimitives.Dot<double>(InverseRow(position), vector.AsSpan(0, Count));
                }
            });
            return;
        }

        var entries = CollectionsMarshal.AsSpan(nonZero);
        for (var position = 0; position < Count; position++)
        {
            var row = inverse[position];
            var sum = 0.0;
            foreach (var i in entries)
            {
                sum += row[i] * vector[i];
            }

            product[position] = sum;
        }
    }

    /// <summary>Adds each binding row, times its multiple, to a sum by column.</summary>
    public void AddRowsTo(double[] sum, double[] multiples) =>
        Halves.Sum(Count, DenseEntries(program.DenseWidth), sum, (from, to, part) =>
        {
            for (var i = from; i < to; i++)
            {
                if (multiples[i] != 0)
                {
                    program.Rows[Rows[i]].AddTo(part, multiples[i]);
                }
            }
        });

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
        ForgetPriceChanges();
        return basic.TrueForAll(Enter);
    }

    private void ForgetPriceChanges() => CollectionsMarshal.AsSpan(priceChanges).Clear();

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

        TensorPrimitives.Divide(InverseRow(at), entering[at], InverseRow(at));
        if (priceChanges[at] is { } known)
        {
            TensorPrimitives.Divide(known, entering[at], known);
        }

        entering[at] = 0;
        Halves.Run(Count, DenseEntries(Count), (from, to) =>
        {
            for (var position = from; position < to; position++)
            {
                if (entering[position] != 0)
                {
                    DenseSystem.AddMultiple(InverseRow(at), -entering[position], InverseRow(position));
                }
            }
        });
        for (var position = 0; position < Count; position++)
        {
            if (entering[position] != 0 && priceChanges[position] is { } changes)
            {
                DenseSystem.AddMultiple(PriceChanges(at), -entering[position], changes);
            }
        }

        priceChanges[at] = member < 0 ? priceChanges[at] : null;
        members[at] = member;
        pivots++;
        return true;
    }
}
