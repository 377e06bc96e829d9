namespace PricingDashboard.Samples.Texas;

internal sealed record Bus(int Index, Town Town, int Kv)
{
    public string Id => $"{Town.Code}_{Kv}";

    /// <summary>A town's load hangs on its 138 kV bus, if it has one.</summary>
    public double LoadMw => Kv == Math.Min(Town.Kv, 138) ? Town.LoadMw : 0;
}

internal sealed record Branch(int Index, string Id, string Name, Bus From, Bus To, double ReactancePu)
{
    public bool IsTransformer => From.Kv != To.Kv;
}

/// <summary>The loss of one or both circuits between two buses.</summary>
internal sealed record Outage(string Id, Branch[] Branches);

/// <summary>A drawn 345 kV backbone over 138 and 69 kV meshes that join neighbouring towns.</summary>
internal sealed class Grid
{
    private const double LongestLocalLineMiles = 95;

    public Grid()
    {
        foreach (var town in Data.Towns)
        {
            BusAt(town, town.Kv);
        }

        foreach (var (from, to, circuits) in Data.Corridors)
        {
            AddLines(from, to, 345, circuits);
        }

        foreach (var (from, to) in Neighbours([.. Data.Towns.Where(town => town.Kv >= 138)]))
        {
            AddLines(from, to, 138, 1);
        }

        foreach (var town in Data.Towns.Where(town => town.Kv == 69))
        {
            AddLoop(town);
        }
    }

    public List<Bus> Buses { get; } = [];
    public List<Branch> Branches { get; } = [];
    public List<Outage> Outages { get; } = [];

    /// <summary>The town's bus at this voltage. A new one gets a transformer from the voltage above.</summary>
    public Bus BusAt(Town town, int kv)
    {
        if (Buses.Find(bus => bus.Town == town && bus.Kv == kv) is { } known)
        {
            return known;
        }

        var above = kv < town.Kv ? BusAt(town, kv == 69 ? 138 : 345) : null;
        var added = new Bus(Buses.Count, town, kv);
        Buses.Add(added);
        if (above is not null)
        {
            AddTransformers(above, added);
        }

        return added;
    }

    /// <summary>The branches across a region's border, with weight +1 where from-to leaves it.</summary>
    public IEnumerable<(Branch Branch, int Weight)> Border(Func<Town, bool> inside) =>
        Branches
            .Where(branch => inside(branch.From.Town) != inside(branch.To.Town))
            .Select(branch => (branch, inside(branch.From.Town) ? 1 : -1));

    /// <summary>
    /// The Gabriel graph: two towns are joined unless a third lies in the circle between them. Its lines never cross.
    /// </summary>
    private static IEnumerable<(Town, Town)> Neighbours(Town[] towns) =>
        from i in Enumerable.Range(0, towns.Length)
        from b in towns.Skip(i + 1)
        let a = towns[i]
        let miles = a.MilesTo(b)
        where
            miles < LongestLocalLineMiles
            && !towns.Any(c => c != a && c != b && double.Hypot(a.MilesTo(c), b.MilesTo(c)) < miles)
        select (a, b);

    /// <summary>Feeds a small town from its nearest neighbour and from the nearest one on its other side.</summary>
    private void AddLoop(Town town)
    {
        var others = Data.Towns.Where(other => other != town).OrderBy(town.MilesTo).Take(5).ToList();
        var second = others.Skip(1).FirstOrDefault(other => other.MilesTo(others[0]) > other.MilesTo(town), others[1]);
        foreach (var other in new[] { others[0], second })
        {
            if (!Branches.Any(branch => branch.From.Town == town && branch.To.Town == other))
            {
                AddLines(other, town, 69, 1);
            }
        }
    }

    private void AddTransformers(Bus high, Bus low)
    {
        var (banks, reactance) =
            low.Kv == 69 ? (1, 0.08) : ((int)Math.Ceiling(low.LoadMw / 700), 0.02 / Math.Ceiling(low.LoadMw / 400));
        for (var bank = 1; bank <= banks; bank++)
        {
            var suffix = banks > 1 ? $"_{bank}" : "";
            var words = banks > 1 ? $" {bank}" : "";
            var name = $"{low.Town.Name} {high.Kv}/{low.Kv} kV transformer{words}";
            Branches.Add(new(Branches.Count, $"{low.Town.Code}_T{low.Kv}{suffix}", name, high, low, banks * reactance));
        }
    }

    private void AddLines(Town from, Town to, int kv, int circuits)
    {
        var perMile = kv switch
        {
            345 => 0.0005,
            138 => 0.0038,
            _ => 0.015,
        };
        var start = BusAt(from, kv);
        var end = BusAt(to, kv);
        var id = $"{from.Code}-{to.Code}_{kv}";
        for (var circuit = 1; circuit <= circuits; circuit++)
        {
            var suffix = circuits > 1 ? $"_{circuit}" : "";
            var words = circuits > 1 ? $" circuit {circuit}" : "";
            Branches.Add(
                new(
                    Branches.Count,
                    id + suffix,
                    $"{from.Name} - {to.Name} {kv} kV{words}",
                    start,
                    end,
                    perMile * (from.MilesTo(to) + 3)
                )
            );
        }

        if (kv == 345)
        {
            // Circuits on one tower fall together, and that outage covers the loss of either.
            Outages.Add(
                new($"{(circuits > 1 ? "DBL" : "SGL")}_{from.Code}-{to.Code}", [.. Branches.TakeLast(circuits)])
            );
        }
    }
}
