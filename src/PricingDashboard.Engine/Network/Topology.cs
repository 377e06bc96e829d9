using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>The grid as a graph of closed branches: its islands, and which outages would split one.</summary>
internal sealed class Topology
{
    private readonly int[] firstLink;
    private readonly (int Bus, int Branch)[] links;
    private readonly bool[] isBridge;

    public Topology(MarketCase marketCase)
    {
        var buses = marketCase.Buses;
        var branches = marketCase.Branches;
        From = [.. branches.Select(branch => branch.From)];
        To = [.. branches.Select(branch => branch.To)];
        IsClosed =
        [
            .. branches.Select(b => b.InService && b.From != b.To && buses[b.From].InService && buses[b.To].InService),
        ];
        isBridge = new bool[branches.Count];
        firstLink = new int[buses.Count + 1];
        var closed = Enumerable.Range(0, branches.Count).Where(branch => IsClosed[branch]).ToArray();
        foreach (var branch in closed)
        {
            firstLink[From[branch]]++;
            firstLink[To[branch]]++;
        }

        for (var bus = 1; bus <= buses.Count; bus++)
        {
            firstLink[bus] += firstLink[bus - 1];
        }

        links = new (int, int)[2 * closed.Length];
        foreach (var branch in closed)
        {
            links[--firstLink[From[branch]]] = (To[branch], branch);
            links[--firstLink[To[branch]]] = (From[branch], branch);
        }

        IslandOf = new int[buses.Count];
        Roots = Explore();
        if (branches.Count == 0)
        {
            // As in ERCOT's own SCED, a case without branches is one island.
            Array.Clear(IslandOf);
        }

        IslandCount = branches.Count == 0 ? 1 : Roots.Count;
    }

    public int[] From { get; }
    public int[] To { get; }
    public bool[] IsClosed { get; }
    public int[] IslandOf { get; }
    public int IslandCount { get; }

    /// <summary>One bus of each connected part.</summary>
    public IReadOnlyList<int> Roots { get; }

    public ReadOnlySpan<(int Bus, int Branch)> LinksOf(int bus) => links.AsSpan(firstLink[bus]..firstLink[bus + 1]);

    /// <summary>Whether losing these closed branches together splits an island.</summary>
    public bool Splits(int[] lost) =>
        lost.Any(branch => isBridge[branch]) || (lost.Length > 1 && lost.Any(branch => !HasDetour(branch, lost)));

    private bool HasDetour(int branch, int[] lost)
    {
        var seen = new HashSet<int> { From[branch] };
        var queue = new Queue<int>(seen);
        while (queue.TryDequeue(out var bus) && !seen.Contains(To[branch]))
        {
            foreach (var link in LinksOf(bus))
            {
                if (!lost.Contains(link.Branch) && seen.Add(link.Bus))
                {
                    queue.Enqueue(link.Bus);
                }
            }
        }

        return seen.Contains(To[branch]);
    }

    /// <summary>
    /// Tarjan's search for bridges, on a stack of our own since a radial grid is as deep as it is large.
    /// </summary>
    private List<int> Explore()
    {
        var roots = new List<int>();
        var order = new int[IslandOf.Length];
        var lowest = new int[IslandOf.Length];
        var visited = 0;
        var next = firstLink.ToArray();
        var path = new Stack<(int Bus, int Via)>();
        for (var root = 0; root < order.Length; root++)
        {
            if (order[root] == 0)
            {
                roots.Add(root);
                Enter(root, -1);
            }

            while (path.TryPeek(out var at))
            {
                if (next[at.Bus] < firstLink[at.Bus + 1])
                {
                    var (bus, branch) = links[next[at.Bus]++];
                    if (order[bus] == 0)
                    {
                        Enter(bus, branch);
                    }
                    else if (branch != at.Via)
                    {
                        lowest[at.Bus] = Math.Min(lowest[at.Bus], order[bus]);
                    }

                    continue;
                }

                path.Pop();
                if (path.TryPeek(out var parent))
                {
                    lowest[parent.Bus] = Math.Min(lowest[parent.Bus], lowest[at.Bus]);
                    isBridge[at.Via] = lowest[at.Bus] > order[parent.Bus];
                }
            }
        }

        return roots;

        void Enter(int bus, int via)
        {
            order[bus] = lowest[bus] = ++visited;
            IslandOf[bus] = roots.Count - 1;
            path.Push((bus, via));
        }
    }
}
