using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>The demand that a pricing run adds back, spread over the main island's load.</summary>
internal static class AddedDemandBuilder
{
    /// <summary>Returns the column of the MW that give way; null where none can.</summary>
    public static int? Add(IProgram program, IntervalNetwork network, Injections injections, AddedDemand added)
    {
        int? relief = added.Relief is { } bid
            ? program.AddColumn(new("relief", "deployed_load"), Column.Along(bid, 0, bid.Points[^1].Mw))
            : null;
        foreach (var (bus, share) in network.Weights.Index())
        {
            if (share > 0 && network.IslandOf(bus) == network.LiveIslands[0])
            {
                injections.Fixed[bus] -= share * added.Mw;
                if (relief is int column)
                {
                    injections.Add(column, bus, share);
                }
            }
        }

        return relief;
    }
}
