using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.CoOptimization.ServiceCases;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.CoOptimization;

[Trait("Speed", "Slow")]
public class CoOptimizationPropertyTests
{
    [Fact]
    public void The_fast_path_agrees_with_glop() => Assert.All(Enumerable.Range(0, 80), seed =>
        {
            var fast = On(SolverPath.ActiveSet, WithServices(seed));
            var general = On(SolverPath.Glop, WithServices(seed));

            AssertNear(general.Lmps, fast.Lmps, 1e-2);
            AssertNear(
                general.Summary.Services.Select(service => service.Mcpc),
                fast.Summary.Services.Select(service => service.Mcpc),
                1e-2
            );
            AssertNear(general.BasePoints, fast.BasePoints, 0.05);
        });

    [Fact]
    public void The_fast_path_passes_the_check_on_the_defaults() =>
        Assert.All(Enumerable.Range(200, 40), seed =>
            Assert.InRange(On(SolverPath.ActiveSet, RandomGrids.Of(seed)).Of(NonSpin).Mcpc, 0, 5000)
        );

    [Fact]
    public void The_check_refuses_each_wrong_answer()
    {
        var grid = OneBus(80, Unit("G1", 0, 100, 30), Unit("G2", 0, 100, 50)).Wanting(Rrs, (40, 1000));
        var market = Market.Create(grid, Rtc2025);
        var step = new ScedStep(
            default,
            market.NetworkOf(0, [0]),
            [.. grid.Resources.Select(unit => ScedResource.Of(unit, 5, Rtc2025))],
            new(Rtc2025.PowerBalance, _ => 0)
        )
        {
            Services = new(
                Rtc2025.CoOptimization!,
                1,
                new ServiceDemands(grid, Rtc2025.CoOptimization!).At(0),
                [new(0, Rrs, [new(100, 10)], 100), new(1, Rrs, [new(100, 20)], 100)]
            ),
        };
        var answer = new ProvenSolver(SolverPath.FastThenGeneral, default).Solve(step);
        var right = answer.Services!;
        ServiceAnswer[] wrong =
        [
            right with
            {
                Awards = [10, 30],
            },
            right with
            {
                Awards = [30, 10],
            },
            right with
            {
                Awards = [20, 10],
            },
            right with
            {
                Awards = [20, double.NaN],
            },
            right with
            {
                Mcpcs = [0, 0, 21, 0, 0],
            },
            right with
            {
                LimitPrices = [],
            },
            right with
            {
                LoadLimitPrices = [0, 0, 1, 0, 0],
            },
        ];

        Assert.All(wrong, services =>
            Assert.NotEmpty(OptimalityCheck.Faults(step, answer with { Services = services }))
        );
    }

    private static Priced On(SolverPath path, MarketCase grid)
    {
        // ERCOT's limit on fast frequency response would never bind on so small a grid.
        var rules = Rtc2025.CoOptimization! with { FastFrequencyMw = 4 };
        var market = new StagedMarket(grid, Rtc2025 with { ShiftFactorCutoff = 0, CoOptimization = rules }, new())
        {
            Paths = [path],
        };
        return new(market, market.Price().Single());
    }

    private static MarketCase WithServices(int seed)
    {
        var random = new Random(seed);
        var grid = RandomGrids.Of(seed);
        double Pick(params double[] values) => values[random.Next(values.Length)];
        Resource Varied(Resource unit) =>
            random.Next(8) switch
            {
                0 => unit with { Kind = ResourceKinds.NonControllableLoad },
                1 => unit with { Status = ResourceStatus.OffNs },
                2 or 3 => unit with { OutputMw = unit.HslMw / 2, RampUpMwMin = Pick(1, 4), RampDownMwMin = Pick(1, 4) },
                4 => unit with
                {
                    Kind = ResourceKinds.Storage,
                    LslMw = -20,
                    StateOfChargeMwh = Pick(0, 5, 30),
                    MaxStateOfChargeMwh = 30,
                },
                5 => unit with { Status = ResourceStatus.OnFfrRrs },
                6 => unit with { Status = ResourceStatus.OnRuc },
                _ => unit,
            };

        grid = grid with { Resources = [grid.Resources[0], .. grid.Resources.Skip(1).Select(Varied)] };
        foreach (var service in Enum.GetValues<AncillaryService>())
        {
            grid = grid.Wanting(service, (Pick(5, 20), Pick(300, 7000)), (Pick(0, 10, 50), Pick(15, 100)));
            foreach (var r in Enumerable.Range(0, grid.Resources.Count).Where(r => r == 0 || random.Next(2) == 0))
            {
                grid = grid.Offering(r, service, (Pick(5, 25), Pick(0, 5, 5, 12)), (Pick(0, 50), Pick(12, 40)));
            }
        }

        return grid;
    }
}
