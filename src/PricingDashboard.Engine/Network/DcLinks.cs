using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>How DC lines join islands.</summary>
internal static class DcLinks
{
    /// <summary>These supplied islands, and those that DC lines can feed from them.</summary>
    public static HashSet<int> Reach(DcGrid grid, IEnumerable<int> supplied)
    {
        var islandOf = grid.Topology.IslandOf;
        var live = supplied.Concat(grid.FedIslands).ToHashSet();
        var lines = grid.Case.DcLines.Where(line => grid.IsInService[line.From] && grid.IsInService[line.To]);
        var known = 0;
        while (known < live.Count)
        {
            known = live.Count;
            foreach (var line in lines)
            {
                if (line.MaxMw > 0 && live.Contains(islandOf[line.From]))
                {
                    live.Add(islandOf[line.To]);
                }

                if (line.MinMw < 0 && live.Contains(islandOf[line.To]))
                {
                    live.Add(islandOf[line.From]);
                }
            }
        }

        return live;
    }

    /// <summary>A line with a dead end carries nothing, whatever its limits.</summary>
    public static bool Carries(this IntervalNetwork network, DcLine line) =>
        network.IsLive(line.From) && network.IsLive(line.To);
}
