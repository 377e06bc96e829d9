using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Cases;

/// <summary>
/// Values that each hold from their interval until the next one. Intervals ascend and index
/// <see cref="MarketCase.Times"/>.
/// </summary>
public sealed record Series<T>(int[] Intervals, T[] Values)
{
    /// <summary>The position of the value in force, or -1 before the first.</summary>
    public int PositionAt(int interval)
    {
        var found = Array.BinarySearch(Intervals, interval);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The value in force, or the default before the first.</summary>
    public T? At(int interval) => At(interval, default!);

    /// <summary>The value in force, or the one given before the first.</summary>
    internal T At(int interval, T beforeFirst)
    {
        var position = PositionAt(interval);
        return position >= 0 ? Values[position] : beforeFirst;
    }
}

/// <summary>
/// Load at one bus, or over one area, spread pro rata to its buses' own load. A bus's series wins over its area's.
/// </summary>
public sealed record LoadSeries(int? Bus, string? Area, Series<double> Mw);

/// <summary>One column of one resource over time. A status is the number of its <see cref="ResourceStatus"/>.</summary>
public sealed record TelemetrySeries(int Resource, TelemetryField Field, Series<double> Values);

public sealed record OfferSeries(int Resource, Series<OfferCurve> Curves);
