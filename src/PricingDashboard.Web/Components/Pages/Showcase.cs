using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages;

/// <summary>The samples and versions that a newcomer is shown first.</summary>
internal static class Showcase
{
    public const string Texas = "sample-texas";
    public const string FiveBus = "sample-five-bus";
    public const string WithOrdc = "ordc-2015";
    public const string WithoutOrdc = "nodal-2010";

    public static string Comparison { get; } = Links.Compare(Texas, [WithoutOrdc, WithOrdc]);

    public static string CoOptimization { get; } = Links.Compare(Texas, ["ordc-2023", "rtc-2025"]);
}
