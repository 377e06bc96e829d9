using PricingDashboard.Engine.Pricing;

namespace PricingDashboard.Engine.Settlement;

/// <summary>The rules that need only prices, whether a market made them or ERCOT published them.</summary>
public static class SettlementRules
{
    /// <summary>MMBtu/MWh of the peaker whose margin is counted.</summary>
    public const double PeakerHeatRate = 10;

    /// <summary>RTSPP from a quarter hour's mean LMP and mean adders. NaN stays NaN.</summary>
    public static double Price(double lmp, double adders, double? floor) =>
        Math.Max(PriceComponents.Price(lmp, adders), floor ?? double.NegativeInfinity);

    /// <summary>$/MW, for a gas price in $/MMBtu. A period without a price earns nothing.</summary>
    public static double PeakerNetMargin(IEnumerable<(double Hours, double Price)> prices, double gasPrice) =>
        prices
            .Where(period => !double.IsNaN(period.Price))
            .Sum(period => period.Hours * Math.Max(0, period.Price - (PeakerHeatRate * gasPrice)));
}
