using Google.OrTools.LinearSolver;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Tests.Network;

/// <summary>
/// The least cost of a connected grid with flat offers, by one linear programme that has bus angles of its own for
/// every outage. It uses no shift factor and none of the engine's code.
/// </summary>
internal sealed class OutageOracle : IDisposable
{
    public const double Cap = 500;
    public const double Shortage = 3000;
    public const double Surplus = 250;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Dictionary<(int Branch, int Direction, bool AfterOutage), Variable> violations = [];
    private readonly MarketCase grid;
    private readonly Variable[] outputs;
    private readonly Variable[] dcFlows;
    private readonly LinearExpr[] served;

    private OutageOracle(MarketCase grid)
    {
        this.grid = grid;
        outputs = [.. grid.Resources.Select(unit => Column(unit.LslMw, unit.HslMw, unit.Offer!.Points[0].Price))];
        dcFlows = [.. grid.DcLines.Select(line => Column(line.MinMw, line.MaxMw, 0))];
        var unserved = Column(0, 1e6, Shortage) - Column(0, 1e6, Surplus);
        var total = grid.Buses.Sum(bus => bus.LoadMw);
        served = [.. grid.Buses.Select(bus => bus.LoadMw - bus.FixedInjectionMw - (unserved * (bus.LoadMw / total)))];
    }

    /// <summary>$/h with penalties.</summary>
    public static double Cost(MarketCase grid, bool securesLostSupply)
    {
        using var oracle = new OutageOracle(grid);
        oracle.AddGrid(null, securesLostSupply);
        foreach (var contingency in grid.Contingencies)
        {
            oracle.AddGrid(contingency, securesLostSupply);
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, oracle.solver.Solve());
        return oracle.solver.Objective().Value();
    }

    public void Dispose() => solver.Dispose();

    private void AddGrid(Contingency? outage, bool securesLostSupply)
    {
        var closed = grid.Branches.Index().Where(entry => outage?.Branches.Contains(entry.Index) != true).ToList();
        var live = Survivors([.. closed.Select(entry => entry.Item)]);
        var losesSupply = outage?.Resources.Count > 0 || Enumerable.Range(0, grid.Buses.Count).Except(live).Any(IsUsed);
        if (losesSupply && !securesLostSupply)
        {
            return;
        }

        var net = live.ToDictionary(bus => bus, bus => -served[bus]);
        var rise = outage is null ? Column(0, 0, 0) : Column(-1e6, 1e6, 0);
        var left = grid
            .Resources.Index()
            .Where(unit => live.Contains(unit.Item.Bus) && outage?.Resources.Contains(unit.Index) != true)
            .ToList();
        foreach (var (r, unit) in left)
        {
            net[unit.Bus] += outputs[r] + (rise * unit.HslMw);
        }

        var hasLoad = live.Any(bus => grid.Buses[bus].LoadMw > 0);
        foreach (var bus in left.Count == 0 ? live : [])
        {
            net[bus] += rise * (hasLoad ? grid.Buses[bus].LoadMw : 1);
        }

        foreach (
            var (line, mw) in grid
                .DcLines.Zip(dcFlows)
                .Where(each => live.IsSupersetOf([each.First.From, each.First.To]))
        )
        {
            net[line.From] -= mw;
            net[line.To] += mw;
        }

        var angles = live.ToDictionary(bus => bus, bus => bus == live.Min() ? Column(0, 0, 0) : Column(-1e6, 1e6, 0));
        foreach (var (b, branch) in closed.Where(entry => live.Contains(entry.Item.From)))
        {
            var shift = double.DegreesToRadians(branch.ShiftDeg) * grid.BaseMva;
            var flow = (angles[branch.From] - angles[branch.To] - shift) / branch.ReactancePu;
            net[branch.From] -= flow;
            net[branch.To] += flow;
            if ((outage is null ? branch.NormalMw : branch.EmergencyMw ?? branch.NormalMw) is double limit)
            {
                solver.Add(flow - Violation(b, 1, outage is not null) <= limit);
                solver.Add(-flow - Violation(b, -1, outage is not null) <= limit);
            }
        }

        foreach (var balance in net.Values)
        {
            solver.Add(balance == 0);
        }
    }

    private bool IsUsed(int bus) =>
        grid.Buses[bus].LoadMw != 0
        || grid.Resources.Any(unit => unit.Bus == bus)
        || grid.DcLines.Any(line => line.From == bus || line.To == bus);

    private HashSet<int> Survivors(Branch[] closed)
    {
        int[] part = [.. Enumerable.Range(0, grid.Buses.Count)];
        foreach (var branch in closed)
        {
            part.AsSpan().Replace(part[branch.From], part[branch.To]);
        }

        return [.. Enumerable.Range(0, part.Length).GroupBy(bus => part[bus]).MaxBy(Rank)!];

        (bool, int, double) Rank(IEnumerable<int> buses) =>
            (
                grid.Resources.Any(unit => buses.Contains(unit.Bus)),
                buses.Count(),
                buses.Sum(bus => grid.Buses[bus].LoadMw)
            );
    }

    private Variable Violation(int branch, int direction, bool afterOutage) =>
        violations.TryGetValue((branch, direction, afterOutage), out var known)
            ? known
            : violations[(branch, direction, afterOutage)] = Column(0, 1e6, Cap);

    private Variable Column(double low, double high, double cost)
    {
        var column = solver.MakeNumVar(low, high, "");
        solver.Objective().SetCoefficient(column, cost);
        return column;
    }
}
