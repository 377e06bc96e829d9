using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>A price whose duration curve can be drawn.</summary>
public sealed record DurationMeasure(
    string Key,
    string Label,
    Func<Comparison, int, IEnumerable<(double Hours, double Value)>> Periods
)
{
    public static IReadOnlyList<DurationMeasure> All { get; } =
    [
        new("price", "Price to load", (runs, side) =>
            runs.Settlements[side].Quarters.Select(quarter => (quarter.Hours, quarter.LoadPrice))
        ),
        Over("lambda", "System lambda", interval => interval.SystemLambda),
        Over(
            "adder",
            string.Join(" + ", PriceComponents.Adders.Select(adder => adder.Name)),
            PriceComponents.AdderTotal
        ),
        Over("spread", "LMP spread", interval => interval.MaxLmp - interval.MinLmp),
    ];

    // The zonal market has no adders.
    private static IReadOnlyList<DurationMeasure> OfZonal { get; } =
    [
        Named("price"),
        Named("lambda") with
        {
            Label = MarketDesign.Zonal.LambdaName,
        },
        Named("spread") with
        {
            Label = $"{MarketDesign.Zonal.PriceName} spread",
        },
    ];

    /// <summary>Those that the sides have, in their markets' words.</summary>
    internal static IReadOnlyList<DurationMeasure> Of(Comparison comparison) => comparison.IsZonal ? OfZonal : All;

    public List<DurationCurve> Curves(Comparison comparison) =>
        [.. comparison.Positions.Select(side => DurationCurve.Of(Periods(comparison, side)))];

    /// <summary>Whether a spike would flatten the rest, and every value has a logarithm.</summary>
    public static bool NeedsLog(IEnumerable<DurationCurve> curves)
    {
        var values = curves.SelectMany(curve => curve.Values).DefaultIfEmpty().ToList();
        return values.Min() > 0.01 && values.Max() > 20 * values.Min();
    }

    private static DurationMeasure Named(string key) => All.First(measure => measure.Key == key);

    private static DurationMeasure Over(string key, string label, Func<IntervalSummary, double> value) =>
        new(key, label, (runs, side) =>
            runs.Sides[side].Summaries.Select(interval => (interval.Minutes / 60, value(interval)))
        );
}
