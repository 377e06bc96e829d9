using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BitFaster.Caching;
using PricingDashboard.Engine.Cases;
using DenseMatrix = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// How every secured outage moves every rated branch, without a dense matrix. An outage acts like a transfer across the
/// ends of each lost branch, one "slot" each. A branch keeps the outages that can move it much, sorted by a bound on
/// that move, and one bound for all the others; its full row is computed only when that bound cannot rule them out.
/// </summary>
internal sealed class OutageFactors
{
    /// <summary>An outage is near a branch if it can move it by this part of its rating.</summary>
    private const double NearShare = 0.08;

    /// <summary>
    /// The flow assumed of a lost branch with no rating, or a token one. It affects speed, never a result.
    /// </summary>
    private const double HeaviestFlowMw = 2000;

    private readonly DcGrid grid;
    private readonly int[] slotFrom;
    private readonly int[] slotTo;
    private readonly double[][] compensation;
    private readonly double[] singleCompensation;
    private readonly ICache<int, double[]> fullRows;

    public OutageFactors(DcGrid grid, int[][] lost)
    {
        using var stage = new Stage("outage factors");
        this.grid = grid;
        Contingency =
        [
            .. Enumerable
                .Range(0, lost.Length)
                .Where(index => lost[index].Length > 0)
                .OrderBy(index => lost[index].Length > 1),
        ];
        SingleCount = lost.Count(branches => branches.Length == 1);
        SlotBranch = [.. Contingency.SelectMany(index => lost[index])];
        FirstSlot = new int[Contingency.Length + 1];
        for (var outage = 0; outage < Contingency.Length; outage++)
        {
            FirstSlot[outage + 1] = FirstSlot[outage] + lost[Contingency[outage]].Length;
        }

        slotFrom = [.. SlotBranch.Select(branch => grid.Topology.From[branch])];
        slotTo = [.. SlotBranch.Select(branch => grid.Topology.To[branch])];
        SlotOutage = [.. Contingency.SelectMany((index, outage) => Enumerable.Repeat(outage, lost[index].Length))];
        compensation = Compensations();
        singleCompensation = [.. compensation.Take(SingleCount).Select(row => row[0])];
        SlotScale =
        [
            .. compensation.Select(
                (row, slot) =>
                    row.Select((share, k) => Math.Abs(share) * TypicalFlow(SlotBranch[FirstSlot[SlotOutage[slot]] + k]))
                        .Sum()
            ),
        ];
        Monitored =
            SlotBranch.Length == 0
                ? []
                :
                [
                    .. Enumerable
                        .Range(0, grid.EmergencyMw.Length)
                        .Where(branch => double.IsFinite(grid.EmergencyMw[branch])),
                ];
        Exposures = new Exposure[grid.EmergencyMw.Length];
        grid.ForEachBatch(Monitored, Survey);
        fullRows = RowCache.For<int, double[]>(SlotBranch.Length);
    }

    /// <summary>The contingency that each secured outage is.</summary>
    public int[] Contingency { get; }

    /// <summary>Outages of one branch come first, so that for them slot and outage are the same number.</summary>
    public int SingleCount { get; }

    /// <summary>An outage's slots run from here to the next outage's.</summary>
    public int[] FirstSlot { get; }

    public int[] SlotBranch { get; }
    public int[] SlotOutage { get; }

    /// <summary>The transfer at which the bounds hold. A larger one stretches them in proportion.</summary>
    public double[] SlotScale { get; }

    public int[] Monitored { get; }

    /// <summary>By branch; set for the monitored ones.</summary>
    public Exposure[] Exposures { get; }

    /// <summary>
    /// (I − T)⁻¹, which turns the lost branches' flows into the transfers that stand in for their loss.
    /// </summary>
    public static double[][] Compensation(double[][] transfers)
    {
        var inverse = transfers is [[var own]]
            ?
            [
                [1 / (1 - own)],
            ]
            : (DenseMatrix.CreateIdentity(transfers.Length) - DenseMatrix.OfRowArrays(transfers))
                .Inverse()
                .ToRowArrays();
        return inverse.All(row => row.All(share => Math.Abs(share) < 1e12))
            ? inverse
            : throw new InputException(
                "After one of the contingencies, "
                    + "reactances cancel each other around a loop, so the flows are undefined."
            );
    }

    /// <summary>The transfer at each slot, given the flows before any outage.</summary>
    public double[] Transfers(double[] flows)
    {
        var transfers = new double[SlotBranch.Length];
        for (var slot = 0; slot < SingleCount; slot++)
        {
            transfers[slot] = singleCompensation[slot] * flows[SlotBranch[slot]];
        }

        for (var slot = SingleCount; slot < transfers.Length; slot++)
        {
            var row = compensation[slot];
            var first = FirstSlot[SlotOutage[slot]];
            for (var k = 0; k < row.Length; k++)
            {
                transfers[slot] += row[k] * flows[SlotBranch[first + k]];
            }
        }

        return transfers;
    }

    /// <summary>
    /// Hands over each branch's MW per MW of transfer at each slot; NaN for an outage that opens the branch itself. A
    /// few rows are kept for the next call. Many are computed in batches, on several threads, and good only meanwhile.
    /// </summary>
    public void ForEachFullRow(List<int> branches, Action<int, double[]> action)
    {
        if (branches.Count <= RowCache.Capacity(SlotBranch.Length) / 2)
        {
            branches.ForEach(branch => action(branch, fullRows.GetOrAdd(branch, FullRow)));
            return;
        }

        grid.ForEachBatch([.. branches], (_, batch, responses) =>
        {
            var row = ArrayPool<double>.Shared.Rent(SlotBranch.Length);
            for (var lane = 0; lane < batch.Length; lane++)
            {
                Fill(row, batch[lane], responses[lane..], SusceptanceFactor.BatchWidth);
                action(batch[lane], row);
            }

            ArrayPool<double>.Shared.Return(row);
        });
    }

    private double[] FullRow(int branch)
    {
        var row = new double[SlotBranch.Length];
        Fill(row, branch, grid.ResponseOf([new(branch, 1)]).Factors, 1);
        return row;
    }

    private void Fill(double[] row, int branch, ReadOnlySpan<double> byBus, int stride)
    {
        var lost = SlotBranch;
        for (var slot = 0; slot < lost.Length; slot++)
        {
            row[slot] =
                lost[slot] == branch ? double.NaN : byBus[slotFrom[slot] * stride] - byBus[slotTo[slot] * stride];
        }
    }

    private double TypicalFlow(int branch) => Math.Min(HeaviestFlowMw, grid.EmergencyMw[branch]);

    private double[][] Compensations()
    {
        var rows = new double[SlotBranch.Length][];
        grid.ForEachBatch(SlotBranch, (first, batch, responses) =>
        {
            for (var lane = 0; lane < batch.Length; lane++)
            {
                var outage = SlotOutage[first + lane];
                var row = rows[first + lane] = new double[FirstSlot[outage + 1] - FirstSlot[outage]];
                for (var k = 0; k < row.Length; k++)
                {
                    row[k] = Factor(responses, lane, FirstSlot[outage] + k);
                }
            }
        });
        return
        [
            .. Enumerable
                .Range(0, Contingency.Length)
                .SelectMany(outage => Compensation(rows[FirstSlot[outage]..FirstSlot[outage + 1]])),
        ];
    }

    private double Factor(ReadOnlySpan<double> responses, int lane, int slot) =>
        responses[(slotFrom[slot] * SusceptanceFactor.BatchWidth) + lane]
        - responses[(slotTo[slot] * SusceptanceFactor.BatchWidth) + lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int first, ReadOnlySpan<int> batch, ReadOnlySpan<double> responses)
    {
        var width = Vector<double>.Count;
        var vectors = 0;
        var stride = SusceptanceFactor.BatchWidth / width;
        var byBus = MemoryMarshal.Cast<double, Vector<double>>(responses);
        var firstSlot = FirstSlot;
        var from = slotFrom;
        var to = slotTo;
        var scale = SlotScale;
        Span<double> thresholds = stackalloc double[width];
        var near = Enumerable.Range(0, width).Select(_ => new List<NearOutage>()).ToArray();
        for (var start = 0; start < batch.Length; start += width, vectors++)
        {
            var lanes = Math.Min(width, batch.Length - start);
            for (var lane = 0; lane < width; lane++)
            {
                thresholds[lane] =
                    lane < lanes ? NearShare * grid.EmergencyMw[batch[start + lane]] : double.PositiveInfinity;
            }

            var threshold = new Vector<double>(thresholds);
            var far = Vector<double>.Zero;
            for (int outage = 0, slot = 0; outage < firstSlot.Length - 1; outage++)
            {
                var reach = Vector<double>.Zero;
                for (var end = firstSlot[outage + 1]; slot < end; slot++)
                {
                    reach +=
                        Vector.Abs(byBus[(from[slot] * stride) + vectors] - byBus[(to[slot] * stride) + vectors])
                        * scale[slot];
                }

                var isNear = Vector.GreaterThan(reach, threshold);
                far = Vector.MaxNative(far, Vector.ConditionalSelect(isNear, Vector<double>.Zero, reach));
                for (var lane = isNear == Vector<long>.Zero ? lanes : 0; lane < lanes; lane++)
                {
                    if (isNear[lane] != 0)
                    {
                        near[lane].Add(new(reach[lane], outage, 0));
                    }
                }
            }

            for (var lane = 0; lane < lanes; lane++)
            {
                Exposures[batch[start + lane]] = Record(
                    batch[start + lane],
                    near[lane],
                    far[lane],
                    responses,
                    start + lane
                );
                near[lane].Clear();
            }
        }
    }

    private Exposure Record(
        int branch,
        List<NearOutage> candidates,
        double farReach,
        ReadOnlySpan<double> responses,
        int lane
    )
    {
        candidates.RemoveAll(near =>
            SlotBranch.AsSpan(FirstSlot[near.Outage]..FirstSlot[near.Outage + 1]).Contains(branch)
        );
        var near = candidates.ToArray();
        near.AsSpan().Sort();
        var factors = new List<double>(near.Length);
        foreach (ref var entry in near.AsSpan())
        {
            entry = entry with { FirstFactor = factors.Count };
            for (var slot = FirstSlot[entry.Outage]; slot < FirstSlot[entry.Outage + 1]; slot++)
            {
                factors.Add(Factor(responses, lane, slot));
            }
        }

        return new(near, [.. factors], farReach, Math.Max(farReach, near.Length > 0 ? near[0].Reach : 0));
    }
}

/// <summary>What outages can do to one branch. A reach is the most MW that an outage can move it.</summary>
internal readonly record struct Exposure(NearOutage[] Near, double[] Factors, double FarReach, double Reach);

/// <summary>Sorts by falling reach. Its factors, one per slot, start at <paramref name="FirstFactor"/>.</summary>
internal readonly record struct NearOutage(double Reach, int Outage, int FirstFactor) : IComparable<NearOutage>
{
    public int CompareTo(NearOutage other) =>
        Reach > other.Reach ? -1
        : Reach < other.Reach ? 1
        : Outage - other.Outage;
}
