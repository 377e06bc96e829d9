using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Cases;

/// <summary>
/// What ERCOT's own SCED made of a disclosed case. Pricing never reads it, and a what-if leaves it as it is.
/// </summary>
/// <param name="Curves">Which of ERCOT's curves became the offers.</param>
/// <param name="Runs">The intervals that are SCED runs, ascending.</param>
/// <param name="BasePoints">Empty where only curves were disclosed.</param>
public sealed record PublishedDispatch(
    DisclosedCurves Curves,
    IReadOnlyList<PublishedRun> Runs,
    IReadOnlyList<BasePointSeries> BasePoints
);

/// <summary>Stored by number: add at the end.</summary>
public enum DisclosedCurves
{
    Sced1,
    Sced2,
    Sced2ElseSced1,
}

public sealed record BasePointSeries(int Resource, Series<double> Mw);

/// <summary>
/// One SCED run, with the lambda that ERCOT published and the one that its base points imply, where known.
/// </summary>
public sealed record PublishedRun(int Interval, double? Lambda, double? ImpliedLambda);

/// <summary>
/// Lambda read back from a dispatch: a unit that stops inside its limits does so where its offer meets the price.
/// </summary>
public static class ImpliedLambda
{
    /// <summary>Base points are published rounded, so one this near a limit or a step counts as on it.</summary>
    private const double RoundingMw = 0.05;

    private const double StepDollars = 1;

    /// <summary>
    /// A unit's offer at its base point. Null at a limit or on a step, where it only bounds the price.
    /// </summary>
    public static double? MarginalPrice(OfferCurve offer, double basePointMw, double ldlMw, double hdlMw)
    {
        var below = basePointMw - RoundingMw;
        var above = basePointMw + RoundingMw;
        return below > ldlMw && above < hdlMw && offer.PriceAbove(above) - offer.PriceBelow(below) < StepDollars
            ? offer.PriceBelow(basePointMw)
            : null;
    }

    /// <summary>The median, since congestion sets some marginal units far from lambda.</summary>
    public static double? Of(IEnumerable<double> marginalPrices) =>
        marginalPrices.Order().ToArray() is [_, ..] sorted
            ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2
            : null;
}
