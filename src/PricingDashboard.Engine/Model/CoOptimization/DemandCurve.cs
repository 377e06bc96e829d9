using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// What the market will pay for one ancillary service: blocks from the dearest down, and nothing beyond them.
/// </summary>
public sealed class DemandCurve
{
    private readonly double[] ends;

    public DemandCurve(IEnumerable<Block> blocks)
    {
        Blocks = blocks.Merged(descending: true);
        var total = 0.0;
        ends = [.. Blocks.Select(block => total += block.Mw)];
        TotalMw = total;
    }

    /// <summary>Each at a lower price than the one before.</summary>
    public IReadOnlyList<Block> Blocks { get; }

    public double TotalMw { get; }

    /// <summary>
    /// Demand is a negative cost. Kept, because a curve has thousands of steps and serves many solves.
    /// </summary>
    internal OfferPoint[] Cost =>
        field ??= ServiceBlocks.Staircase(Blocks.Select(block => block with { Price = -block.Price }));

    /// <summary>The value of the MW that ends at this quantity; zero beyond the curve.</summary>
    public double PriceAt(double mw)
    {
        var found = Array.BinarySearch(ends, mw);
        var block = found >= 0 ? found : ~found;
        return block < ends.Length ? Blocks[block].Price : 0;
    }
}

internal static class ServiceBlocks
{
    /// <summary>MW: less than this is rounding.</summary>
    private const double Sliver = 1e-9;

    /// <summary>In order of price, with equal prices joined and empty blocks dropped.</summary>
    public static Block[] Merged(this IEnumerable<Block> blocks, bool descending = false)
    {
        var merged = new List<Block>();
        foreach (
            var block in blocks.Where(block => block.Mw > 0).OrderBy(block => descending ? -block.Price : block.Price)
        )
        {
            if (merged.Count > 0 && merged[^1].Price == block.Price)
            {
                merged[^1] = block with { Mw = merged[^1].Mw + block.Mw };
            }
            else
            {
                merged.Add(block);
            }
        }

        return [.. merged];
    }

    /// <summary>The parts of these blocks, laid end to end, that lie between two quantities.</summary>
    public static IEnumerable<Block> Between(this IEnumerable<Block> blocks, double fromMw, double toMw)
    {
        var start = 0.0;
        foreach (var block in blocks)
        {
            var mw = block.Mw - Math.Max(0, fromMw - start) - Math.Max(0, start + block.Mw - toMw);
            start += block.Mw;
            if (mw > Sliver)
            {
                yield return block with
                {
                    Mw = mw,
                };
            }
        }
    }

    /// <summary>The vertices of the marginal-cost curve of blocks whose prices rise.</summary>
    public static OfferPoint[] Staircase(IEnumerable<Block> blocks)
    {
        var vertices = new List<OfferPoint>();
        var mw = 0.0;
        foreach (var block in blocks)
        {
            vertices.Add(new(mw, block.Price));
            vertices.Add(new(mw += block.Mw, block.Price));
        }

        return [.. vertices];
    }
}
