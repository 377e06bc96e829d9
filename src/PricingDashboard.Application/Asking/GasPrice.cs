using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;

namespace PricingDashboard.Application;

/// <summary>A gas price as a URL gives it, in $/MMBtu.</summary>
public static class GasPrice
{
    private const double Max = 10_000;

    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var price) && Math.Abs(price) <= Max
            ? price
            : null;

    /// <exception cref="InputException">The text is neither blank nor a gas price.</exception>
    public static double OrDefault(string? text) =>
        string.IsNullOrWhiteSpace(text)
            ? Headlines.DefaultGasPrice
            : Parse(text) ?? throw new InputException(Fault(text));

    public static string Fault(string text) =>
        $"'{text}' is not a gas price. Give $/MMBtu, such as 3.25, within {Max:N0} of zero.";
}
