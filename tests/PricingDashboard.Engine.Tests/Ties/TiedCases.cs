using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Tests.CoOptimization;
using PricingDashboard.Engine.Tests.DayAhead;
using PricingDashboard.Engine.Zonal;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Ties;

/// <summary>Seeded cases for each market, of so few round numbers that most have ties.</summary>
internal static class TiedCases
{
    public static MarketCase WithServices(int seed)
    {
        var random = new Random(seed);
        var grid = RandomGrids.Of(seed);
        grid = grid with
        {
            Branches = [.. grid.Branches.Select(line => line with { Competitive = random.Next(3) > 0 })],
            Resources =
            [
                .. grid.Resources.Select(unit => unit with { MitigatedCap = random.Next(3) == 0 ? 20 : null }),
            ],
        };
        foreach (var service in Enum.GetValues<AncillaryService>())
        {
            grid = grid.Planning(service, random.Pick(5, 25)).Wanting(service, (random.Pick(5, 25), 300), (10, 15));
            foreach (var r in Enumerable.Range(0, grid.Resources.Count).Where(_ => random.Next(2) == 0))
            {
                grid = grid.Offering(r, service, (random.Pick(5, 25), random.Pick(0, 5)), (25, 15));
            }
        }

        return grid;
    }

    public static MarketCase WithBids(int seed)
    {
        var random = new Random(seed);
        var grid = WithServices(seed);
        return grid.Bidding([.. Enumerable.Range(0, 4).Select(Bid)]);

        DayAheadBid Bid(int k) =>
            new($"B{k}", (BidKind)(k % 2), random.Next(grid.Buses.Count), random.Pick(10, 25), random.Pick(20, 35));
    }

    public static MarketCase ToCommit(int seed)
    {
        var random = new Random(seed);
        var units = Enumerable
            .Range(1, 6)
            .Select(k => Unit($"G{k}", 0, 100, random.Pick(20, 35)) with { LslMw = random.Pick(0, 40) });
        var starts = Enumerable
            .Range(0, 6)
            .Select(r => new CommitmentData(r) { StartupCost = random.Pick(0, 500), InitialHours = -1 });
        return OneBus(random.Pick(100, 230, 400), [.. units]).Committing([.. starts]);
    }

    /// <summary>At one bus, and with no price below a store's bid, where it would have to choose a direction.</summary>
    public static MarketCase WithStores(int seed)
    {
        var random = new Random(seed);
        var units = Enumerable.Range(1, 4).Select(k => Unit($"G{k}", 0, 50, random.Pick(20, 35, 80)));
        var stores = Enumerable
            .Range(1, 3)
            .Select(k =>
                Stores.Store(20, random.Pick(0, 20), random.Pick(0, 10), 30) with
                {
                    Id = $"S{k}",
                    Efficiency = random.Pick(0.8, 1),
                }
            );
        return OneBus(0, [.. units, .. stores])
            .Over(60, 0, [.. Enumerable.Range(0, 5).Select(_ => random.Pick(70, 100, 160))]);
    }

    public static MarketCase Zonal(int seed)
    {
        var random = new Random(seed);
        var zones = new MarketCase
        {
            Buses = [.. Enumerable.Range(0, 4).Select(z => new Bus($"Z{z}") { LoadMw = random.Pick(150, 200, 250) })],
            Resources =
            [
                .. Enumerable.Range(0, 8).Select(r => new Resource($"Q{r}", r % 4, 0, 0) { OutputScheduleMw = 100 }),
            ],
            Constraints = [.. Enumerable.Range(0, 3).Select(Csc)],
        };
        return PortfolioOffers.Add(
            zones,
            [.. zones.Resources.Select(_ => new Portfolio(Bids(30, 50), Bids(10, 30), new([], [])))]
        );

        ListedConstraint Csc(int k) =>
            new($"CSC{k}", random.Pick(0, 10, 25))
            {
                ShiftFactors =
                [
                    .. Enumerable.Range(0, 4).Select(z => new BusShiftFactor(z, random.Pick(-0.5, 0, 0.5))),
                ],
            };

        Series<BidBlock[]> Bids(params double[] prices) =>
            new(
                [0],
                [
                    [new(random.Pick(25, 50), random.Pick(prices))],
                ]
            );
    }

    private static double Pick(this Random random, params double[] values) => values[random.Next(values.Length)];
}
