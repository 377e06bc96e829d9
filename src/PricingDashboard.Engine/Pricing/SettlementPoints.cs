using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Settlement;

public enum PointKind
{
    Bus,
    Zone,
    Hub,
    HubAverage,
}

/// <summary>A place with a settlement price. No two in a case share a name.</summary>
public sealed record SettlementPoint(string Name, PointKind Kind);

/// <summary>A case's buses, then its load zones, hubs and hub average.</summary>
public sealed class SettlementPoints
{
    private const string HubAverageName = "HB_HUBAVG";
    private static readonly string[] AveragedHubs = ["NORTH", "SOUTH", "HOUSTON", "WEST"];

    private readonly List<SettlementPoint> all;
    private readonly int[][] zones;
    private readonly int[][] hubs;
    private readonly int[] averaged;

    public SettlementPoints(MarketCase marketCase)
    {
        var buses = marketCase.Buses;
        all = [.. buses.Select(bus => new SettlementPoint(bus.Id, PointKind.Bus))];
        var namesZones = buses.Any(bus => bus.Zone is not null);
        zones = AddGroups(buses, bus => namesZones ? bus.Zone : bus.Area, PointKind.Zone, "LZ_");
        hubs = AddGroups(buses, bus => bus.Hub, PointKind.Hub, "HB_");

        int[] everyHub = [.. Enumerable.Range(buses.Count + zones.Length, hubs.Length)];
        int[] four =
        [
            .. everyHub.Where(hub =>
                AveragedHubs.Contains(all[hub].Name.Split('_')[^1], StringComparer.OrdinalIgnoreCase)
            ),
        ];
        averaged = four.Length == AveragedHubs.Length ? four : everyHub;
        if (hubs.Length > 0)
        {
            HubAverage = all.Count;
            AddPoints([HubAverageName], PointKind.HubAverage, "HB_");
        }

        var zoneOf = new int?[buses.Count];
        foreach (var (zone, members) in zones.Index())
        {
            Array.ForEach(members, bus => zoneOf[bus] = zone);
        }

        ZoneOf = zoneOf;
        Zones = all.GetRange(buses.Count, zones.Length);
    }

    public IReadOnlyList<SettlementPoint> All => all;

    public IReadOnlyList<SettlementPoint> Zones { get; }

    /// <summary>By bus, a position in <see cref="Zones"/>.</summary>
    public IReadOnlyList<int?> ZoneOf { get; }

    /// <summary>A position in <see cref="All"/>; null in a case without hubs.</summary>
    public int? HubAverage { get; }

    /// <summary>The buses whose LMPs make a zone's, a hub's or the hub average. None for any other name.</summary>
    public int[] BusesOf(string? name)
    {
        var firstHub = ZoneOf.Count + zones.Length;
        return all.FindIndex(ZoneOf.Count, point => point.Name == name) switch
        {
            < 0 => [],
            var at when at == HubAverage => [.. averaged.SelectMany(hub => hubs[hub - firstHub])],
            var at => [.. at < firstHub ? zones[at - ZoneOf.Count] : hubs[at - firstHub]],
        };
    }

    /// <summary>Writes one SCED run's LMP at every point, from its LMPs and loads by bus.</summary>
    public void Fill(double[] lmps, double[] loads, double[] points)
    {
        lmps.CopyTo(points, 0);
        var next = lmps.Length;
        foreach (var zone in zones)
        {
            var weighted = Mean(zone, lmps, loads);
            points[next++] = double.IsNaN(weighted) ? Mean(zone, lmps, null) : weighted;
        }

        foreach (var hub in hubs)
        {
            points[next++] = Mean(hub, lmps, null);
        }

        if (HubAverage is int average)
        {
            points[average] = Mean(averaged, points, null);
        }
    }

    private static double Mean(int[] members, double[] prices, double[]? loads)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var member in members)
        {
            if (!double.IsNaN(prices[member]))
            {
                var weight = loads is null ? 1 : Math.Max(0, loads[member]);
                sum += weight * prices[member];
                total += weight;
            }
        }

        return sum / total;
    }

    private int[][] AddGroups(IReadOnlyList<Bus> buses, Func<Bus, string?> nameOf, PointKind kind, string prefix)
    {
        var groups = Enumerable
            .Range(0, buses.Count)
            .Where(bus => nameOf(buses[bus]) is not null)
            .GroupBy(bus => nameOf(buses[bus])!)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        AddPoints([.. groups.Select(group => group.Key)], kind, prefix);
        return [.. groups.Select(group => group.ToArray())];
    }

    // Area 1 must not pass for bus 1.
    private void AddPoints(string[] names, PointKind kind, string prefix)
    {
        var taken = all.Select(point => point.Name).ToHashSet();
        while (names.Any(taken.Contains))
        {
            names = [.. names.Select(name => prefix + name)];
        }

        all.AddRange(names.Select(name => new SettlementPoint(name, kind)));
    }
}
