namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>A unit whose offer rises on a straight line from its least output to its most.</summary>
public sealed record SlopedUnit(double LeastMw, double MostMw, double LowPrice, double HighPrice)
{
    /// <summary>Where its offer equals the price, within its limits.</summary>
    internal double OutputAt(double price) =>
        LeastMw + ((MostMw - LeastMw) * Math.Clamp((price - LowPrice) / (HighPrice - LowPrice), 0, 1));
}

/// <summary>What a cap bounds at the efficiency threshold: sections 3.1 and 3.2 of the business practice.</summary>
/// <param name="LargestComponent">$/MWh of congestion in the LMP of a bus at the threshold.</param>
/// <param name="CongestionCost">$/h: that component on all generation.</param>
/// <param name="Lmp">At that bus, where it loads the constraint.</param>
/// <param name="AdjustmentMw">How far a unit there is backed down from its output at lambda.</param>
/// <param name="ReliefMw">The flow which that takes off the constraint.</param>
public sealed record CapBounds(
    double LargestComponent,
    double CongestionCost,
    double Lmp,
    double AdjustmentMw,
    double ReliefMw
)
{
    /// <exception cref="InputException">The unit's offer does not rise.</exception>
    public static CapBounds Of(double cap, double threshold, double lambda, double generationMw, SlopedUnit unit)
    {
        if (unit.MostMw <= unit.LeastMw || unit.HighPrice <= unit.LowPrice)
        {
            throw new InputException("The unit's HSL must be above its LSL, and its offer higher there.");
        }

        var component = CapFormulas.CongestionComponent(cap, threshold);
        var adjustment = unit.OutputAt(lambda) - unit.OutputAt(lambda + component);
        return new(-component, -component * generationMw, lambda + component, adjustment, threshold * adjustment);
    }
}
