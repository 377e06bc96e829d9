using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Web.Components.Pages.Versions;

/// <summary>
/// The catalog under headings. An optional section's parameters stand together, whatever their groups.
/// </summary>
internal static class ParameterSections
{
    public static IEnumerable<IGrouping<string, Parameter>> Of(MarketParameters parameters) =>
        ParameterCatalog
            .All.Where(entry => entry.AppliesTo(parameters) && !IsReplaced(entry, parameters))
            .GroupBy(Heading);

    /// <summary>
    /// Whether it belongs to an optional section that does not open its heading, and so is shown indented under that
    /// section's switch.
    /// </summary>
    public static bool IsNested(Parameter entry) =>
        entry.Key.LastIndexOf('.') is > 0 and var dot
        && ParameterCatalog.Find(entry.Key[..dot]) is SectionParameter section
        && ParameterCatalog.All.First(other => Heading(other) == Heading(section)).Key != section.Key;

    // A faulty table stays in view, or nothing would show why the version cannot be saved.
    private static bool IsReplaced(Parameter entry, MarketParameters parameters) =>
        entry is DistributionsParameter
        && parameters.Ordc?.SingleCurve is not null
        && !entry.Check(entry.Get(parameters)).Any();

    private static string Heading(Parameter entry) => (ParameterCatalog.Find(entry.Key.Split('.')[0]) ?? entry).Group;
}
