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
internal sealed class NetworkCheck(ScedStep step, ScedAnswer answer, double[] injections, List<string> faults)
{
    private readonly IntervalNetwork network = step.Network;
    private readonly ClearingRules rules = step.Rules;
    private readonly DcGrid grid = step.Network.Model.Grid;
    private readonly int[] islandOf = step.Network.Model.Grid.Topology.IslandOf;
    private readonly Dictionary<int, double> premiums = [];
    private readonly double[] weights = new double[injections.Length];
    private readonly double[] factors = new double[injections.Length];

    private SupplyLossCheck Losses => field ??= new(step, answer, faults);

    public void Run()
    {
        var (_, prices, lmps, modelled) = answer;
        DcLineCheck.Run(grid.Case, answer, injections, faults);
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

        CheckPremiums();
        if (network.Model.MovingLosses.Count > 0)
        {
            Losses.Run(balanced, IsAccounted);
        }

        FlowCheck.Run(network.Model, balanced, faults, IsAccounted);

        bool IsAccounted(int branch, int direction, bool secured, double flow) =>
            flow <= tolerated.GetValueOrDefault((branch, direction, secured)) + Mw
            || double.IsNaN(rebuilt[grid.Topology.From[branch]])
            || (rules.CompetitiveOnly && !grid.Case.Branches[branch].Competitive);
    }

    private void CheckPremiums()
    {
        foreach (var feeder in premiums.Keys.Union(answer.Premiums.Keys))
        {
            var given = answer.Premiums.GetValueOrDefault(feeder);
            var due = premiums.GetValueOrDefault(feeder);
            if (!(Math.Abs(given - due) <= Price))
            {
                var bus = grid.Case.Buses[grid.Case.BusOfFeeder(feeder)].Id;
                faults.Add($"an own price at bus {bus} is {given} above its LMP, but the shadow prices give {due}");
            }
        }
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
        var tripped = (Flow: 0.0, TrueFlow: 0.0);
        if (network.Model.LossOf(key) is { } loss)
        {
            tripped = AfterLoss(key, loss, response.Factors, reported?.ShadowPrice ?? 0);
        }
        else
        {
            OntoReference(response.Factors);
        }

        foreach (var own in key.Listed ? grid.Case.Constraints[key.Element].ShiftFactors : [])
        {
            factors[own.Bus] += own.Value;
        }

        var trueFlow =
            key.Direction
            * (response.BaseFlowMw + tripped.TrueFlow + TensorPrimitives.Dot<double>(factors, injections));
        DropSmall(factors, network.Cutoff);
        var flow =
            key.Direction * (response.BaseFlowMw + tripped.Flow + TensorPrimitives.Dot<double>(factors, injections));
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

    /// <summary>
    /// Sets the factors, where what is lost acts through those who make it up. Takes the constraint's congestion off
    /// the own prices of what trips, and returns the from-to flow that tripping adds.
    /// </summary>
    private (double Flow, double TrueFlow) AfterLoss(
        ConstraintKey key,
        SupplyLoss loss,
        double[] response,
        double shadowPrice
    )
    {
        var island = islandOf[grid.Topology.From[key.Element]];
        var madeUp = TensorPrimitives.Dot<double>(Losses.Shares(loss, island), response);
        double[] after = [.. response];
        Array.ForEach(loss.CutOff, bus => after[bus] = islandOf[bus] == island ? madeUp : 0);
        OntoReference(after);
        var flow = 0.0;
        var trueFlow = 0.0;
        foreach (var (feeder, bus, mw) in Losses.Tripped(loss, island))
        {
            double[] pair = [madeUp - TensorPrimitives.Dot<double>(weights, after), factors[bus]];
            trueFlow += (pair[0] - pair[1]) * mw;
            DropSmall(pair, network.Cutoff);
            flow += (pair[0] - pair[1]) * mw;
            premiums[feeder] = premiums.GetValueOrDefault(feeder) - (key.Direction * shadowPrice * (pair[0] - pair[1]));
        }

        return (flow, trueFlow);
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
