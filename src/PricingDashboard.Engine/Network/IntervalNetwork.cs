using System.Numerics;
using System.Numerics.Tensors;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// The network under one interval's load: its live islands, each with its distributed-load reference.
/// </summary>
internal sealed class IntervalNetwork
{
    private readonly int[] islandOf;
    private readonly bool[] isLive;
    private readonly double[] weights;

    public IntervalNetwork(SecurityModel model, double[] loads, IEnumerable<int> liveIslands, double cutoff)
    {
        Model = model;
        Loads = loads;
        Cutoff = cutoff;
        islandOf = model.Grid.Topology.IslandOf;
        var count = model.Grid.Topology.IslandCount;
        isLive = new bool[count];
        IslandLoads = new double[count];
        var positive = new double[count];
        var buses = new int[count];
        for (var bus = 0; bus < loads.Length; bus++)
        {
            IslandLoads[islandOf[bus]] += loads[bus];
            positive[islandOf[bus]] += loads[bus] > 0 ? loads[bus] : 0;
            buses[islandOf[bus]]++;
        }

        LiveIslands = [.. liveIslands.Distinct().OrderByDescending(island => Math.Round(IslandLoads[island], 6))];
        if (LiveIslands.Count == 0)
        {
            // With nothing on line anywhere, the main island is priced as a shortage.
            LiveIslands = [Array.IndexOf(IslandLoads, IslandLoads.Max())];
        }

        foreach (var island in LiveIslands)
        {
            isLive[island] = true;
        }

        weights = new double[loads.Length];
        FixedInjections = new double[loads.Length];
        var ties = model.Grid.TieInjections;
        for (var bus = 0; bus < loads.Length; bus++)
        {
            var island = islandOf[bus];
            weights[bus] =
                positive[island] <= 0 ? 1.0 / buses[island]
                : loads[bus] > 0 ? loads[bus] / positive[island]
                : 0;
            FixedInjections[bus] = isLive[island] ? ties[bus] - loads[bus] : 0;
        }
    }

    public SecurityModel Model { get; }
    public double[] Loads { get; }
    public double Cutoff { get; }

    /// <summary>Largest load first, and equals in the order in which they were given.</summary>
    public IReadOnlyList<int> LiveIslands { get; }

    public double[] IslandLoads { get; }

    /// <summary>By bus, its share in its island's reference.</summary>
    public double[] Weights => weights;

    /// <summary>Fixed injections less load, by bus; zero on a dead island.</summary>
    public double[] FixedInjections { get; }

    public int IslandOf(int bus) => islandOf[bus];

    public bool IsLive(int bus) => isLive[islandOf[bus]] && Model.Grid.IsInService[bus];

    /// <summary>From-to MW on every branch. Each island's imbalance is taken up at its reference.</summary>
    public double[] Flows(ReadOnlySpan<double> injections) => Model.Grid.Flows(Balanced(injections));

    /// <summary>The injections, with each island's imbalance taken up at its reference.</summary>
    public double[] Balanced(ReadOnlySpan<double> injections)
    {
        var balanced = GC.AllocateUninitializedArray<double>(weights.Length);
        var imbalance = new double[isLive.Length];
        if (imbalance.Length == 1)
        {
            TensorPrimitives.MultiplyAdd(weights, -TensorPrimitives.Sum(injections), injections, balanced);
            return balanced;
        }

        for (var bus = 0; bus < balanced.Length; bus++)
        {
            imbalance[islandOf[bus]] += injections[bus];
        }

        for (var bus = 0; bus < balanced.Length; bus++)
        {
            balanced[bus] = injections[bus] - (weights[bus] * imbalance[islandOf[bus]]);
        }

        return balanced;
    }

    /// <summary>
    /// Writes a constraint's shift factors in its direction, and returns its flow with nothing injected. It takes the
    /// constraint's <see cref="ConstraintResult.MakeUpFactor"/>, if any.
    /// </summary>
    public double ShiftFactors(ConstraintKey key, double cutoff, Span<double> factors, double? makeUp = null)
    {
        var response = Model.ResponseOf(key);
        if (Model.LossOf(key) is { CutOff.Length: > 0 } loss)
        {
            response = response with { Factors = this.AfterLoss(key, loss, makeUp) };
        }

        if (isLive.Length == 1)
        {
            TensorPrimitives.Subtract(
                response.Factors,
                TensorPrimitives.Dot<double>(response.Factors, weights),
                factors
            );
        }
        else
        {
            ReferToEachIsland(response.Factors, factors);
        }

        foreach (var (bus, value) in key.Listed ? Model.Grid.Case.Constraints[key.Element].ShiftFactors : [])
        {
            factors[bus] += value;
        }

        var i = 0;
        for (; i + Vector<double>.Count <= factors.Length; i += Vector<double>.Count)
        {
            var some = new Vector<double>(factors[i..]);
            Vector
                .ConditionalSelect(
                    Vector.LessThan(Vector.Abs(some), new(cutoff)),
                    Vector<double>.Zero,
                    some * key.Direction
                )
                .CopyTo(factors[i..]);
        }

        for (; i < factors.Length; i++)
        {
            factors[i] = Math.Abs(factors[i]) < cutoff ? 0 : factors[i] * key.Direction;
        }

        return key.Direction * response.BaseFlowMw;
    }

    /// <summary>LMP = lambda − Σ shift factor × shadow price; NaN on a dead bus.</summary>
    public double[] Lmps(ScedPrices prices)
    {
        var lambdas = new double[isLive.Length];
        foreach (var balance in prices.Islands)
        {
            lambdas[balance.Island] = balance.Lambda;
        }

        var lmps = new double[weights.Length];
        var factors = new double[weights.Length];
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            lmps[bus] = IsLive(bus) ? lambdas[islandOf[bus]] : double.NaN;
        }

        foreach (var constraint in prices.Constraints.Where(constraint => constraint.ShadowPrice != 0))
        {
            ShiftFactors(constraint.Key, Cutoff, factors, constraint.MakeUpFactor);
            TensorPrimitives.MultiplyAdd(factors, -constraint.ShadowPrice, lmps, lmps);
        }

        return lmps;
    }

    private void ReferToEachIsland(double[] response, Span<double> factors)
    {
        var atReference = new double[isLive.Length];
        for (var bus = 0; bus < response.Length; bus++)
        {
            atReference[islandOf[bus]] += response[bus] * weights[bus];
        }

        for (var bus = 0; bus < response.Length; bus++)
        {
            factors[bus] = response[bus] - atReference[islandOf[bus]];
        }
    }
}
