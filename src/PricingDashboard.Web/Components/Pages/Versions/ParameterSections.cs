using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Web.Components.Pages.Versions;

/// <summary>The catalog under headings. An optional section's parameters stand together, whatever their groups.</summary>
internal static class ParameterSections
{
    public static IEnumerable<IGrouping<string, Parameter>> Of(MarketParameters parameters) =>
        ParameterCatalog.All.Where(entry => entry.AppliesTo(parameters)).GroupBy(Heading);

    private static string Heading(Parameter entry) => (ParameterCatalog.Find(entry.Key.Split('.')[0]) ?? entry).Group;
}
