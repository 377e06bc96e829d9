using System.Globalization;

namespace PricingDashboard.Web.Components.Pages.Settlement;

/// <summary>A gas price as a URL gives it, in $/MMBtu.</summary>
internal static class GasPrice
{
    private const double Most = 10_000;

    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var price)
        && Math.Abs(price) <= Most
            ? price
            : null;

    public static string Fault(string text) =>
        $"'{text}' is not a gas price. Give $/MMBtu, such as 3.25, within {Most:N0} of zero.";
}
