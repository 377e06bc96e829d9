using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// SCED's first step: solves under competitive constraints alone, and mitigates offers against those LMPs.
/// </summary>
internal sealed class ReferenceRunStage(Market market) : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        // It only feeds mitigation, so where no offer can be mitigated it would change nothing.
        var canMitigate = work.Resources.Any(unit => unit.Curve is not null && Mitigation.AppliesTo(unit.Resource));
        if (!market.Parameters.Dispatch.Mitigation || !canMitigate)
        {
            return;
        }

        var answer = work.Solver.Solve(work.Step with { Rules = work.Rules with { CompetitiveOnly = true } });
        work.Reference = new(answer.Prices, answer.BasePoints);
        Mitigate(work, answer.Lmps, answer.Premiums);
    }

    public void Restore(IntervalWork work, IntervalResult stored)
    {
        if (stored.Detail.Reference is { } reference)
        {
            Mitigate(
                work,
                market.UncappedLmps(work.Interval, reference.Prices),
                market.Premiums(work.Interval, reference.Prices)
            );
        }
    }

    /// <summary>A unit whose loss is a priced contingency is held to its own price.</summary>
    private void Mitigate(IntervalWork work, double[] referenceLmps, IReadOnlyDictionary<int, double> premiums) =>
        work.Resources = [
            .. work.Resources.Select(
                (unit, r) => Mitigated(unit, referenceLmps[unit.Resource.Bus] + premiums.GetValueOrDefault(r))
            ),
        ];

    private ScedResource Mitigated(ScedResource unit, double referenceLmp) =>
        unit.Proxy is { } proxy
            ? unit with
            {
                Curve = Mitigation.Apply(
                    proxy,
                    unit.Resource,
                    referenceLmp,
                    market.Parameters.Dispatch.MitigationMargin
                ),
            }
            : unit;
}
