using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Reserves;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Counts the reserves that the dispatch leaves on the main island.</summary>
internal sealed class ReservesStage(Market market) : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var main = work.Network.LiveIslands[0];
        var reserves = ReserveTally.Of(work.Resources, work.Answer.BasePoints, bus => market.IslandOf(bus) == main);
        var shortage = work.Answer.Prices.Islands.Single(island => island.Island == main).UnderGenerationMw;
        reserves = reserves with { Redefined = reserves.Redefined! with { Rtpbpc = shortage } };
        if (market.Case.PrcMw is { } prc && prc.PositionAt(work.Interval) >= 0)
        {
            reserves = reserves with { PrcMw = prc.At(work.Interval) };
        }

        work.Summary = work.Summary with { Reserves = reserves };
    }
}
