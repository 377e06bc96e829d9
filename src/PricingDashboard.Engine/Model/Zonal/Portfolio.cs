using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// One QSE's bids in one zone. The case's resource at the same position holds its QSE, zone, schedule and ramp rates.
/// Stored as JSON: members may be added, never renamed.
/// </summary>
/// <param name="UpBids">Each set holds until the next.</param>
/// <param name="DownBids">Likewise.</param>
/// <param name="PreviousDeploymentMw">
/// Up less down in the interval before. Each value is for its own interval alone.
/// </param>
public sealed record Portfolio(
    Series<BidBlock[]> UpBids,
    Series<BidBlock[]> DownBids,
    Series<double> PreviousDeploymentMw
)
{
    /// <summary>
    /// The bids in force, in the order in which output rises from the fullest down deployment: each MW more either
    /// gives back a down block or takes an up block, whichever is cheaper. That is the minimum of equation 1 even where
    /// the two directions cross.
    /// </summary>
    internal List<StackedBid> Stack(int interval)
    {
        var down = DownBids.At(interval) ?? [];
        var up = UpBids.At(interval) ?? [];
        var stack = new List<StackedBid>();
        var from = -down.Sum(block => block.Mw);

        // The sort is stable, so at equal prices nothing is deployed both ways.
        var blocks = down.Select(block => (Block: block, IsDown: true))
            .Concat(up.Select(block => (Block: block, IsDown: false)));
        foreach (var (block, isDown) in blocks.Where(bid => bid.Block.Mw > 0).OrderBy(bid => bid.Block.Price))
        {
            stack.Add(new(from, from += block.Mw, block.Price, isDown));
        }

        return stack;
    }
}

public readonly record struct BidBlock(double Mw, double Price);

/// <summary>A block's place among net deployments.</summary>
internal readonly record struct StackedBid(double FromMw, double ToMw, double Price, bool IsDown);

/// <summary>What one portfolio was told in one interval: INSU and INSD, with the limits of equations 4 to 7.</summary>
public sealed record Deployment(double ScheduleMw, double PreviousMw, double UpMw, double DownMw)
{
    /// <summary>MAXBEU.</summary>
    public double UpBidMw { get; init; }

    /// <summary>MAXBED.</summary>
    public double DownBidMw { get; init; }

    /// <summary>The least net deployment that it can ramp to. Null: no limit.</summary>
    public double? RampLowMw { get; init; }

    public double? RampHighMw { get; init; }

    public double NetMw() => UpMw - DownMw;
}
