using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// What it costs the day-ahead market to leave a service unbought: a penalty, or a demand curve from its cheap end.
/// </summary>
internal static class ShortageCost
{
    public static Column ColumnOf(Requirement need, double allowedError) =>
        need.Demand switch
        {
            null => Column.Penalty(need.Penalty),
            { Blocks: [] } => Column.Block(0, 0),
            var curve => new(ServiceBlocks.Staircase(Joined(curve.Blocks.Reverse(), allowedError))),
        };

    /// <summary>$ under the demand curve that a shortage gives up. Zero without a curve.</summary>
    public static double ForgoneValue(this Requirement need, double shortMw) =>
        (need.Demand?.Blocks ?? []).Reverse().Between(0, shortMw).Sum(block => block.Mw * block.Price);

    /// <summary>
    /// A curve has thousands of blocks, too many for a commitment. Neighbours join at their mean price, which is off
    /// by at most a quarter of their width times their rise.
    /// </summary>
    private static List<Block> Joined(IEnumerable<Block> rising, double allowedError)
    {
        var steps = new List<Block>();
        var lowest = 0.0;
        foreach (var block in rising)
        {
            if (steps is [.., var last] && (last.Mw + block.Mw) * (block.Price - lowest) / 4 <= allowedError)
            {
                var mw = last.Mw + block.Mw;
                steps[^1] = new(mw, ((last.Mw * last.Price) + (block.Mw * block.Price)) / mw);
            }
            else
            {
                steps.Add(block);
                lowest = block.Price;
            }
        }

        return steps;
    }
}
