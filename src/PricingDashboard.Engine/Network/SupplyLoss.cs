using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>Which listed outages are secured, beyond those that leave every bus and unit in place.</summary>
internal enum OutageRule
{
    /// <summary>None: the rule of <see cref="ContingencyScope.All"/>, and of the first revision.</summary>
    WholeGrid,

    /// <summary>Those that strand only empty buses.</summary>
    EmptyBuses,

    /// <summary>All.</summary>
    LostSupply,
}

/// <summary>What a secured contingency takes away besides branches: buses, units and DC lines.</summary>
internal sealed class SupplyLoss
{
    private readonly DcGrid grid;
    private readonly HashSet<int> cutOff;

    public SupplyLoss(DcGrid grid, int index, Contingency contingency, GridSplit split)
    {
        var source = grid.Case;
        this.grid = grid;
        cutOff = [.. split.CutOff];
        Contingency = index;
        CutOff = split.CutOff;
        Opened = split.Opened;
        var ends = source
            .DcLines.Index()
            .Where(line => CutsOff(line.Item.From) || CutsOff(line.Item.To))
            .SelectMany(line => new[] { source.FromEnd(line.Index), source.ToEnd(line.Index) });
        Tripped = [.. contingency.Resources.Union(ends).Where(feeder => !CutsOff(source.BusOfFeeder(feeder)))];
        var touched = CutOff
            .Concat(Tripped.Select(source.BusOfFeeder))
            .Concat(Opened.Select(branch => grid.Topology.From[branch]));
        Islands = [.. touched.Select(bus => grid.Topology.IslandOf[bus]).Distinct()];
    }

    public int Contingency { get; }
    public int[] CutOff { get; }

    /// <inheritdoc cref="GridSplit.Opened"/>
    public int[] Opened { get; }

    /// <summary>The <see cref="Feeders"/> that it trips at buses that stay live.</summary>
    public int[] Tripped { get; }

    /// <summary>Each makes up its own loss.</summary>
    public int[] Islands { get; }

    /// <summary>Whether its flows are just those of opening branches, so that the outage factors screen it.</summary>
    public bool MovesNoInjection { get; init; }

    private double[][] Compensation =>
        field ??= OutageFactors.Compensation([
            .. Opened.Select(branch => Array.ConvertAll(Opened, other => Across(other, branch))),
        ]);

    public bool CutsOff(int bus) => cutOff.Contains(bus);

    public bool Loses(int resource) =>
        CutsOff(grid.Case.Resources[resource].Bus) || Array.IndexOf(Tripped, resource) >= 0;

    /// <summary>Turns the flows of the whole grid into those with its branches open, whose own mean nothing.</summary>
    public void Open(double[] flows)
    {
        if (Opened.Length == 0)
        {
            return;
        }

        var transfers = Array.ConvertAll(Compensation, row => row.Select((share, k) => share * flows[Opened[k]]).Sum());
        foreach (var (branch, mw) in Opened.Zip(transfers))
        {
            grid.Inject(grid.Topology.From[branch], mw, flows);
            grid.Inject(grid.Topology.To[branch], -mw, flows);
        }
    }

    private double Across(int ends, int branch) =>
        grid.FlowsPerMw(grid.Topology.From[ends])[branch] - grid.FlowsPerMw(grid.Topology.To[ends])[branch];
}
