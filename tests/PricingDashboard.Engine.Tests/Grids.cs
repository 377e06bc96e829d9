using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Tests;

/// <summary>Small cases that can be worked by hand.</summary>
internal static class Grids
{
    public static MarketParameters Ordc2015 => BuiltInVersions.Ordc2015.Parameters;

    public static MarketParameters Ordc2023 => BuiltInVersions.Ordc2023.Parameters;

    /// <summary>$10 at bus 1, $30 and 100 MW of load at bus 2, and a 60 MW line between them.</summary>
    public static MarketCase TwoBus =>
        new()
        {
            Buses = [new("1") { Kv = 138 }, new("2") { Kv = 138, LoadMw = 100 }],
            Branches = [Line(1, 0, 1, 60)],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 200, 30)],
        };

    public static Branch Line(int number, int from, int to, double? limit = null, double reactance = 0.1) =>
        new($"L{number}", from, to, reactance) { NormalMw = limit };

    public static Resource Unit(string id, int bus, double hsl, double price, double? topPrice = null) =>
        new(id, bus, 0, hsl) { Offer = OfferCurve.Of((0, price), (hsl, topPrice ?? price)) };

    public static MarketCase OneBus(double load, params Resource[] resources) =>
        new() { Buses = [new("1") { LoadMw = load }], Resources = resources };

    /// <summary>The case over equal intervals from the default time, with these loads at one bus.</summary>
    public static MarketCase Over(this MarketCase marketCase, double minutes, int bus, params double[] loads) =>
        marketCase with
        {
            Times = [.. loads.Select((_, i) => CaseTimeline.DefaultTime.AddMinutes(minutes * i))],
            Loads = [new(bus, null, new([.. Enumerable.Range(0, loads.Length)], loads))],
        };

    /// <summary>With a system-wide figure, from each of these intervals on; -1 is from the start.</summary>
    public static MarketCase With(
        this MarketCase marketCase,
        SystemFigure figure,
        params (int From, double Value)[] values
    ) =>
        marketCase with
        {
            SystemFigures =
            [
                .. marketCase.SystemFigures,
                new(figure, new([.. values.Select(entry => entry.From)], [.. values.Select(entry => entry.Value)])),
            ],
        };

    public static Priced Price(
        this MarketCase marketCase,
        MarketParameters? parameters = null,
        ContingencyScope scope = ContingencyScope.Listed
    ) => marketCase.PriceAll(parameters, scope).Single();

    public static List<Priced> PriceAll(
        this MarketCase marketCase,
        MarketParameters? parameters = null,
        ContingencyScope scope = ContingencyScope.Listed
    )
    {
        var market = Market.Create(marketCase, parameters ?? Ordc2015, new() { Contingencies = scope });
        return [.. market.Price().Select(result => new Priced(market, result))];
    }

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance || (double.IsNaN(a) && double.IsNaN(b)));
}

internal sealed record Priced(Market Market, IntervalResult Result)
{
    public IntervalSummary Summary => Result.Summary;
    public double[] BasePoints => Result.Detail.BasePointMw;
    public double[] Lmps => Market.Lmps(Summary.Index, Result.Detail.Prices);
    public IReadOnlyList<ConstraintResult> Constraints => Result.Detail.Prices.Constraints;
}
