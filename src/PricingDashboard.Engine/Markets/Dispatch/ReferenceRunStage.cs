using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// SCED's first step: solves under competitive constraints alone, and mitigates offers against those LMPs.
/// </summary>
internal sealed class ReferenceRunStage(Market market) : IIntervalStage
{
    private readonly DispatchRules rules = market.Parameters.Dispatch;

    public void Run(IntervalWork work)
    {
        // It only feeds mitigation, so where no offer can be mitigated it would change nothing.
        var canMitigate = work.Resources.Any(unit =>
            unit.Curve is not null && Mitigation.AppliesTo(unit.Resource, rules)
        );
        if (!rules.Mitigation || !canMitigate)
        {
            return;
        }

        var answer = work.Solver.Solve(
            work.Step with
            {
                Resources = [.. work.Resources.Select(InFirstStep)],
                Rules = work.Rules with { CompetitiveOnly = true },
            }
        );
        work.Reference = new(answer.Prices, answer.BasePoints)
        {
            Capped = rules.MitigationShiftFactor is null ? null : [],
        };
        Mitigate(work, work.Reference, answer.Lmps, answer.Premiums);
    }

    public void Restore(IntervalWork work, IntervalResult stored)
    {
        if (stored.Detail.Reference is { } reference)
        {
            Mitigate(work, reference);
        }
    }

    public void Mitigate(IntervalWork work, ReferenceStep reference) =>
        Mitigate(
            work,
            reference,
            market.UncappedLmps(work.Interval, reference.Prices),
            market.Premiums(work.Interval, reference.Prices)
        );

    private static ScedResource InFirstStep(ScedResource unit) =>
        unit.ReferenceCurve is { } curve ? unit with { Proxy = curve, Curve = curve } : unit;

    /// <summary>A unit whose loss is a priced contingency is held to its own price.</summary>
    private void Mitigate(
        IntervalWork work,
        ReferenceStep reference,
        double[] lmps,
        IReadOnlyDictionary<int, double> premiums
    )
    {
        work.Resources = [.. work.Resources.Select(Mitigated)];

        ScedResource Mitigated(ScedResource unit, int r)
        {
            if (unit.Proxy is not { } proxy)
            {
                return unit;
            }

            var lmp = lmps[unit.Resource.Bus] + premiums.GetValueOrDefault(r);
            var isCapped = reference.Capped?.Contains(r) ?? true;
            return unit with { Curve = Mitigation.Apply(proxy, unit.Resource, lmp, rules, isCapped) };
        }
    }
}
