using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Backcast;

internal static class BackcastFormat
{
    /// <summary>To four decimals, as ERCOT prints adders. Adding zero turns a negative zero into a plain one.</summary>
    public static string Adder(double? value) =>
        value is { } adder && double.IsFinite(adder)
            ? (Math.Round(adder, 4, MidpointRounding.AwayFromZero) + 0.0).ToString("#,0.0000")
            : Format.None;

    public static TableColumns<T> Adder<T>(
        this TableColumns<T> columns,
        string header,
        Func<T, double?> value,
        string? term = null
    ) => columns.Number(header, value, Format.PerMwh, Adder, term);
}
