using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Network;

/// <summary>Contingency analysis of the outages that move injections: each branch's worst overload after one.</summary>
internal sealed class SupplyLossScreen
{
    private const double ToleranceMw = OverloadScreen.ToleranceMw;

    private readonly IntervalNetwork network;
    private readonly DcGrid grid;
    private readonly double[] hsl;
    private readonly Func<int, double> feederMw;
    private readonly double[] injections;
    private readonly double[] flows;
    private readonly double[] after;
    private readonly double[] hslByBus;
    private readonly double[] hslByIsland;
    private readonly double[] hslFlows;
    private readonly Dictionary<(int Branch, int Direction), List<Overload>> worst = [];

    /// <param name="network">The interval's.</param>
    /// <param name="makeUp">The units on line.</param>
    /// <param name="injected">MW by bus.</param>
    /// <param name="feederMw">What a feeder puts into its bus.</param>
    public SupplyLossScreen(
        IntervalNetwork network,
        MakeUp makeUp,
        ReadOnlySpan<double> injected,
        Func<int, double> feederMw
    )
    {
        this.network = network;
        this.feederMw = feederMw;
        grid = network.Model.Grid;
        hsl = makeUp.Hsl;
        injections = network.Balanced(injected);
        flows = network.Flows(injected);
        after = new double[flows.Length];
        hslByBus = new double[grid.BusCount];
        hslByIsland = new double[grid.Topology.IslandCount];
        foreach (var (unit, mw) in grid.Case.Resources.Zip(hsl))
        {
            hslByBus[unit.Bus] += mw;
            hslByIsland[network.IslandOf(unit.Bus)] += mw;
        }

        hslFlows = grid.FlowsAdded([.. hslByBus]);
    }

    public IEnumerable<Overload> Find()
    {
        foreach (var loss in network.Model.MovingLosses)
        {
            foreach (var island in loss.Islands)
            {
                MoveInjections(loss, island);
                loss.Open(after);
                KeepWorst(loss, island);
            }
        }

        return worst.Values.SelectMany(equals => equals);
    }

    private void MoveInjections(SupplyLoss loss, int island)
    {
        var lost = loss
            .CutOff.Select(bus => (Bus: bus, Mw: injections[bus], Hsl: hslByBus[bus]))
            .Concat(
                loss.Tripped.Select(feeder =>
                    (Bus: grid.Case.BusOfFeeder(feeder), Mw: feederMw(feeder), Hsl: hsl.ElementAtOrDefault(feeder))
                )
            )
            .Where(part => network.IslandOf(part.Bus) == island)
            .ToList();
        var lostMw = lost.Sum(part => part.Mw);
        var hslLeft = hslByIsland[island] - lost.Sum(part => part.Hsl);
        var perHsl = hslLeft > ToleranceMw ? lostMw / hslLeft : 0;

        // Every unit rises by its share, and then the lost ones give up that share with their output.
        TensorPrimitives.MultiplyAdd(hslFlows, perHsl, flows, after);
        foreach (var part in lost)
        {
            grid.Inject(part.Bus, -part.Mw - (perHsl * part.Hsl), after);
        }

        if (perHsl == 0 && lostMw != 0)
        {
            TensorPrimitives.MultiplyAdd(grid.FlowsAdded(network.LoadShares(loss, island)), lostMw, after, after);
        }
    }

    private void KeepWorst(SupplyLoss loss, int island)
    {
        var limits = grid.EmergencyMw;
        var from = grid.Topology.From;
        Array.ForEach(loss.Opened, branch => after[branch] = 0);
        for (var branch = 0; branch < after.Length; branch++)
        {
            if (
                Math.Abs(after[branch]) > limits[branch] + ToleranceMw
                && network.IslandOf(from[branch]) == island
                && !loss.CutsOff(from[branch])
            )
            {
                Keep(branch, loss);
            }
        }
    }

    /// <summary>Outages that move the branch equally are all kept, so that equal units get equal prices.</summary>
    private void Keep(int branch, SupplyLoss loss)
    {
        var direction = Math.Sign(after[branch]);
        var flow = Math.Abs(after[branch]);
        var isMoved = Math.Abs(after[branch] - flows[branch]) > ToleranceMw;
        var overload = new Overload(new(branch, loss.Contingency, direction), flow, grid.EmergencyMw[branch])
        {
            // An outage that loses nothing now would take half the base case's price, and which one hangs on row order.
            IsAsBaseCase = !isMoved,
        };
        if (!worst.TryGetValue((branch, direction), out var equals) || flow > equals[0].FlowMw + ToleranceMw)
        {
            worst[(branch, direction)] = [overload];
        }
        else if (isMoved && flow > equals[0].FlowMw - ToleranceMw)
        {
            equals.Add(overload);
        }
    }
}
