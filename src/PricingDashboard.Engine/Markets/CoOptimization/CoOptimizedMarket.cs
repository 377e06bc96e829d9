using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// Real-time co-optimization: two-step SCED buys energy and ancillary services together, and prices are then capped at
/// VOLL.
/// </summary>
internal sealed class CoOptimizedMarket : ScedMarket
{
    private const double NoiseMw = 1e-6;
    private const double NoisePrice = 1e-9;

    private readonly CoOptimizationParameters rules;
    private readonly ServiceDemands demands;
    private readonly ServiceOffers offers;

    public CoOptimizedMarket(MarketCase marketCase, MarketParameters parameters, RunOptions options)
        : base(marketCase, parameters, options)
    {
        rules = parameters.CoOptimization
            ?? throw new ArgumentException("The version does not co-optimize.", nameof(parameters));
        demands = new(marketCase, rules);
        offers = new(marketCase, rules, demands.UsesDefaultPlan);
    }

    public override IReadOnlyList<string> Warnings =>
        field ??= [.. base.Warnings, .. demands.Warnings(), .. offers.Warnings()];

    public override bool IsRampLinked => base.IsRampLinked || (IntervalCount > 1 && StoredEnergy.IsGiven(Case));

    public override double[] Lmps(int interval, ScedPrices prices) => Capped(UncappedLmps(interval, prices), prices);

    protected override Resource[] Starting(int interval, IntervalResult? previous)
    {
        var resources = base.Starting(interval, previous);
        if (interval > 0 && previous is not null)
        {
            StoredEnergy.Carry(resources, Case, interval, previous);
        }

        return resources;
    }

    protected override ScedStep Extend(int interval, ScedStep step)
    {
        var wanted = demands.At(interval);
        var offered = offers.At(interval, step.Resources, wanted, bus =>
            Case.Buses[bus].InService && IslandOf(bus) == step.Network.LiveIslands[0]
        );
        return step with { Services = new(rules, Timeline.Minutes(interval) / 60, wanted, offered) };
    }

    protected override IntervalResult Report(int interval, ScedStep step, ScedAnswer answer)
    {
        var (summary, detail) = base.Report(interval, step, answer with { Lmps = Capped(answer.Lmps, answer.Prices) });
        var services = step.Services!;
        var cleared = answer.Services!;
        var awarded = services
            .Offers.Zip(cleared.Awards, (offer, mw) => (Offer: offer, Mw: mw))
            .Where(award => award.Mw > NoiseMw)
            .ToList();
        return new(
            summary with
            {
                SystemLambda = Math.Min(summary.SystemLambda, rules.Voll),
                UncappedSystemLambda = summary.SystemLambda,
                Cost = summary.Cost + awarded.Sum(award => award.Offer.CostAt(award.Mw)),
                Services = [.. services.Demands.Select(Result)],
            },
            detail with
            {
                Awards =
                [
                    .. awarded.Select(award => new ServiceAward(award.Offer.Resource, award.Offer.Service, award.Mw)),
                ],
                OpportunityCosts =
                [
                    .. awarded
                        .Select(award => award.Offer.Resource)
                        .Distinct()
                        .Select(r => new ResourceValue(r, cleared.OpportunityCost(r, services.Hours)))
                        .Where(cost => Math.Abs(cost.Value) > NoisePrice),
                ],
                EndStateOfChargeMwh = [.. StoredEnergy.AtEnd(step.Resources, answer.BasePoints, services.Hours)],
                Warnings = [.. detail.Warnings, .. ProxyWarnings()],
            }
        );

        ServiceResult Result(ServiceDemand demand)
        {
            var mw = awarded.Where(award => award.Offer.Service == demand.Service).Sum(award => award.Mw);
            var mcpc = cleared.Mcpcs[(int)demand.Service] is var dual && Math.Abs(dual) < NoisePrice ? 0 : dual;
            return new(
                demand.Service,
                Math.Min(mcpc, rules.Voll),
                mw,
                demand.RequiredMw - mw > Row.Sliver ? demand.RequiredMw - mw : 0
            )
            {
                UncappedMcpc = mcpc,
            };
        }

        IEnumerable<string> ProxyWarnings() =>
            awarded.Exists(award =>
                award.Mw > award.Offer.SubmittedMw + NoiseMw && !offers.IsDefault(award.Offer.Service)
            )
                ?
                [
                    "Some ancillary services were awarded on proxy offers, "
                        + "for capability that the case does not offer. coOptimization.proxyOffers turns them off.",
                ]
                : [];
    }

    /// <summary>Only lambda's excess over VOLL comes off, so congestion can still lift an LMP above it.</summary>
    private double[] Capped(double[] lmps, ScedPrices prices)
    {
        var excess = prices
            .Islands.Where(island => island.Lambda > rules.Voll)
            .ToDictionary(island => island.Island, island => island.Lambda - rules.Voll);
        return excess.Count == 0
            ? lmps
            :
            [
                .. lmps.Select(
                    (lmp, bus) =>
                        lmp > rules.Voll ? Math.Max(rules.Voll, lmp - excess.GetValueOrDefault(IslandOf(bus))) : lmp
                ),
            ];
    }
}
