using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// Gathers the demand for ancillary services and the offers of the main island, for both steps of SCED.
/// </summary>
internal sealed class ServiceOffersStage(
    Market market,
    CoOptimizationParameters rules,
    ServiceDemands demands,
    ServiceOffers offers
) : IIntervalStage
{
    private readonly DownTimes downTimes = new(market);

    public IEnumerable<string> Warnings => [.. demands.Warnings(), .. offers.Warnings()];

    public void Run(IntervalWork work)
    {
        var wanted = demands.At(work.Interval);
        var offered = offers.At(work.Interval, work.Resources, wanted, IsOnMainIsland);
        offered.RemoveAll(offer => offer.ServesOffLine && downTimes.IsResting(offer.Resource, work.Interval));
        work.Services = new(rules, work.Hours, wanted, offered);

        bool IsOnMainIsland(int bus) =>
            market.Case.Buses[bus].InService && market.IslandOf(bus) == work.Network.LiveIslands[0];
    }
}
