namespace PricingDashboard.Engine.Analysis.Caps;

public enum GivesWay
{
    Constraint,
    PowerBalance,
    Either,
}

/// <summary>
/// What a shadow-price cap buys. A pair's impact is the shift factor of the unit moved down less that of the unit moved
/// up.
/// </summary>
public static class CapFormulas
{
    private const double Tie = 1e-9;

    public static double Impact(double shiftFactorUp, double shiftFactorDown) => shiftFactorDown - shiftFactorUp;

    /// <summary>The least cap at which SCED moves a pair with this offer difference and impact.</summary>
    public static double CapNeeded(double offerDifference, double impact) => offerDifference / impact;

    /// <summary>Below this impact SCED violates the constraint instead of moving the pair.</summary>
    public static double MinimumImpact(double cap, double offerDifference) => offerDifference / cap;

    /// <summary>The most that a pair is moved to relieve 1 MW.</summary>
    public static double MwMoved(double cap, double offerDifference) => cap / offerDifference;

    public static double LargestOfferDifference(double cap, double impact) => cap * impact;

    /// <summary>SPmax: the cap that holds the congestion component to this size at the efficiency threshold.</summary>
    public static double CapForComponent(double largestComponent, double efficiencyThreshold) =>
        largestComponent / efficiencyThreshold;

    /// <summary>One constraint's part of a bus's LMP.</summary>
    public static double CongestionComponent(double shadowPrice, double shiftFactor) => -shiftFactor * shadowPrice;

    /// <summary>The cost of 1 MW more from a unit that loads a violated constraint.</summary>
    public static double CostOfMovingUp(double cap, double shiftFactor, double offer) => (shiftFactor * cap) + offer;

    /// <summary>Above this offer the unit is backed down, and power balance gives way.</summary>
    public static double BreakEvenOffer(double cap, double penalty, double shiftFactor) =>
        penalty - (shiftFactor * cap);

    public static GivesWay FirstToGiveWay(double cap, double penalty, double shiftFactor, double offer) =>
        (CostOfMovingUp(cap, shiftFactor, offer) - penalty) switch
        {
            > Tie => GivesWay.PowerBalance,
            < -Tie => GivesWay.Constraint,
            _ => GivesWay.Either,
        };
}
