using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Analysis;

/// <summary>
/// Where each bus is drawn: by longitude and latitude if most buses have them, else from the graph. No two share a
/// place.
/// </summary>
public sealed record GridLayout(double[] X, double[] Y, bool IsGeographic)
{
    /// <summary>How many buses of a geographic layout have no coordinates, and stand beside a neighbour.</summary>
    public int GuessedCount { get; init; }

    public static GridLayout Of(MarketCase marketCase)
    {
        var buses = marketCase.Buses;
        var neighbours = Neighbours(marketCase);
        int[] located =
        [
            .. Enumerable.Range(0, buses.Count).Where(bus => buses[bus] is { Latitude: not null, Longitude: not null }),
        ];
        if (located.Length == 0 || located.Length * 2 < buses.Count)
        {
            var (across, up) = GraphLayout.Place(neighbours);

            // Buses with the same neighbours settle on almost the same spot. Rounding makes it the same, so that they
            // fan out too.
            across = Array.ConvertAll(across, at => Math.Round(at, 1));
            up = Array.ConvertAll(up, at => Math.Round(at, 1));
            Separate(across, up, spacing: 0.13);
            return new(across, up, IsGeographic: false);
        }

        var x = new double[buses.Count];
        var y = new double[buses.Count];
        var nearest = Nearest(neighbours, located);
        var corner = (
            located.Min(bus => buses[bus].Longitude.GetValueOrDefault()),
            located.Min(bus => buses[bus].Latitude.GetValueOrDefault())
        );
        for (var bus = 0; bus < buses.Count; bus++)
        {
            (x[bus], y[bus]) =
                nearest[bus] is int anchor && buses[anchor] is { Longitude: { } east, Latitude: { } north }
                    ? (east, north)
                    : corner;
        }

        Separate(x, y, spacing: Math.Max(1e-3, 0.002 * Math.Max(x.Max() - x.Min(), y.Max() - y.Min())));
        return new(x, y, IsGeographic: true) { GuessedCount = buses.Count - located.Length };
    }

    private static int[][] Neighbours(MarketCase marketCase)
    {
        var ends = marketCase
            .Branches.Where(branch => branch.From != branch.To)
            .SelectMany(branch => new[] { (branch.From, branch.To), (From: branch.To, To: branch.From) })
            .Distinct()
            .ToLookup(end => end.From, end => end.To);
        return [.. Enumerable.Range(0, marketCase.Buses.Count).Select(bus => ends[bus].ToArray())];
    }

    private static int?[] Nearest(int[][] neighbours, int[] located)
    {
        var nearest = new int?[neighbours.Length];
        var queue = new Queue<(int Bus, int Anchor)>(located.Select(bus => (bus, bus)));
        while (queue.TryDequeue(out var next))
        {
            if (nearest[next.Bus] is null)
            {
                nearest[next.Bus] = next.Anchor;
                Array.ForEach(neighbours[next.Bus], bus => queue.Enqueue((bus, next.Anchor)));
            }
        }

        return nearest;
    }

    // The buses of one substation fan out like a sunflower's seeds, so that zooming in reaches each.
    private static void Separate(double[] x, double[] y, double spacing)
    {
        const double GoldenAngle = 2.399963229728653;
        var taken = new Dictionary<(double, double), int>();
        for (var bus = 0; bus < x.Length; bus++)
        {
            var before = taken.GetValueOrDefault((x[bus], y[bus]));
            taken[(x[bus], y[bus])] = before + 1;
            x[bus] += spacing * Math.Sqrt(before) * Math.Cos(before * GoldenAngle);
            y[bus] += spacing * Math.Sqrt(before) * Math.Sin(before * GoldenAngle);
        }
    }
}
