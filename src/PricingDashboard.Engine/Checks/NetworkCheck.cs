using System.Numerics;
using System.Numerics.Tensors;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// The optimality conditions of power balance and of the transmission constraints, given what resources inject at each
/// bus.
/// </summary>
internal sealed class NetworkCheck(
    IntervalNetwork network,
    ClearingRules rules,
    double[] injections,
    List<string> faults
)
{
    private readonly DcGrid grid = network.Model.Grid;
    private readonly int[] islandOf = network.Model.Grid.Topology.IslandOf;
    private readonly double[] weights = new double[injections.Length];
    private readonly double[] factors = new double[injections.Length];

    public void Run(ScedPrices prices, double[] lmps, IReadOnlyList<ConstraintKey> modelled)
    {
        var rebuilt = new double[lmps.Length];
        var balanced = CheckBalance(prices, rebuilt);
        var reported = prices.Constraints.ToDictionary(constraint => constraint.Key);
        var listed = grid
            .Case.Constraints.Index()
            .Where(c => c.Item.Competitive || !rules.CompetitiveOnly)
            .Select(c => new ConstraintKey(c.Index, null, 1, true));
        var tolerated = new Dictionary<(int Branch, int Direction, bool Secured), double>();
        foreach (
            var element in modelled
                .Union(reported.Keys)
                .Union(listed)
                .GroupBy(key => (key.Element, key.Direction, Secured: key.Contingency is not null, key.Listed))
        )
        {
            var rows = element.Select(key => Evaluate(key, reported.GetValueOrDefault(key), rebuilt)).ToList();
            CheckCap(element.First(), rows);
            if (!element.Key.Listed)
            {
                // Its cap, or the cutoff, lets a modelled constraint run over; no other contingency of that branch may
                // be worse.
                tolerated[(element.Key.Element, element.Key.Direction, element.Key.Secured)] = rows.Max(row =>
                    row.TrueFlow
                );
            }
        }

        for (var bus = 0; bus < lmps.Length; bus++)
        {
            if (double.IsNaN(rebuilt[bus]) ? !double.IsNaN(lmps[bus]) : !(Math.Abs(rebuilt[bus] - lmps[bus]) <= Price))
            {
                faults.Add(
                    $"bus {grid.Case.Buses[bus].Id} has LMP {lmps[bus]}, "
                        + $"but lambda and the shadow prices give {rebuilt[bus]}"
                );
            }
        }

        FlowCheck.Run(network.Model, balanced, faults, (branch, direction, secured, flow) =>
            flow <= tolerated.GetValueOrDefault((branch, direction, secured)) + Mw
            || double.IsNaN(rebuilt[grid.Topology.From[branch]])
            || (rules.CompetitiveOnly && !grid.Case.Branches[branch].Competitive)
        );
    }

    /// <summary>
    /// Takes load off the injections, starts each LMP at its lambda, and returns the injections with any mismatch
    /// spread over load.
    /// </summary>
    private double[] CheckBalance(ScedPrices prices, double[] lmps)
    {
        var count = grid.Topology.IslandCount;
        var lambdas = Enumerable.Repeat(double.NaN, count).ToArray();
        var net = new double[count];
        var load = new double[count];
        var buses = new double[count];
        prices.Islands.ToList().ForEach(island => lambdas[island.Island] = island.Lambda);
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            var island = islandOf[bus];
            lmps[bus] = grid.IsInService[bus] ? lambdas[island] : double.NaN;
            injections[bus] += double.IsNaN(lmps[bus]) ? 0 : grid.TieInjections[bus] - network.Loads[bus];
            weights[bus] = network.Loads[bus] > 0 ? network.Loads[bus] : 0;
            net[island] = net[island] + injections[bus];
            load[island] = load[island] + weights[bus];
            buses[island] = buses[island] + 1;
        }

        var balanced = new double[lmps.Length];
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            var island = islandOf[bus];
            weights[bus] = load[island] > 0 ? weights[bus] / load[island] : 1 / buses[island];
            balanced[bus] = injections[bus] - (weights[bus] * net[island]);
        }

        foreach (var island in prices.Islands)
        {
            var shortage = island.UnderGenerationMw - island.OverGenerationMw;
            if (!(Math.Abs(net[island.Island] + shortage) <= Mw))
            {
                faults.Add($"power balance is off by {net[island.Island] + shortage} MW");
            }

            if (!(island.Lambda >= Penalty(shortage - Mw) - Price && island.Lambda <= Penalty(shortage + Mw) + Price))
            {
                faults.Add($"lambda {island.Lambda} is off the penalty curve at a shortage of {shortage} MW");
            }
        }

        return balanced;
    }

    private double Penalty(double shortage) =>
        shortage < 0
            ? rules.PowerBalance.OverGenerationPrice
            : (
                rules.PowerBalance.UnderGeneration.FirstOrDefault(step => shortage <= step.UpToMw)
                ?? rules.PowerBalance.UnderGeneration[^1]
            ).Price;

    /// <summary>Finds a constraint's flow, and takes its congestion off the LMPs.</summary>
    private Evaluated Evaluate(ConstraintKey key, ConstraintResult? reported, double[] lmps)
    {
        var response = network.Model.ResponseOf(key);
        FlowCheck.Prove(network.Model, key, response, faults);
        OntoReference(response.Factors);
        foreach (var own in key.Listed ? grid.Case.Constraints[key.Element].ShiftFactors : [])
        {
            factors[own.Bus] += own.Value;
        }

        var trueFlow = key.Direction * (response.BaseFlowMw + TensorPrimitives.Dot<double>(factors, injections));
        DropSmall(factors, network.Cutoff);
        var flow = key.Direction * (response.BaseFlowMw + TensorPrimitives.Dot<double>(factors, injections));
        if (reported is not null)
        {
            TensorPrimitives.MultiplyAdd(factors, -key.Direction * reported.ShadowPrice, lmps, lmps);
            if (!(Math.Abs(reported.FlowMw - flow) <= Mw))
            {
                faults.Add($"{network.Model.Describe(key).Id} is reported at {reported.FlowMw} MW but carries {flow}");
            }
        }

        return new(flow, trueFlow, reported?.ShadowPrice ?? 0);
    }

    private void OntoReference(double[] response)
    {
        if (grid.Topology.IslandCount == 1)
        {
            TensorPrimitives.Add(response, -TensorPrimitives.Dot<double>(weights, response), factors);
            return;
        }

        var means = new double[grid.Topology.IslandCount];
        for (var bus = 0; bus < factors.Length; bus++)
        {
            means[islandOf[bus]] += weights[bus] * response[bus];
        }

        for (var bus = 0; bus < factors.Length; bus++)
        {
            factors[bus] = response[bus] - means[islandOf[bus]];
        }
    }

    private static void DropSmall(Span<double> values, double cutoff)
    {
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
        {
            var some = new Vector<double>(values);
            (some & Vector.GreaterThanOrEqual<double>(Vector.Abs(some), new(cutoff))).CopyTo(values);
        }

        foreach (ref var value in values)
        {
            value = Math.Abs(value) >= cutoff ? value : 0;
        }
    }

    /// <summary>
    /// Only the worst rows of an element are priced, their prices stay within its cap, and it runs over only at that
    /// cap.
    /// </summary>
    private void CheckCap(ConstraintKey key, List<Evaluated> rows)
    {
        var limit = network.Model.LimitOf(key);
        var cap = rules.CapOf(key);
        var total = rows.Sum(row => row.ShadowPrice);
        var worst = Math.Max(limit, rows.Max(row => row.Flow));
        if (!rows.All(row => row.ShadowPrice >= 0 && (row.ShadowPrice <= Price || row.Flow >= worst - Mw)))
        {
            faults.Add($"{network.Model.Describe(key).Id} has a shadow price where it does not bind");
        }

        if (!(total <= cap + Price && (worst <= limit + Mw || total >= cap - Price)))
        {
            faults.Add(
                $"{network.Model.Describe(key).Id} is over by {worst - limit} "
                    + $"MW at a shadow price of {total}, with a cap of {cap}"
            );
        }
    }

    private readonly record struct Evaluated(double Flow, double TrueFlow, double ShadowPrice);
}
