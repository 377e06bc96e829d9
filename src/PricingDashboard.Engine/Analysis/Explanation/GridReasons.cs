using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Analysis.Explanation.IntervalExplainer;
using static PricingDashboard.Engine.Analysis.Explanation.PriceReasons;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>Puts into words what DC lines and the loss of a unit do to a price.</summary>
internal static class GridReasons
{
    /// <summary>These islands, and those that DC lines join to them at one price.</summary>
    public static HashSet<int> Joined(IntervalExplainer interval, IEnumerable<IslandBalance> islands)
    {
        var market = interval.Market;
        var joined = islands.Select(island => island.Island).ToHashSet();
        var links = Flows(interval)
            .Where(each => Math.Abs(interval.Lmps[each.Line.From] - interval.Lmps[each.Line.To]) <= SamePrice)
            .Select(each => new[] { market.IslandOf(each.Line.From), market.IslandOf(each.Line.To) })
            .ToList();
        while (links.Find(ends => joined.Overlaps(ends) && !joined.IsSupersetOf(ends)) is { } link)
        {
            joined.UnionWith(link);
        }

        return joined;
    }

    /// <summary>For a settlement point, by position, that lies on these islands.</summary>
    public static IEnumerable<string> Of(IntervalExplainer interval, int point, IReadOnlyList<IslandBalance> islands) =>
        [.. DcLines(interval, point, islands), .. OwnPrices(interval, point)];

    private static IEnumerable<(DcLine Line, double Mw)> Flows(IntervalExplainer interval) =>
        interval.Market.Case.DcLines.Zip(interval.Result.Detail.DcLineFlowMw);

    /// <summary>The lines that end at the bus, or join its island to another.</summary>
    private static IEnumerable<string> DcLines(
        IntervalExplainer interval,
        int point,
        IReadOnlyList<IslandBalance> islands
    )
    {
        var buses = interval.Market.Case.Buses;
        foreach (var (line, mw) in Flows(interval).Where(each => each.Mw != 0))
        {
            if (line.From == point || line.To == point || IsHere(line.From) != IsHere(line.To))
            {
                var state =
                    line.MinMw == line.MaxMw ? "is held at"
                    : Math.Min(mw - line.MinMw, line.MaxMw - mw) < SameMw ? "is at its limit of"
                    : "is within its limits at";
                yield return $"The DC line {line.Id} {state} {Mw(Math.Abs(mw))}, "
                    + $"from {End(mw > 0 ? line.From : line.To)} to {End(mw > 0 ? line.To : line.From)}.";
            }
        }

        bool IsHere(int bus) => islands.Any(island => island.Island == interval.Market.IslandOf(bus));

        string End(int bus) => $"bus {buses[bus].Id} ({Dollars(interval.Lmps[bus])})";
    }

    private static IEnumerable<string> OwnPrices(IntervalExplainer interval, int point)
    {
        var own = interval.Market.ResourceLmps(interval.Result, interval.Lmps);
        foreach (var (unit, price) in interval.Market.Case.Resources.Zip(own))
        {
            if (unit.Bus == point && Math.Abs(price - interval.Lmps[point]) > SamePrice)
            {
                yield return $"{unit.Name ?? unit.Id} has its own price of {Dollars(price)}, because its loss is the "
                    + "contingency of a binding constraint, after which other units would make up its output.";
            }
        }
    }
}
