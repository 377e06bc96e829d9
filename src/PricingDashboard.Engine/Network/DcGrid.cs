using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using BitFaster.Caching;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;

namespace PricingDashboard.Engine.Network;

/// <summary>A case's DC network, factored once and shared by every run of the case.</summary>
internal sealed class DcGrid
{
    /// <summary>
    /// What a branch without reactance is given: far below any line's, yet large enough to keep outage factors
    /// accurate.
    /// </summary>
    public const double TieReactancePu = 1e-6;

    private static readonly ConditionalWeakTable<MarketCase, Lazy<DcGrid>> Shared = [];

    private readonly Lazy<SecurityModel>[][] models;

    private DcGrid(MarketCase marketCase)
    {
        using var stage = new Stage("factor");
        Case = marketCase;
        Topology = new(marketCase);
        var branches = marketCase.Branches;
        Susceptance =
        [
            .. branches.Select(
                (b, i) => !Topology.IsClosed[i] ? 0 : 1 / (IsTie(b) ? TieReactancePu : b.ReactancePu * b.Tap)
            ),
        ];
        ShiftFlow =
        [
            .. branches.Select((b, i) => -Susceptance[i] * double.DegreesToRadians(b.ShiftDeg) * marketCase.BaseMva),
        ];
        NormalMw =
        [
            .. branches.Select(
                (b, i) => Topology.IsClosed[i] ? b.NormalMw ?? double.PositiveInfinity : double.PositiveInfinity
            ),
        ];
        EmergencyMw =
        [
            .. branches.Select((b, i) => Topology.IsClosed[i] ? b.EmergencyMw ?? NormalMw[i] : double.PositiveInfinity),
        ];
        IsInService = [.. marketCase.Buses.Select(bus => bus.InService)];
        TieInjections = [.. marketCase.Buses.Select(bus => bus.InService ? bus.FixedInjectionMw : 0)];
        FedIslands = [.. Topology.IslandOf.Where((_, bus) => TieInjections[bus] > 0).Distinct()];
        Factor = new(Topology, Susceptance);
        BaseFlows = Flows(new double[BusCount]);
        models =
        [
            .. Enum.GetValues<ContingencyScope>()
                .Select(scope =>
                    Array.ConvertAll(Enum.GetValues<OutageRule>(), rule => new Lazy<SecurityModel>(() =>
                        new(this, scope, rule)
                    ))
                ),
        ];
    }

    public MarketCase Case { get; }
    public Topology Topology { get; }
    public SusceptanceFactor Factor { get; }
    public int BusCount => Topology.IslandOf.Length;

    public bool[] IsInService { get; }

    /// <summary>Each bus's <see cref="Bus.FixedInjectionMw"/>.</summary>
    public double[] TieInjections { get; }

    /// <summary>Those that a fixed injection supplies.</summary>
    public int[] FedIslands { get; }

    /// <summary>Zero for an open branch.</summary>
    public double[] Susceptance { get; }

    /// <summary>The MW that a phase shift drives through its branch at equal angles.</summary>
    public double[] ShiftFlow { get; }

    /// <summary>The flows with nothing injected, which phase shifters alone cause.</summary>
    public double[] BaseFlows { get; }

    public double[] NormalMw { get; }
    public double[] EmergencyMw { get; }

    public BusUse Use => field ??= new(Case);

    /// <summary>By island, its <see cref="BusUse.SizeOf"/>.</summary>
    public (int, double, double, double)[] IslandSizes =>
        field ??= [
            .. Enumerable
                .Range(0, BusCount)
                .GroupBy(bus => Topology.IslandOf[bus])
                .OrderBy(island => island.Key)
                .Select(island => Use.SizeOf([.. island])),
        ];

    private ICache<int, double[]> BusFlows => field ??= RowCache.For<int, double[]>(Susceptance.Length);

    public static DcGrid Of(MarketCase marketCase) => Shared.GetValue(marketCase, key => new(() => new(key))).Value;

    public static bool IsTie(Branch branch) => Math.Abs(branch.ReactancePu) < TieReactancePu;

    /// <summary>The rule is for listed contingencies alone.</summary>
    public SecurityModel Under(ContingencyScope scope, OutageRule rule) =>
        models[(int)scope][(int)(scope == ContingencyScope.Listed ? rule : OutageRule.WholeGrid)].Value;

    /// <summary>What one MW at a bus, withdrawn at its island's root, adds to every branch.</summary>
    public double[] FlowsPerMw(int bus) => BusFlows.GetOrAdd(bus, static (at, grid) => grid.UnitFlows(at), this);

    /// <summary>Adds the flows of these MW at a bus.</summary>
    public void Inject(int bus, double mw, double[] flows)
    {
        if (mw != 0)
        {
            TensorPrimitives.MultiplyAdd(FlowsPerMw(bus), mw, flows, flows);
        }
    }

    /// <summary>What these injections, withdrawn at the roots, add to every branch. They are overwritten.</summary>
    public double[] FlowsAdded(double[] injections)
    {
        var flows = Flows(injections);
        TensorPrimitives.Subtract(flows, BaseFlows, flows);
        return flows;
    }

    /// <summary>
    /// From-to MW on every branch, for injections that balance on each island. They are overwritten with the angles.
    /// </summary>
    public double[] Flows(Span<double> injections)
    {
        var from = Topology.From;
        var to = Topology.To;
        var flows = GC.AllocateUninitializedArray<double>(Susceptance.Length);
        for (var branch = 0; branch < flows.Length; branch++)
        {
            if (ShiftFlow[branch] != 0)
            {
                injections[from[branch]] -= ShiftFlow[branch];
                injections[to[branch]] += ShiftFlow[branch];
            }
        }

        Factor.Solve(injections);
        for (var branch = 0; branch < flows.Length; branch++)
        {
            flows[branch] =
                (Susceptance[branch] * (injections[from[branch]] - injections[to[branch]])) + ShiftFlow[branch];
        }

        return flows;
    }

    /// <summary>
    /// How a weighted sum of branch flows responds to each bus's injection, withdrawn at its island's root.
    /// </summary>
    public FlowResponse ResponseOf(IReadOnlyList<InterfaceBranch> branches)
    {
        var factors = new double[BusCount];
        foreach (var (branch, weight) in branches)
        {
            factors[Topology.From[branch]] += weight * Susceptance[branch];
            factors[Topology.To[branch]] -= weight * Susceptance[branch];
        }

        Factor.Solve(factors);
        return new(factors, branches.Sum(term => term.Weight * BaseFlows[term.Branch]));
    }

    /// <summary>
    /// Hands over each batch of these branches with their responses, interleaved bus by bus. Batches run in parallel.
    /// </summary>
    public void ForEachBatch(int[] branches, BatchAction action)
    {
        var width = SusceptanceFactor.BatchWidth;
        Parallel.For(0, (branches.Length + width - 1) / width, number =>
        {
            var batch = branches.AsSpan(number * width, Math.Min(width, branches.Length - (number * width)));
            var rented = ArrayPool<double>.Shared.Rent(BusCount * width);
            var responses = rented.AsSpan(0, BusCount * width);
            responses.Clear();
            for (var lane = 0; lane < batch.Length; lane++)
            {
                responses[(Topology.From[batch[lane]] * width) + lane] = Susceptance[batch[lane]];
                responses[(Topology.To[batch[lane]] * width) + lane] = -Susceptance[batch[lane]];
            }

            Factor.SolveBatch(responses);
            action(number * width, batch, responses);
            ArrayPool<double>.Shared.Return(rented);
        });
    }

    public delegate void BatchAction(int first, ReadOnlySpan<int> branches, ReadOnlySpan<double> responses);

    private double[] UnitFlows(int bus)
    {
        var injections = new double[BusCount];
        injections[bus] = 1;
        return FlowsAdded(injections);
    }
}

/// <summary>A flow as <paramref name="BaseFlowMw"/> plus factors by bus.</summary>
internal sealed record FlowResponse(double[] Factors, double BaseFlowMw)
{
    /// <summary>Set by the optimality check once it has proven these factors against Kirchhoff's laws.</summary>
    public bool IsProven { get; set; }
}
