using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>Headline figures, which run from cents to billions, as text.</summary>
internal static class Amounts
{
    /// <summary>Large sums of dollars are in millions or billions.</summary>
    public static string Short(double value, string unit) =>
        (unit, Math.Abs(value)) switch
        {
            ("$", >= 1e9) => $"{Format.Price(value / 1e9)}B",
            ("$", >= 1e6) => $"{Format.Price(value / 1e6)}M",
            _ => Full(value, unit),
        };

    public static string Full(double value, string unit) =>
        unit switch
        {
            "$" => Format.Count(value),
            "MWh" => Format.Mw(value),
            "intervals" => Format.Number(Math.Round(value, 2)),
            _ => Format.Price(value),
        };

    public static bool IsNil(double value, string unit) => !Full(value, unit).Any(digit => digit is >= '1' and <= '9');

    public static string Change(double value, string unit) => Sign(value, unit) + Short(value, unit);

    public static string FullChange(double value, string unit) => Sign(value, unit) + Full(value, unit);

    /// <summary>Such as "+12.5%"; empty where the base is not positive.</summary>
    public static string Percent(double change, double of) =>
        of > 1e-6 && double.IsFinite(change) ? $"{change / of:+#,0.0%;-#,0.0%;0.0%}" : "";

    private static string Sign(double value, string unit) => value > 0 && !IsNil(value, unit) ? "+" : "";
}
