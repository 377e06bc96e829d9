using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>One service's demand in one interval.</summary>
/// <param name="Service">Which.</param>
/// <param name="PlanMw">Zero where the service has no plan.</param>
/// <param name="Curve">Empty where nothing is bought.</param>
public sealed record ServiceDemand(AncillaryService Service, double PlanMw, DemandCurve Curve)
{
    /// <summary>
    /// What a shortage is measured from: the plan or, for a curve that the case gives without one, the whole curve.
    /// </summary>
    public double RequiredMw { get; init; } = PlanMw;
}
