using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Network;

/// <summary>Grids with spurs, taps and DC lines, against a model that solves each outage afresh.</summary>
public class OutagePropertyTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_dispatch_costs_the_least_that_any_secure_one_can(bool securesLostSupply) =>
        Assert.All(Enumerable.Range(0, 80), seed =>
        {
            var grid = Grid(seed);

            Assert.Equal(
                OutageOracle.Cost(grid, securesLostSupply),
                CostOf(grid.Price(Rules(securesLostSupply))),
                0.05
            );
        });

    [Fact]
    public void Each_LMP_lies_between_the_costs_of_a_little_less_and_a_little_more_load() =>
        Assert.All(Enumerable.Range(100, 12), seed =>
        {
            var grid = Grid(seed);
            var cost = OutageOracle.Cost(grid, true);
            foreach (var (bus, lmp) in grid.Price(Rules(true)).Lmps.Index())
            {
                Assert.InRange(lmp, cost - CostWith(bus, -1) - 0.01, CostWith(bus, 1) - cost + 0.01);
            }

            double CostWith(int bus, double mw) =>
                OutageOracle.Cost(
                    grid with
                    {
                        Buses = [.. grid.Buses.Select((b, i) => i == bus ? b with { FixedInjectionMw = -mw } : b)],
                    },
                    true
                );
        });

    [Fact]
    public void No_unit_would_move_at_its_own_price_whatever_the_cutoff() =>
        Assert.All(Enumerable.Range(200, 60), seed =>
        {
            var grid = Grid(seed);
            var priced = grid.Price(Rules(true) with { ShiftFactorCutoff = 0.05 * (seed % 3) });

            foreach (var (r, price) in priced.Market.ResourceLmps(priced.Result, priced.Lmps).Index())
            {
                var unit = grid.Resources[r];
                var gain = price - unit.Offer!.Points[0].Price;
                Assert.True(
                    Math.Abs(gain) < 1e-3 || Math.Abs(priced.BasePoints[r] - (gain > 0 ? unit.HslMw : 0)) < 1e-3
                );
            }
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Settlement_at_own_prices_leaves_no_remainder(bool capsLambda) =>
        Assert.All(Enumerable.Range(400, 60), seed =>
        {
            var capping = BuiltInVersions.Rtc2025.Parameters.CoOptimization! with { Voll = 40 };
            var market = Market.Create(Grid(seed), Rules(true) with { CoOptimization = capsLambda ? capping : null });

            var lines = SettlementAccumulator.Settle(market, market.Price()).Statement;

            Assert.Equal(lines[^1].Amount, lines.SkipLast(1).Sum(line => line.Amount), 1e-4);
        });

    [Fact]
    public void The_commitment_is_the_cheapest_of_all() => Assert.All(Enumerable.Range(300, 15), seed =>
        {
            // The spurs have no units, so that which part of the grid lives on does not depend on the commitment.
            var grid = Grid(seed, unitBuses: 1, seed % 2 == 0 ? 3 : 4);
            grid = grid with
            {
                Resources = [.. grid.Resources.Select((unit, r) => unit with { Bus = r % 3, LslMw = 10 })],
            };
            CommitmentData[] units =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(r => new CommitmentData(r) { StartupCost = 400 * (r + 1), InitialHours = -9 }),
            ];

            var least = Enumerable
                .Range(0, 8)
                .Select(mask =>
                    Enumerable.Range(0, grid.Resources.Count).Where(r => r > 2 || ((mask >> r) & 1) == 1).ToList()
                )
                .Where(running => running.Count > 0)
                .Min(running =>
                    OutageOracle.Cost(Only(grid, running), true) + running.Sum(r => r > 2 ? 0 : units[r].StartupCost)
                );
            var market = Market.Create(grid.Committing(units), Rules(true), new() { Market = MarketKind.DayAhead });

            Assert.Equal(least, CostOf(new(market, market.Price().Single())), 0.5);
        });

    private static MarketCase Only(MarketCase grid, List<int> running) =>
        grid with
        {
            Resources = [.. running.Select(r => grid.Resources[r])],
            Contingencies =
            [
                .. grid.Contingencies.Select(lost =>
                    lost with
                    {
                        Resources = [.. lost.Resources.Where(running.Contains).Select(r => running.IndexOf(r))],
                    }
                ),
            ],
        };

    private static double CostOf(Priced priced) =>
        priced.Summary.Cost
        + (priced.Summary.ViolationMw * OutageOracle.Cap)
        + (priced.Summary.UnderGenerationMw * OutageOracle.Shortage)
        + (priced.Summary.OverGenerationMw * OutageOracle.Surplus);

    private static MarketParameters Rules(bool securesLostSupply) =>
        BuiltInVersions.PlainDc.Parameters with
        {
            Dispatch = new() { Mitigation = false, SecureLostSupply = securesLostSupply },
            PowerBalance = new()
            {
                UnderGeneration = [new(null, OutageOracle.Shortage)],
                OverGenerationPrice = -OutageOracle.Surplus,
            },
            DayAhead = new()
            {
                Gap = 0,
                BaseAbove150Kv = OutageOracle.Cap,
                ContingencyAbove150Kv = OutageOracle.Cap,
                UnderGeneration = OutageOracle.Shortage,
                OverGeneration = OutageOracle.Surplus,
            },
        };

    /// <summary>A ring of five buses that no outage splits, with taps, spurs and chords on it.</summary>
    private static MarketCase Grid(int seed, int unitBuses = 9, int unitCount = 5)
    {
        var random = new Random(seed);
        List<(int From, int To)> ends = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2), (1, 3), (2, 4)];
        ends.AddRange(Enumerable.Range(5, 4).Select(bus => (random.Next(bus), bus)));
        ends.AddRange(Enumerable.Range(0, 2).Select(_ => (random.Next(5, 9), random.Next(9))));
        ends.RemoveAll(pair => pair.From == pair.To);
        var branches = ends.Select(
                (pair, b) =>
                    Line(b, pair.From, pair.To, random.Next(25, 120), 0.05 + random.NextDouble()) with
                    {
                        EmergencyMw = random.Next(30, 140),
                        ShiftDeg = random.Next(8) == 0 ? 3 : 0,
                        Cap = OutageOracle.Cap,
                    }
            )
            .ToList();
        var units = Enumerable
            .Range(0, unitCount)
            .Select(r => Unit($"G{r}", r == 0 ? 0 : random.Next(unitBuses), random.Next(40, 160), random.Next(5, 90)))
            .ToList();
        var taps = Enumerable
            .Range(5, 4)
            .Select(bus => new Contingency(
                $"Bus{bus}",
                [.. branches.Index().Where(b => b.Item.From == bus || b.Item.To == bus).Select(b => b.Index)]
            ));
        return new()
        {
            Buses =
            [
                .. Enumerable
                    .Range(0, 9)
                    .Select(bus => new Bus($"{bus}")
                    {
                        LoadMw = bus == 1 || random.Next(2) == 0 ? 10 + (60 * random.NextDouble()) : 0,
                    }),
            ],
            Branches = branches,
            DcLines = random.Next(2) == 0 ? [] : [new("DC", 1, random.Next(2, 9), random.Next(-30, 10), 30)],
            Resources = units,
            Contingencies =
            [
                .. branches.Select((branch, b) => new Contingency(branch.Id, [b])),
                .. taps,
                .. units.Select((unit, r) => new Contingency(unit.Id, []) { Resources = [r] }),
                new("Plant", [random.Next(branches.Count)]) { Resources = [1, 2] },
            ],
        };
    }
}
