using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>Decides which outages that split the grid or lose a unit are secured. For one thread.</summary>
internal sealed class OutageSorter(DcGrid grid, OutageRule rule)
{
    private GridSplitter Splitter => field ??= new(grid);

    private Branch[] Shifters => field ??= [.. grid.Case.Branches.Where((_, branch) => grid.ShiftFlow[branch] != 0)];

    private HashSet<int> LoadedIslands =>
        field ??= [.. grid.Topology.IslandOf.Where((_, bus) => Splitter.Use.HasLoad[bus])];

    /// <summary>Null where the rule leaves it unsecured.</summary>
    public SupplyLoss? Secure(int index, Contingency contingency, int[] lost)
    {
        if (rule == OutageRule.LostSupply)
        {
            return new(grid, index, contingency, grid.Topology.Splits(lost) ? Splitter.Split(lost) : new([], lost));
        }

        if (
            rule == OutageRule.WholeGrid
            || contingency.Resources.Count > 0
            || (lost is [var bridge] && Splitter.HasUseOnBothSides(bridge))
        )
        {
            return null;
        }

        var split = Splitter.Split(lost);
        if (Array.Exists(split.CutOff, bus => Splitter.Use.IsUsed[bus]))
        {
            return null;
        }

        // These would drive a flow through buses that are left hanging: a bid, the reference of an island without
        // load, which is all of its buses, and a phase shifter in a loop.
        var isDriven =
            Array.Exists(split.CutOff, bus =>
                Splitter.Use.HasBid[bus] || !LoadedIslands.Contains(grid.Topology.IslandOf[bus])
            ) || Array.Exists(Shifters, branch => split.CutOff.Contains(branch.From));
        return new(grid, index, contingency, split) { MovesNoInjection = !isDriven };
    }
}
