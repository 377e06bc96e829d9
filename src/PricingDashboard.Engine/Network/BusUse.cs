using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>What stands at each bus of a case, at any of its times.</summary>
internal sealed class BusUse
{
    public BusUse(MarketCase source)
    {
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
            }
        }

        foreach (var series in source.Loads.Where(series => Array.Exists(series.Mw.Values, mw => mw != 0)))
        {
            foreach (var bus in series.Bus is int own ? [own] : EvenlyLoaded(source, series.Area))
            {
                IsUsed[bus] = true;
                HasLoad[bus] = true;
            }
        }

        foreach (var line in source.DcLines)
        {
            IsUsed[line.From] = true;
            IsUsed[line.To] = true;
        }

        foreach (var bid in source.DayAhead.Bids)
        {
            HasBid[bid.Bus] = true;
            HasBid[bid.Sink ?? bid.Bus] = true;
        }
    }

    /// <summary>False for an empty bus: one without load, resource or DC line.</summary>
    public bool[] IsUsed { get; }

    public bool[] HasLoad { get; }
    public double[] CapacityMw { get; }

    /// <summary>Day-ahead bids are financial, so they leave a bus empty.</summary>
    public bool[] HasBid { get; }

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
