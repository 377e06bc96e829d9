namespace PricingDashboard.Engine.Analysis;

/// <summary>
/// Places a graph so that distance on the page follows the number of branches between buses (stress majorisation).
/// Each bus is held to its neighbours and to a few far-apart pivots only, so the work grows linearly with the grid.
/// </summary>
internal static class GraphLayout
{
    private const int MaxPivots = 60;

    /// <summary>Islands stand in rows, largest first, so a case without branches becomes a lattice.</summary>
    public static (double[] X, double[] Y) Place(int[][] neighbours)
    {
        var islands = Islands(neighbours)
            .OrderByDescending(island => island.Count)
            .Select(island => (Buses: island, At: PlaceIsland(island, neighbours)))
            .ToList();
        var rowWidth = 1.2 * Math.Sqrt(islands.Sum(island => (Span(island.At.X) + 1) * (Span(island.At.Y) + 1)));
        var x = new double[neighbours.Length];
        var y = new double[neighbours.Length];
        var left = 0.0;
        var top = 0.0;
        var rowHeight = 0.0;
        foreach (var (buses, at) in islands)
        {
            if (left > 0 && left + Span(at.X) > rowWidth)
            {
                left = 0;
                top = top - rowHeight - 1;
                rowHeight = 0;
            }

            var right = left - at.X.Min();
            var up = top - at.Y.Max();
            foreach (var (i, bus) in buses.Index())
            {
                x[bus] = at.X[i] + right;
                y[bus] = at.Y[i] + up;
            }

            left = left + Span(at.X) + 1;
            rowHeight = Math.Max(rowHeight, Span(at.Y));
        }

        return (x, y);
    }

    private static double Span(double[] values) => values.Max() - values.Min();

    private static IEnumerable<List<int>> Islands(int[][] neighbours)
    {
        var seen = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, neighbours.Length).Where(seen.Add))
        {
            List<int> island = [start];
            for (var i = 0; i < island.Count; i++)
            {
                island.AddRange(neighbours[island[i]].Where(seen.Add));
            }

            yield return island;
        }
    }

    private static (double[] X, double[] Y) PlaceIsland(List<int> buses, int[][] neighbours)
    {
        if (buses.Count == 1)
        {
            return ([0], [0]);
        }

        var positions = buses.Index().ToDictionary(bus => bus.Item, bus => bus.Index);
        int[][] graph = [.. buses.Select(bus => Array.ConvertAll(neighbours[bus], other => positions[other]))];
        var pivots = Pivots(graph);
        var random = new Random(1);
        double[] Start(int from, int to) =>
            [
                .. pivots[from % pivots.Count]
                    .Hops.Zip(pivots[to % pivots.Count].Hops, (a, b) => ((a - b) / 2.0) + random.NextDouble()),
            ];
        var x = Start(0, 1);
        var y = Start(2, 3);
        void Settle(IEnumerable<int> moving, int rounds, bool heldToNeighbours)
        {
            foreach (var bus in Enumerable.Repeat(moving, rounds).SelectMany(round => round))
            {
                Relax(bus, heldToNeighbours ? graph[bus] : [], pivots, x, y);
            }
        }

        // Coarse to fine: neighbours hold each other so tightly that they would keep whatever shape the whole began
        // with.
        Settle(pivots.Select(pivot => pivot.Bus), rounds: 200, heldToNeighbours: false);
        Settle(Enumerable.Range(0, graph.Length), rounds: 8, heldToNeighbours: false);
        Settle(Enumerable.Range(0, graph.Length), rounds: 10, heldToNeighbours: true);
        return (x, y);
    }

    private static void Relax(int bus, int[] neighbours, List<(int Bus, int[] Hops)> pivots, double[] x, double[] y)
    {
        var sumX = 0.0;
        var sumY = 0.0;
        var total = 0.0;
        void Pull(int other, double distance, double weight)
        {
            var dx = x[bus] - x[other];
            var dy = y[bus] - y[other];
            var stretch = distance / Math.Max(1e-9, Math.Sqrt((dx * dx) + (dy * dy)));
            sumX += weight * (x[other] + (dx * stretch));
            sumY += weight * (y[other] + (dy * stretch));
            total += weight;
        }

        foreach (var other in neighbours)
        {
            Pull(other, 1, 1);
        }

        // A pivot stands for the buses around it, but a near one for few of them.
        var share = (double)x.Length / pivots.Count;
        foreach (var (pivot, hops) in pivots)
        {
            var distance = hops[bus];
            if (distance > 0)
            {
                Pull(pivot, distance, Math.Min(share, distance) / ((double)distance * distance));
            }
        }

        x[bus] = sumX / total;
        y[bus] = sumY / total;
    }

    // Each is the bus farthest from those before it.
    private static List<(int Bus, int[] Hops)> Pivots(int[][] graph)
    {
        List<(int, int[])> pivots = [];
        var nearest = Hops(graph, 0);
        while (pivots.Count < Math.Min(MaxPivots, graph.Length))
        {
            var pivot = Array.IndexOf(nearest, nearest.Max());
            var hops = Hops(graph, pivot);
            nearest = pivots.Count == 0 ? hops : [.. nearest.Zip(hops, Math.Min)];
            pivots.Add((pivot, hops));
        }

        return pivots;
    }

    private static int[] Hops(int[][] graph, int start)
    {
        var hops = new int[graph.Length];
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var bus))
        {
            foreach (var other in graph[bus])
            {
                if (other != start && hops[other] == 0)
                {
                    hops[other] = hops[bus] + 1;
                    queue.Enqueue(other);
                }
            }
        }

        return hops;
    }
}
