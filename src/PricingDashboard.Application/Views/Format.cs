using System.Globalization;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Numbers and times as every page shows them. The unit stands beside the number, or in its column's header.
/// </summary>
public static class Format
{
    public const string None = "–";
    public const string PerMwh = "$/MWh";
    public const string PerMw = "$/MW";

    /// <summary>To the cent, such as "-3,470.00".</summary>
    public static string Price(double? value) => Fixed(value, 2, "#,0.00");

    /// <summary>A price within a sentence, such as "-$3,470.00".</summary>
    public static string Dollars(double? value) => Fixed(value, 2, "$#,0.00");

    /// <summary>A difference of prices, with its sign.</summary>
    public static string Change(double? value) => Fixed(value, 2, "+#,0.00;-#,0.00;0.00");

    public static string Mw(double? value) => Fixed(value, 1, "#,0.0");

    public static string Count(double? value) => Fixed(value, 0, "#,0");

    /// <summary>With as many decimals as it has, up to six.</summary>
    public static string Number(double? value) => Fixed(value, 6, "#,0.######");

    /// <summary>Such as "1 bus" or "2,000 buses".</summary>
    public static string Plural(int count, string one, string? many = null) =>
        $"{Count(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Time(DateTimeOffset? time) => time is { } known ? CentralTime.Label(known) : None;

    // Adding zero turns a negative zero into a plain one.
    private static string Fixed(double? value, int decimals, string pattern) =>
        value is { } number && double.IsFinite(number)
            ? (Math.Round(number, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString(
                pattern,
                CultureInfo.InvariantCulture
            )
            : None;
}
