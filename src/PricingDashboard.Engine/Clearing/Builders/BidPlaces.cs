using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// Where one hour's bids meet the grid. A zone or hub is weighted as its settlement price is, so a bid clears against
/// the price that it pays.
/// </summary>
/// <param name="offers">The case's.</param>
/// <param name="loads">By bus.</param>
/// <param name="isLive">By bus.</param>
internal sealed class BidPlaces(DayAheadOffers offers, double[] loads, Func<int, bool> isLive)
{
    private Dictionary<string, BusShare[]> Points => field ??= offers.Points.ToDictionary(point => point.Name, Spread);

    /// <summary>A step of the case's bids. A dead place has no buses.</summary>
    public HourBid Step(int index)
    {
        var bid = offers.Bids[index];
        return new(index, bid)
        {
            Source = At(bid.Bus, bid.Point),
            Sink = bid.Sink is int sink ? At(sink, bid.SinkPoint) : null,
        };
    }

    private BusShare[] At(int bus, string? point) =>
        point is not null ? Points[point]
        : isLive(bus) ? [new(bus, 1)]
        : [];

    private BusShare[] Spread(BidPoint point)
    {
        var parts = point.Parts.Select(part => part.Where(isLive).ToList()).Where(part => part.Count > 0).ToList();
        return [.. parts.SelectMany(part => Shares(part, point.IsZone, 1.0 / parts.Count))];
    }

    private IEnumerable<BusShare> Shares(List<int> buses, bool isByLoad, double total)
    {
        var loaded = isByLoad ? buses.FindAll(bus => loads[bus] > 0) : [];
        var mw = loaded.Sum(bus => loads[bus]);
        return loaded.Count > 0
            ? loaded.Select(bus => new BusShare(bus, total * loads[bus] / mw))
            : buses.Select(bus => new BusShare(bus, total / buses.Count));
    }
}
