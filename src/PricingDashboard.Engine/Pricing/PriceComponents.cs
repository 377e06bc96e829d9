using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Pricing;

/// <summary>A component of a price that is the same at every place, in $/MWh.</summary>
/// <param name="Name">ERCOT's name for it.</param>
/// <param name="Of">Its value in an interval; null where the market has no such adder.</param>
public sealed record PriceAdder(string Name, Func<IntervalSummary, double?> Of);

/// <summary>What makes a price: the LMP, then each adder. Nothing else adds an adder to an LMP.</summary>
public static class PriceComponents
{
    private static readonly PriceAdder[] Declared =
    [
        new("RTORPA", interval => interval.Adders?.Rtorpa),
        new("RTORDPA", Rtordpa),
    ];

    public static IReadOnlyList<PriceAdder> Adders => Declared;

    /// <summary>Those that the interval's market has.</summary>
    public static IEnumerable<(string Name, double Value)> AddersOf(IntervalSummary interval)
    {
        foreach (var adder in Declared)
        {
            if (adder.Of(interval) is double value)
            {
                yield return (adder.Name, value);
            }
        }
    }

    /// <summary>Those that any of these intervals' markets has.</summary>
    public static IReadOnlyList<PriceAdder> AddersOf(IEnumerable<IntervalSummary> intervals) =>
        Array.FindAll(Declared, adder => intervals.Any(interval => adder.Of(interval) is not null));

    /// <summary>The reliability deployment adder; null where the version has none.</summary>
    public static double? Rtordpa(this IntervalSummary interval) =>
        interval.Adders?.Rtordpa ?? interval.Deployment?.Adder;

    /// <summary>The adders together; zero in a market without any.</summary>
    public static double AdderTotal(this IntervalSummary interval)
    {
        var total = 0.0;
        foreach (var adder in Declared)
        {
            total += adder.Of(interval) ?? 0;
        }

        return total;
    }

    /// <summary>The price at a place with this LMP.</summary>
    public static double PriceAt(this IntervalSummary interval, double lmp) => Price(lmp, interval.AdderTotal());

    /// <summary>The same from adders that are published or averaged. NaN stays NaN.</summary>
    public static double Price(double lmp, double adders) => lmp + adders;
}
