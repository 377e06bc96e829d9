using PricingDashboard.Engine.Markets;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// Splits each base point into up and down deployments, and says where the bulletin's equations could not hold.
/// </summary>
internal sealed class DeploymentsStage(Market market) : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var deployments = work.Portfolios.Select((state, r) => state.At(work.Answer.BasePoints[r]));
        work.Detail = work.Detail with { Deployments = [.. deployments] };
        work.Warn(Infeasibilities(work));
    }

    private IEnumerable<string> Infeasibilities(IntervalWork work)
    {
        if (work.Summary.UnderGenerationMw + work.Summary.OverGenerationMw > 0)
        {
            var isShort = work.Summary.UnderGenerationMw > 0;
            yield return $"Infeasible: too little {(isShort ? "up" : "down")} balancing energy can be deployed "
                + $"for less than the {(isShort ? "under" : "over")}-generation penalty, which sets the system MCPE.";
        }

        foreach (var constraint in work.Answer.Prices.Constraints.Where(constraint => constraint.ViolationMw > 0))
        {
            yield return $"Infeasible: no deployment holds {market.Describe(constraint.Key).Id} to its limit "
                + "for less than its cap, a penalty that sets its shadow price.";
        }

        foreach (var state in work.Portfolios.Where(state => state.BreaksRamp))
        {
            yield return $"Infeasible: {state.Unit.Resource.Id} cannot ramp from its previous deployment "
                + "to within its bids. It is held to the bids.";
        }
    }
}
