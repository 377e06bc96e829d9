using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>The adders of <see cref="PriceComponents"/>, as labels name them.</summary>
internal static class AdderNames
{
    public static IReadOnlyList<string> All { get; } = [.. PriceComponents.Adders.Select(adder => adder.Name)];

    /// <summary>Those that the interval's market has.</summary>
    public static IReadOnlyList<string> Of(IntervalSummary interval) =>
        [.. PriceComponents.AddersOf(interval).Select(adder => adder.Name)];

    public static string InWords(this IEnumerable<string> names) => string.Join(" and ", names);
}
