using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>Finds the bus, load zone or hub that a bid names. Make it only once the buses are read.</summary>
internal sealed class BidPlaceReader(Catalog<Bus> buses)
{
    private const int MaxPointsNamed = 12;

    private readonly Dictionary<string, BidPoint> used = [];

    /// <summary>The zones and hubs that bids have named.</summary>
    public IReadOnlyList<BidPoint> Points => [.. used.Values.OrderBy(point => point.Name, StringComparer.Ordinal)];

    private SettlementPoints Known => field ??= new(new() { Buses = buses.Items });

    private List<SettlementPoint> Groups => field ??= [.. Known.All.Where(point => point.Kind != PointKind.Bus)];

    /// <summary>A bus wins over a zone or hub of its name. Null where it is blank, or unknown and reported.</summary>
    public (int Bus, string? Point)? Refer(Field cell)
    {
        if (cell.Required().Text() is not { } name)
        {
            return null;
        }

        if (buses.Knows(name) || buses.Incomplete || Groups.Count == 0)
        {
            return buses.Refer(cell) is int bus ? (bus, null) : null;
        }

        if ((used.GetValueOrDefault(name) ?? Find(name)) is not { } point)
        {
            var named = string.Join(", ", Groups.Take(MaxPointsNamed).Select(group => group.Name));
            var others = Groups.Count > MaxPointsNamed ? " and others" : "";
            cell.Refuse($"is not a bus of this case, nor one of its load zones and hubs: {named}{others}");
            return null;
        }

        used[point.Name] = point;
        return (point.Parts[0][0], point.Name);
    }

    private BidPoint? Find(string name)
    {
        // A zone and a hub may differ only in case, and then only the exact name will do.
        var alike = Groups.FindAll(group => group.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if ((alike is [var only] ? only : alike.Find(group => group.Name == name)) is not { } point)
        {
            return null;
        }

        var parts = Known.BusesOf(point.Name).GroupBy(bus => point.Kind == PointKind.Zone ? null : buses[bus].Hub);
        return new(point.Name, [.. parts.Select(part => part.ToArray())], point.Kind == PointKind.Zone);
    }
}
