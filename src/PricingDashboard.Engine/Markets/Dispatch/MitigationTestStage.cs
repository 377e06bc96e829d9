using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// Caps the units that relieve a binding non-competitive constraint, and dispatches again until no more are found.
/// </summary>
internal sealed class MitigationTestStage(Market market) : IIntervalStage
{
    private const double Negligible = 1e-9;

    private readonly ReferenceRunStage referenceRun = new(market);
    private readonly DispatchStage dispatch = new();

    public void Run(IntervalWork work)
    {
        while (work.Reference is { Capped: { } capped } reference)
        {
            int[] flagged = [.. Relievers(work).Union(capped).Order()];
            if (flagged.Length == capped.Count)
            {
                return;
            }

            work.Reference = reference with { Capped = flagged };
            referenceRun.Mitigate(work, work.Reference);
            dispatch.Run(work);
        }
    }

    private IEnumerable<int> Relievers(IntervalWork work) =>
        from constraint in work.Answer.Prices.Constraints
        where constraint.ShadowPrice > 0 && !market.Describe(constraint.Key).Competitive
        let factors = Factors(work, constraint)
        from unit in work.Resources.Index()
        where unit.Item is { Curve: not null, Sign: > 0, Resource.MitigatedCap: not null }
        where factors[unit.Index] <= Negligible - market.Parameters.Dispatch.MitigationShiftFactor
        select unit.Index;

    /// <summary>
    /// By resource. With all load behind the constraint no shift factor is negative, so generation is the reference.
    /// </summary>
    private double[] Factors(IntervalWork work, ConstraintResult constraint)
    {
        var factors = market.FeederFactors(work.Interval, constraint)[..work.Resources.Count];
        if (market.PricedShiftFactors(work.Interval, constraint).Any(factor => factor < -Negligible))
        {
            return factors;
        }

        double[] output = [.. work.Resources.Select((unit, r) => Math.Max(0, unit.Sign * work.Answer.BasePoints[r]))];
        var mean = output.Zip(factors, (mw, factor) => mw * factor).Sum() / output.Sum();
        return Array.ConvertAll(factors, factor => factor - mean);
    }
}
