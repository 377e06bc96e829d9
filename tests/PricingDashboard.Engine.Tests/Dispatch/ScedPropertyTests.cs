using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

[Trait("Speed", "Slow")]
public class ScedPropertyTests
{
    private static readonly MarketParameters Exact = Ordc2015 with { ShiftFactorCutoff = 0 };

    [Fact]
    public void The_fast_path_agrees_with_glop() => Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var fast = On(SolverPath.ActiveSet, seed, Exact);
            var general = On(SolverPath.Glop, seed, Exact);

            Assert.Equal(TotalCost(general), TotalCost(fast), 1e-2);
            AssertNear(general.Lmps, fast.Lmps, 1e-2);
            AssertNear(general.BasePoints, fast.BasePoints, 0.05);
        });

    [Theory]
    [InlineData(0.0001)]
    [InlineData(0.05)]
    public void The_fast_path_passes_the_check_under_a_cutoff(double cutoff) =>
        Assert.All(Enumerable.Range(1000, 300), seed =>
            Assert.True(
                double.IsFinite(
                    On(SolverPath.ActiveSet, seed, Ordc2015 with { ShiftFactorCutoff = cutoff }).Summary.SystemLambda
                )
            )
        );

    [Fact]
    public void An_lmp_is_the_cost_of_one_more_mw() => Assert.All(Enumerable.Range(300, 100), seed =>
        {
            // Drawn as a DC line, which leaves the reference where it is. Cost is convex, so its slopes either side
            // bracket the price.
            const double step = 0.01;
            var grid = RandomGrids.Of(seed);
            var bus = seed % grid.Buses.Count;
            double CostWith(double mw) =>
                TotalCost(
                    (
                        grid with
                        {
                            Buses = [.. grid.Buses.Select((b, i) => i == bus ? b with { FixedInjectionMw = -mw } : b)],
                        }
                    ).Price(Exact)
                );

            Assert.InRange(
                grid.Price(Exact).Lmps[bus],
                ((CostWith(0) - CostWith(-step)) / step) - 0.5,
                ((CostWith(step) - CostWith(0)) / step) + 0.5
            );
        });

    [Fact]
    public void Shadow_prices_stay_within_caps_and_the_adder_within_voll() =>
        Assert.All(Enumerable.Range(400, 200), seed =>
        {
            var priced = RandomGrids.Of(seed).Price();

            Assert.All(
                priced.Constraints.GroupBy(c => (c.Key.Element, c.Key.Direction, c.Key.Contingency is null)),
                element => Assert.InRange(element.Sum(c => c.ShadowPrice), 0, element.First().Cap + 1e-6)
            );
            Assert.InRange(
                priced.Summary.SystemLambda + priced.Summary.Adders!.Rtorpa,
                priced.Summary.SystemLambda,
                Math.Max(9000, priced.Summary.SystemLambda) + 1e-9
            );
        });

    private static Priced On(SolverPath path, int seed, MarketParameters parameters)
    {
        var market = new StagedMarket(RandomGrids.Of(seed), parameters, new()) { Paths = [path] };
        return new(market, market.Price().Single());
    }

    private static double TotalCost(Priced priced)
    {
        var steps = priced.Market.Parameters.PowerBalance.UnderGeneration;
        var shortage = priced.Summary.UnderGenerationMw;
        var balance = steps
            .Select(
                (step, k) =>
                    step.Price
                    * Math.Max(
                        0,
                        Math.Min(shortage, step.UpToMw ?? shortage) - (k == 0 ? 0 : steps[k - 1].UpToMw!.Value)
                    )
            )
            .Sum();
        var violations = priced
            .Constraints.GroupBy(c => (c.Key.Element, c.Key.Direction, c.Key.Contingency is null))
            .Sum(g => g.Max(c => c.ViolationMw * c.Cap));
        return priced.Summary.Cost + balance + (250 * priced.Summary.OverGenerationMw) + violations;
    }
}
