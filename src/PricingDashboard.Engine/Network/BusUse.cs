using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>What stands at each bus of a case, at any of its times.</summary>
internal sealed class BusUse
{
    private readonly double[] peakMw;
    private readonly double[] offerPrices;

    public BusUse(MarketCase source)
    {
        peakMw = [.. source.Buses.Select(bus => bus.LoadMw)];
        offerPrices = new double[peakMw.Length];
        IsUsed = [.. source.Buses.Select(bus => bus.LoadMw != 0 || bus.FixedInjectionMw != 0)];
        HasLoad = [.. source.Buses.Select(bus => bus.LoadMw > 0)];
        CapacityMw = new double[IsUsed.Length];
        HasBid = new bool[IsUsed.Length];
        var mayReturn = source.Telemetry.Select(series => series.Resource).ToHashSet();
        foreach (var (r, unit) in source.Resources.Index())
        {
            if (unit.Status != ResourceStatus.Out || mayReturn.Contains(r))
            {
                IsUsed[unit.Bus] = true;
                CapacityMw[unit.Bus] += unit.IsLoad() ? 0 : Math.Max(0, unit.HslMw);
                offerPrices[unit.Bus] += unit.Offer?.Points.Sum(point => point.Price) ?? 0;
            }
        }

        foreach (var series in source.Loads.Where(series => Array.Exists(series.Mw.Values, mw => mw != 0)))
        {
            foreach (var bus in series.Bus is int own ? [own] : EvenlyLoaded(source, series.Area))
            {
                IsUsed[bus] = true;
                HasLoad[bus] = true;
                peakMw[bus] = series.Bus is null ? peakMw[bus] : series.Mw.Values.Max();
            }
        }

        foreach (var line in source.DcLines)
        {
            IsUsed[line.From] = true;
            IsUsed[line.To] = true;
        }

        foreach (var bid in source.DayAhead.Bids)
        {
            HasBid[bid.Bus] |= bid.Point is null;
            if (bid is { Sink: int sink, SinkPoint: null })
            {
                HasBid[sink] = true;
            }
        }

        foreach (var point in source.DayAhead.Points)
        {
            var buses = point.Parts.SelectMany(part => part).ToList();
            var isByLoad = point.IsZone && buses.Exists(bus => HasLoad[bus]);
            buses.ForEach(bus => HasBid[bus] |= !isByLoad || HasLoad[bus]);
        }
    }

    /// <summary>False for an empty bus: one without load, resource or DC line.</summary>
    public bool[] IsUsed { get; }

    public bool[] HasLoad { get; }
    public double[] CapacityMw { get; }

    /// <summary>Day-ahead bids are financial, so they leave a bus empty.</summary>
    public bool[] HasBid { get; }

    /// <summary>Ranks parts of a grid by what is in them, so that row order never chooses between two.</summary>
    public (int Buses, double PeakMw, double CapacityMw, double OfferPrices) SizeOf(int[] buses)
    {
        return (buses.Length, Sum(peakMw), Sum(CapacityMw), Sum(offerPrices));

        double Sum(double[] byBus) => Math.Round(buses.Sum(bus => byBus[bus]), 6);
    }

    /// <summary>An area's load goes to buses that have some, unless there is nothing to spread it by.</summary>
    private static int[] EvenlyLoaded(MarketCase source, string? area)
    {
        int[] buses =
        [
            .. Enumerable
                .Range(0, source.Buses.Count)
                .Where(bus => source.Buses[bus].InService && source.Buses[bus].Area == area),
        ];
        return buses.Sum(bus => source.Buses[bus].LoadMw) > 0 ? [] : buses;
    }
}
