using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// The balancing energy market of Market Operations Bulletin 21. Zones are buses, CSCs are listed constraints, and the
/// LMP is the MCPE.
/// </summary>
internal sealed class ZonalMarket : Market
{
    private const double SettlementMinutes = 15;

    private readonly ZonalRules rules;

    public ZonalMarket(MarketCase marketCase, MarketParameters parameters, RunOptions options)
        : base(marketCase, parameters, options)
    {
        ZonalRules.EnsureFit(marketCase, parameters, options);
        rules = parameters.Zonal!;
    }

    public override bool IsRampLinked => IntervalCount > 1;

    public override IEnumerable<IntervalResult> PriceChunk(
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation = default
    )
    {
        for (var interval = chunk * ChunkSize; interval < Math.Min(IntervalCount, (chunk + 1) * ChunkSize); interval++)
        {
            yield return previous = Reprice(interval, previous, _ => null, cancellation);
        }
    }

    public override IReadOnlyList<ScedResource> Resources(IntervalResult result, IntervalResult? previous) =>
        [.. Prepare(result.Summary.Index, r => result.Detail.Deployments[r].PreviousMw).Select(state => state.Unit)];

    public override IntervalResult Reprice(
        int interval,
        IntervalResult? previous,
        Func<ConstraintKey, double?> capOf,
        CancellationToken cancellation
    )
    {
        var states = Prepare(interval, r =>
            StatedPrevious(r, interval) ?? previous?.Detail.Deployments[r].NetMw() ?? 0
        );
        var network = NetworkOf(
            interval,
            states.Where(state => state.Unit.Curve is not null).Select(state => state.Unit.Resource.Bus)
        );
        var step = new ScedStep(
            Timeline.Times[interval],
            network,
            [.. states.Select(state => state.Unit)],
            new(Parameters.PowerBalance, key => capOf(key) ?? CapOf(key))
        );
        var answer = Sced.Solve(step, SolverPaths.FastThenGeneral, cancellation);
        var (summary, detail) = IntervalReport.Of(
            interval,
            IntervalCount == 1 ? SettlementMinutes : Timeline.Minutes(interval),
            step,
            answer
        );
        return new(
            summary,
            detail with
            {
                Deployments = [.. states.Select((state, r) => state.At(answer.BasePoints[r]))],
                Warnings = [.. detail.Warnings, .. Infeasibilities(summary, answer.Prices, states)],
            }
        );
    }

    private double CapOf(ConstraintKey key) =>
        Case.OwnCap(key) ?? Parameters.TransmissionCaps.For(Describe(key).Kind, Describe(key).Kv);

    private double? StatedPrevious(int r, int interval)
    {
        var stated = Case.Portfolios[r].PreviousDeploymentMw;
        return Array.BinarySearch(stated.Intervals, interval) is >= 0 and var position ? stated.Values[position] : null;
    }

    private PortfolioState[] Prepare(int interval, Func<int, double> previousMw) =>
        [
            .. Timeline
                .Resources(interval)
                .Select(
                    (resource, r) =>
                        PortfolioState.Of(
                            Case.Buses[resource.Bus].InService
                                ? resource
                                : resource with
                                {
                                    Status = ResourceStatus.Out,
                                },
                            Case.Portfolios[r].Stack(interval),
                            previousMw(r),
                            rules,
                            Parameters
                        )
                ),
        ];

    private IEnumerable<string> Infeasibilities(IntervalSummary summary, ScedPrices prices, PortfolioState[] states)
    {
        if (summary.UnderGenerationMw + summary.OverGenerationMw > 0)
        {
            var (way, penalty) = summary.UnderGenerationMw > 0 ? ("up", "under") : ("down", "over");
            yield return $"Infeasible: too little {way} balancing energy can be deployed for "
                + $"less than the {penalty}-generation penalty, which sets the system MCPE.";
        }

        foreach (var constraint in prices.Constraints.Where(constraint => constraint.ViolationMw > 0))
        {
            yield return $"Infeasible: no deployment holds {Describe(constraint.Key).Id} to "
                + "its limit for less than its cap, a penalty that sets its shadow price.";
        }

        foreach (var state in states.Where(state => state.BreaksRamp))
        {
            yield return "Infeasible: "
                + $"{state.Unit.Resource.Id} cannot ramp from its previous deployment to within its bids. "
                + "It is held to the bids.";
        }
    }
}
