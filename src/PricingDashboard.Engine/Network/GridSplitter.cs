namespace PricingDashboard.Engine.Network;

/// <summary>What an outage that splits an island leaves of it.</summary>
/// <param name="CutOff">The buses that go dead.</param>
/// <param name="Opened">
/// The lost branches, less one for each part that is cut off. Left hanging by that one, a part with nothing injected
/// carries nothing, so the other flows are those of the real outage and the grid's factors still serve.
/// </param>
internal sealed record GridSplit(int[] CutOff, int[] Opened);

/// <summary>Finds the parts into which outages split a grid. For one thread.</summary>
internal sealed class GridSplitter(DcGrid grid)
{
    private readonly Topology topology = grid.Topology;
    private readonly int[] partOf = new int[grid.BusCount];
    private int parts;

    public BusUse Use => grid.Use;

    /// <summary>A quick answer for most radial branches, which spares a walk over the whole island.</summary>
    public bool HasUseOnBothSides(int bridge) =>
        Walk(topology.From[bridge], [bridge]).Any(bus => Use.IsUsed[bus])
        && Walk(topology.To[bridge], [bridge]).Any(bus => Use.IsUsed[bus]);

    public GridSplit Split(int[] lost)
    {
        var before = parts;
        var found = new List<int[]>();
        foreach (var end in lost.SelectMany(branch => new[] { topology.From[branch], topology.To[branch] }))
        {
            if (partOf[end] <= before)
            {
                found.Add([.. Walk(end, lost)]);
            }
        }

        var cutOff = found
            .GroupBy(part => topology.IslandOf[part[0]])
            .SelectMany(island => island.OrderByDescending(Rank).Skip(1))
            .SelectMany(part => part);
        return new([.. cutOff], Opened(lost, before));
    }

    /// <summary>The part that lives on has generation, then anything at all, then is the largest.</summary>
    private (bool, bool, (int, double, double, double)) Rank(int[] part) =>
        (
            Array.Exists(part, bus => Use.CapacityMw[bus] > 0),
            Array.Exists(part, bus => Use.IsUsed[bus]),
            Use.SizeOf(part)
        );

    private int[] Opened(int[] lost, int before)
    {
        int[] joinedTo = [.. Enumerable.Range(0, parts - before + 1)];
        var opened = new List<int>();
        foreach (var branch in lost)
        {
            var from = joinedTo[partOf[topology.From[branch]] - before];
            var to = joinedTo[partOf[topology.To[branch]] - before];
            if (from == to)
            {
                opened.Add(branch);
            }

            joinedTo.AsSpan().Replace(from, to);
        }

        return [.. opened];
    }

    /// <summary>The buses that can be reached, nearest first. Each is marked with a new part's number.</summary>
    private IEnumerable<int> Walk(int start, int[] lost)
    {
        var part = ++parts;
        var queue = new Queue<int>([start]);
        partOf[start] = part;
        while (queue.TryDequeue(out var bus))
        {
            yield return bus;
            foreach (var link in topology.LinksOf(bus))
            {
                if (partOf[link.Bus] != part && Array.IndexOf(lost, link.Branch) < 0)
                {
                    partOf[link.Bus] = part;
                    queue.Enqueue(link.Bus);
                }
            }
        }
    }
}
