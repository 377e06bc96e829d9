using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Settlement;

/// <summary>What the day-ahead market settles a point at when it has no LMP (Nodal Protocols 4.5.1(8)).</summary>
internal sealed class DeadBusPrices(IReadOnlyList<Bus> buses)
{
    private readonly ILookup<string?, int> stations = Enumerable
        .Range(0, buses.Count)
        .Where(bus => buses[bus].Station is not null)
        .ToLookup(bus => buses[bus].Station, StringComparer.OrdinalIgnoreCase);

    /// <param name="points">LMPs of buses, then of other points.</param>
    /// <param name="lambda">The last resort.</param>
    public double[] Fill(double[] points, double lambda) =>
        [.. points.Select((lmp, point) => double.IsNaN(lmp) ? InStation(points, point) ?? lambda : lmp)];

    /// <summary>The mean of its station's live buses at its voltage, else of them all.</summary>
    private double? InStation(double[] lmps, int point)
    {
        if (point >= buses.Count)
        {
            return null;
        }

        var dead = buses[point];
        var live = stations[dead.Station].Where(bus => !double.IsNaN(lmps[bus])).ToList();
        return Mean(live.Where(bus => dead.Kv is not null && buses[bus].Kv == dead.Kv)) ?? Mean(live);

        double? Mean(IEnumerable<int> chosen) => chosen.Average(bus => (double?)lmps[bus]);
    }
}
