using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Cases;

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

    /// <summary>The same, with the case's own price as the default where it has one.</summary>
    public static double OrDefault(string? text, MarketCase source) =>
        (string.IsNullOrWhiteSpace(text) ? Of(source) : null) ?? OrDefault(text);

    /// <summary>A case's mean over its intervals, to the cent; null if it gives none.</summary>
    public static double? Of(MarketCase source) =>
        source.SeriesOf(SystemFigure.GasPrice) is { } series
            ? Math.Round(
                Enumerable
                    .Range(0, Math.Max(1, source.Times.Count))
                    .Where(interval => series.PositionAt(interval) >= 0)
                    .Average(interval => series.At(interval)),
                2
            )
            : null;

    public static string Fault(string text) =>
        $"'{text}' is not a gas price. Give $/MMBtu, such as 3.25, within {Max:N0} of zero.";
}
