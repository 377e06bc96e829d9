using System.Numerics.Tensors;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Network;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// Outages that lose supply or load. It works out for itself what each trips and who makes that up, solves the flows
/// afresh, and holds them to the current law on the grid that is really left.
/// </summary>
internal sealed class SupplyLossCheck(ScedStep step, ScedAnswer answer, List<string> faults)
{
    private readonly SecurityModel model = step.Network.Model;
    private readonly DcGrid grid = step.Network.Model.Grid;
    private readonly int[] islandOf = step.Network.Model.Grid.Topology.IslandOf;
    private readonly bool[] isDead = new bool[answer.Lmps.Length];
    private readonly double[] shares = new double[answer.Lmps.Length];

    /// <summary>What the outage trips on an island's live buses, with the MW that each was putting in.</summary>
    public IEnumerable<(int Feeder, int Bus, double Mw)> Tripped(SupplyLoss loss, int island)
    {
        var source = grid.Case;
        var tripped = model
            .Contingencies[loss.Contingency]
            .Resources.Distinct()
            .Select(r => (Feeder: r, source.Resources[r].Bus, Mw: step.Resources[r].Sign * answer.BasePoints[r]))
            .ToList();
        foreach (var (k, line) in source.DcLines.Index())
        {
            if (loss.CutsOff(line.From) || loss.CutsOff(line.To))
            {
                tripped.Add((source.FromEnd(k), line.From, -answer.DcLineFlows[k]));
                tripped.Add((source.ToEnd(k), line.To, answer.DcLineFlows[k]));
            }
        }

        return tripped.Where(each => islandOf[each.Bus] == island && !loss.CutsOff(each.Bus));
    }

    /// <summary>By bus, each one's share in making up the loss. Good until the next call.</summary>
    public double[] Shares(SupplyLoss loss, int island)
    {
        Array.Clear(isDead);
        Array.Clear(shares);
        Array.ForEach(loss.CutOff, bus => isDead[bus] = true);
        var lostUnits = model.Contingencies[loss.Contingency].Resources;
        for (var r = 0; r < step.Resources.Count && model.Rule == OutageRule.LostSupply; r++)
        {
            var unit = step.Resources[r];
            if (unit is { Curve: not null, Sign: > 0 } && IsLeft(unit.Resource.Bus) && !lostUnits.Contains(r))
            {
                shares[unit.Resource.Bus] += Math.Max(0, unit.Resource.HslMw);
            }
        }

        ShareIfNobodyDoes(bus => Math.Max(0, step.Network.Loads[bus]));
        ShareIfNobodyDoes(_ => 1);
        TensorPrimitives.Divide(shares, TensorPrimitives.Sum<double>(shares), shares);
        return shares;

        bool IsLeft(int bus) => islandOf[bus] == island && !isDead[bus];

        void ShareIfNobodyDoes(Func<int, double> weightOf)
        {
            var count = TensorPrimitives.Sum<double>(shares) > 0 ? 0 : shares.Length;
            for (var bus = 0; bus < count; bus++)
            {
                shares[bus] = IsLeft(bus) ? weightOf(bus) : 0;
            }
        }
    }

    /// <summary>No branch is overloaded unnoticed after any of them.</summary>
    public void Run(double[] balancedInjections, FlowCheck.Accounted isAccounted)
    {
        var injections = new double[balancedInjections.Length];
        var angles = new double[balancedInjections.Length];
        foreach (var loss in grid.Case.Branches.Count == 0 ? [] : model.MovingLosses)
        {
            balancedInjections.CopyTo(injections, 0);
            foreach (var island in loss.Islands)
            {
                MakeUp(loss, island, injections);
            }

            injections.CopyTo(angles, 0);
            var flows = grid.Flows(angles);
            loss.Open(flows);
            Test(loss, flows, injections, isAccounted);
        }
    }

    private void MakeUp(SupplyLoss loss, int island, double[] injections)
    {
        var lostMw = 0.0;
        foreach (var bus in loss.CutOff.Where(bus => islandOf[bus] == island))
        {
            lostMw += injections[bus];
            injections[bus] = 0;
        }

        foreach (var (_, bus, mw) in Tripped(loss, island))
        {
            lostMw += mw;
            injections[bus] -= mw;
        }

        TensorPrimitives.MultiplyAdd(Shares(loss, island), lostMw, injections, injections);
    }

    private void Test(SupplyLoss loss, double[] flows, double[] injections, FlowCheck.Accounted isAccounted)
    {
        var contingency = model.Contingencies[loss.Contingency];
        foreach (var branch in contingency.Branches)
        {
            flows[branch] = 0;
        }

        var from = grid.Topology.From;
        var to = grid.Topology.To;
        var limits = grid.EmergencyMw;
        for (var branch = 0; branch < flows.Length; branch++)
        {
            var flow = flows[branch];
            injections[from[branch]] -= flow;
            injections[to[branch]] += flow;
            if (
                Math.Abs(flow) > limits[branch] + Mw
                && !loss.CutsOff(from[branch])
                && loss.Islands.Contains(islandOf[from[branch]])
                && !isAccounted(branch, Math.Sign(flow), afterOutage: true, Math.Abs(flow))
            )
            {
                faults.Add(
                    $"{grid.Case.Branches[branch].Id} carries {Math.Abs(flow)} MW "
                        + $"after {contingency.Id}, over its limit of {limits[branch]}"
                );
            }
        }

        if (!(Math.Abs(TensorPrimitives.MaxMagnitude<double>(injections)) <= Mw))
        {
            faults.Add($"the flows after {contingency.Id} do not balance at every bus");
        }
    }
}
