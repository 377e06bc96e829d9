using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// An island that a fixed DC schedule serves exactly has nothing to set its price: any lambda between the penalties is
/// optimal. It takes the price of the power that it is sent.
/// </summary>
internal static class FedIslands
{
    public static ScedPrices Price(ScedStep step, Injections injections, double[] flows, ScedPrices prices)
    {
        if (prices.Islands.Count == 1)
        {
            return prices;
        }

        var network = step.Network;
        var penalty = step.Rules.PowerBalance;
        var open = prices
            .Islands.Where(island => island is { UnderGenerationMw: 0, OverGenerationMw: 0 })
            .Select(island => island.Island)
            .Except(injections.MovableBuses.Select(network.IslandOf))
            .ToHashSet();
        var feeds = network
            .Model.Grid.Case.DcLines.Zip(flows, (line, mw) =>
                mw > 0 ? new Feed(line.From, line.To, mw) : new Feed(line.To, line.From, -mw)
            )
            .Where(feed => feed.Mw > 0)
            .ToList();
        while (Ready() is { Count: > 0 } ready)
        {
            var lmps = network.Lmps(prices);
            prices = prices with { Islands = [.. prices.Islands.Select(island => Priced(island, ready, lmps))] };
            open.ExceptWith(ready.Select(island => island.Key));
        }

        // A bus's fixed injection does not say where it comes from, so the main island stands in.
        var main = prices.Islands.FirstOrDefault(island => !open.Contains(island.Island));
        open.IntersectWith(network.Model.Grid.FedIslands);
        return main is null
            ? prices
            : prices with
            {
                Islands =
                [
                    .. prices.Islands.Select(island => open.Contains(island.Island) ? At(island, main.Lambda) : island),
                ],
            };

        IslandBalance At(IslandBalance island, double lambda) =>
            island with
            {
                Lambda = Math.Clamp(lambda, penalty.OverGenerationPrice, penalty.UnderGeneration[0].Price),
            };

        // Along a chain of such islands, each is priced after the one that feeds it.
        ILookup<int, Feed> Ready() =>
            feeds
                .Where(feed => open.Contains(network.IslandOf(feed.To)) && !open.Contains(network.IslandOf(feed.From)))
                .ToLookup(feed => network.IslandOf(feed.To));

        IslandBalance Priced(IslandBalance island, ILookup<int, Feed> ready, double[] lmps)
        {
            if (!ready.Contains(island.Island))
            {
                return island;
            }

            var own = ready[island.Island];
            var sent = own.Sum(feed => feed.Mw * (lmps[feed.From] - (lmps[feed.To] - island.Lambda)));
            return At(island, sent / own.Sum(feed => feed.Mw));
        }
    }

    private readonly record struct Feed(int From, int To, double Mw);
}
