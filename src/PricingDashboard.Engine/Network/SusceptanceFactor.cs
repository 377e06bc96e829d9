using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CSparse;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;
using SparseMatrix = CSparse.Double.SparseMatrix;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// The factored susceptance matrix, with one bus of each island held at angle zero. It is LDLᵀ in CSparse's ordering,
/// kept here because CSparse solves one vector at a time. Where negative reactances call for pivoting, CSparse's LU
/// takes over.
/// </summary>
internal sealed class SusceptanceFactor
{
    private readonly IReadOnlyList<int> roots;
    private readonly int[] order;
    private readonly int[] firstEntry;
    private readonly double[] inversePivots;
    private readonly SparseLU? pivoted;

    // Column k of L, for the k-th bus in elimination order; rows are bus numbers, so solves need no permuting.
    private int[] entryBuses = [];
    private double[] entryValues = [];

    public SusceptanceFactor(Topology topology, double[] susceptance)
    {
        roots = topology.Roots;
        var matrix = Assemble(topology, susceptance);
        var size = matrix.RowCount;
        order =
            size > 2
                ? AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA)[..size]
                : [.. Enumerable.Range(0, size)];
        firstEntry = new int[size + 1];
        inversePivots = new double[size];
        try
        {
            pivoted = Factor(matrix) ? null : SparseLU.Create(matrix, ColumnOrdering.MinimumDegreeAtPlusA, 1.0);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                "The branches' reactances cancel each other around a loop, "
                    + "so the flows are undefined. Check the negative reactances."
            );
        }
    }

    /// <summary>How many vectors <see cref="SolveBatch"/> takes.</summary>
    public static int BatchWidth => 4 * Vector<double>.Count;

    /// <summary>Turns injections into angles, in place.</summary>
    public void Solve(Span<double> values)
    {
        foreach (var root in roots)
        {
            values[root] = 0;
        }

        if (pivoted is not null)
        {
            var angles = new double[values.Length];
            lock (pivoted)
            {
                pivoted.Solve(values.ToArray(), angles);
            }

            angles.CopyTo(values);
            return;
        }

        var buses = entryBuses;
        var factors = entryValues;
        for (var k = 0; k < order.Length; k++)
        {
            var value = values[order[k]];
            for (int p = firstEntry[k], end = firstEntry[k + 1]; p < end && value != 0; p++)
            {
                values[buses[p]] -= factors[p] * value;
            }
        }

        for (var k = order.Length - 1; k >= 0; k--)
        {
            var value = values[order[k]] * inversePivots[k];
            for (int p = firstEntry[k], end = firstEntry[k + 1]; p < end; p++)
            {
                value -= factors[p] * values[buses[p]];
            }

            values[order[k]] = value;
        }
    }

    /// <summary>The same for <see cref="BatchWidth"/> vectors, interleaved bus by bus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBatch(Span<double> values)
    {
        if (pivoted is not null)
        {
            SolveOneByOne(values);
            return;
        }

        foreach (var root in roots)
        {
            values.Slice(root * BatchWidth, BatchWidth).Clear();
        }

        var blocks = MemoryMarshal.Cast<double, Block>(values);
        var buses = entryBuses;
        var factors = entryValues;
        for (var k = 0; k < order.Length; k++)
        {
            var (a, b, c, d) = blocks[order[k]];
            var end =
                Vector.Abs(a) + Vector.Abs(b) + Vector.Abs(c) + Vector.Abs(d) == Vector<double>.Zero
                    ? 0
                    : firstEntry[k + 1];
            for (var p = firstEntry[k]; p < end; p++)
            {
                ref var target = ref blocks[buses[p]];
                target = new(
                    target.A - (a * factors[p]),
                    target.B - (b * factors[p]),
                    target.C - (c * factors[p]),
                    target.D - (d * factors[p])
                );
            }
        }

        for (var k = order.Length - 1; k >= 0; k--)
        {
            ref var own = ref blocks[order[k]];
            var inverse = new Vector<double>(inversePivots[k]);
            Vector<double> a = own.A * inverse,
                b = own.B * inverse,
                c = own.C * inverse,
                d = own.D * inverse;
            for (int p = firstEntry[k], end = firstEntry[k + 1]; p < end; p++)
            {
                ref var source = ref blocks[buses[p]];
                var factor = new Vector<double>(factors[p]);
                a -= source.A * factor;
                b -= source.B * factor;
                c -= source.C * factor;
                d -= source.D * factor;
            }

            own = new(a, b, c, d);
        }
    }

    private void SolveOneByOne(Span<double> values)
    {
        var single = new double[order.Length];
        for (var lane = 0; lane < BatchWidth; lane++)
        {
            for (var bus = 0; bus < single.Length; bus++)
            {
                single[bus] = values[(bus * BatchWidth) + lane];
            }

            Solve(single);
            for (var bus = 0; bus < single.Length; bus++)
            {
                values[(bus * BatchWidth) + lane] = single[bus];
            }
        }
    }

    private static CompressedColumnStorage<double> Assemble(Topology topology, double[] susceptance)
    {
        var size = topology.IslandOf.Length;
        var isRoot = new bool[size];
        topology.Roots.ToList().ForEach(root => isRoot[root] = true);
        var entries = new CoordinateStorage<double>(size, size, size + (2 * susceptance.Length));
        for (var bus = 0; bus < size; bus++)
        {
            var diagonal = isRoot[bus] ? 1.0 : 0;
            foreach (var (other, branch) in isRoot[bus] ? [] : topology.LinksOf(bus))
            {
                diagonal += susceptance[branch];
                if (!isRoot[other])
                {
                    entries.At(other, bus, -susceptance[branch]);
                }
            }

            entries.At(bus, bus, diagonal);
        }

        return SparseMatrix.OfIndexed(entries);
    }

    /// <summary>Row by row along the elimination tree. False at a pivot too small to trust.</summary>
    private bool Factor(CompressedColumnStorage<double> matrix)
    {
        var size = order.Length;
        var rank = new int[size];
        var parent = new int[size];
        var seen = new int[size];
        var count = new int[size];
        for (var k = 0; k < size; k++)
        {
            rank[order[k]] = k;
            parent[k] = -1;
        }

        var pattern = new List<int>();
        for (var k = 0; k < size; k++)
        {
            FindPattern(k, k + 1);
            pattern.ForEach(i => firstEntry[i + 1]++);
        }

        for (var k = 0; k < size; k++)
        {
            firstEntry[k + 1] += firstEntry[k];
        }

        entryBuses = new int[firstEntry[size]];
        entryValues = new double[firstEntry[size]];
        var row = new double[size];
        for (var k = 0; k < size; k++)
        {
            FindPattern(k, -k - 1);
            pattern.Sort();
            var bus = order[k];
            var scale = 0.0;
            for (var p = matrix.ColumnPointers[bus]; p < matrix.ColumnPointers[bus + 1]; p++)
            {
                row[matrix.RowIndices[p]] = rank[matrix.RowIndices[p]] <= k ? matrix.Values[p] : 0;
                scale = Math.Max(scale, Math.Abs(matrix.Values[p]));
            }

            foreach (var i in pattern)
            {
                var value = row[order[i]];
                var end = firstEntry[i] + count[i]++;
                entryBuses[end] = bus;
                entryValues[end] = value * inversePivots[i];
                row[order[i]] = 0;
                for (var p = firstEntry[i]; p <= end; p++)
                {
                    row[entryBuses[p]] -= entryValues[p] * value;
                }
            }

            if (!(Math.Abs(row[bus]) > 1e-8 * scale))
            {
                return false;
            }

            inversePivots[k] = 1 / row[bus];
            row[bus] = 0;
        }

        return true;

        void FindPattern(int k, int mark)
        {
            pattern.Clear();
            for (var p = matrix.ColumnPointers[order[k]]; p < matrix.ColumnPointers[order[k] + 1]; p++)
            {
                for (var i = rank[matrix.RowIndices[p]]; i < k && seen[i] != mark; i = parent[i])
                {
                    seen[i] = mark;
                    parent[i] = parent[i] < 0 ? k : parent[i];
                    pattern.Add(i);
                }
            }
        }
    }

    /// <summary>One bus's values in a batch.</summary>
    internal readonly record struct Block(Vector<double> A, Vector<double> B, Vector<double> C, Vector<double> D);
}
