using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine.Markets;

/// <summary>Each market, as the stages that price it.</summary>
internal static class MarketStages
{
    public static IMarketStage[] Of(Market market) => [.. OfDesign(market), new OfferCapStage(market)];

    private static IMarketStage[] OfDesign(Market market) =>
        market.Design switch
        {
            { IsZonal: true } => Zonal(market),
            { Commits: true } => DayAhead(market),
            { BuysServices: true } => CoOptimized(market, market.Parameters.CoOptimization!),
            { HasOrdc: true } => [.. EnergyOnly(market), new OrdcStage(market)],
            _ => EnergyOnly(market),
        };

    private static IMarketStage[] EnergyOnly(Market market) =>
        [
            new LimitsStage(market, keepsResponsibilities: true),
            new StoreLimitsStage(market),
            new NetworkStage(market),
            .. TwoSteps(market),
            new StateOfChargeStage(market),
            new ReservesStage(market),
            new PenaltyStage(market),
            .. DeploymentRun(market),
        ];

    private static IMarketStage[] CoOptimized(Market market, CoOptimizationParameters rules)
    {
        var demands = new ServiceDemands(market.Case, rules);
        var dispatch = market.Parameters.Dispatch;
        var offers = new ServiceOffers(market.Case, rules, demands.UsesDefaultPlan)
        {
            RucFloor = dispatch.FloorRucOffers ? dispatch.RucProxyPrice : null,
        };
        return
        [
            new LimitsStage(market, keepsResponsibilities: false),
            new StoreLimitsStage(market),
            new NetworkStage(market),
            new ServiceOffersStage(market, rules, demands, offers),
            .. TwoSteps(market),
            new StateOfChargeStage(market),
            new ReservesStage(market),
            new AwardsStage(offers),
            new PenaltyStage(market),
            new VollCapStage(market, rules.Voll),
            .. DeploymentRun(market),
        ];
    }

    private static IIntervalStage[] TwoSteps(Market market) =>
        [new ReferenceRunStage(market), new DispatchStage(), new MitigationTestStage(market)];

    private static IMarketStage[] DeploymentRun(Market market) =>
        market.Parameters.ReliabilityDeployment is { } rules
            ? [new DeploymentRunStage(market, rules, TwoSteps(market))]
            : [];

    private static IMarketStage[] DayAhead(Market market)
    {
        var units = new CommittableUnits(market);
        return
        [
            new HourLimitsStage(market, units),
            new OpeningChargeStage(market),
            new HourOffersStage(market),
            new CommitmentStage(market, units),
            new StoreValueStage(),
            new PricingRunStage(market),
            new PenaltyStage(market),
            new DayAheadPenaltyStage(market, units),
        ];
    }

    private static IMarketStage[] Zonal(Market market) =>
        [
            new PortfolioLimitsStage(market, market.Parameters.Zonal!),
            new NetworkStage(market),
            new DispatchStage(),
            new DeploymentsStage(market),
        ];
}
