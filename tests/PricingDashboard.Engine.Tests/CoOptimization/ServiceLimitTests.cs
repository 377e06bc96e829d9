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

/// <summary>Proxy prices by resource, RUC floors, response times and fast frequency response.</summary>
public class ServiceLimitTests
{
    private static CoOptimizationParameters Rules => Rtc2025.CoOptimization!;

    [Theory]
    [InlineData(true, 10, 40)]
    [InlineData(false, 100, 1)]
    public void An_award_is_held_to_what_the_unit_can_ramp_in_time(bool isOn, double slowMw, double mcpc)
    {
        var slow = Unit("A", 0, 300, 20) with { OutputMw = 100, RampUpMwMin = 1, RampDownMwMin = 1 };
        var fast = Unit("B", 0, 300, 30) with { OutputMw = 0, RampUpMwMin = 50, RampDownMwMin = 50 };

        var priced = OneBus(100, slow, fast)
            .Wanting(Ecrs, (100, 1000))
            .Offering(0, Ecrs, (100, 1))
            .Offering(1, Ecrs, (100, 40))
            .Price(With(Rules with { AwardsWithinRamp = isOn }));

        AssertNear([slowMw, 100 - slowMw, mcpc], [.. priced.Awards(Ecrs), priced.Of(Ecrs).Mcpc]);
    }

    [Theory]
    [InlineData(true, 20, 15)] // G2's proxy is at 14.99, and all of it clears.
    [InlineData(false, 0, 25)]
    public void A_proxy_price_follows_the_resources_own_offers(bool isOn, double proxyMw, double mcpc)
    {
        var priced = OneBus(10, Unit("G1", 0, 100, 30), Unit("G2", 0, 20, 50))
            .Planning(Rrs, 40)
            .Wanting(Rrs, (10, 900), (30, 15))
            .Offering(0, Rrs, (50, 25))
            .Price(With(Rules with { ProxyByResource = isOn }));

        AssertNear([proxyMw, mcpc], [priced.Awards(Rrs)[1], priced.Of(Rrs).Mcpc]);
    }

    [Theory]
    [InlineData(NonSpin, 70)]
    [InlineData(Ecrs, 70)]
    [InlineData(Rrs, 90)]
    [InlineData(RegUp, 70)]
    [InlineData(RegDown, 14.99)]
    public void A_faster_service_is_never_cheaper_than_a_slower_one(AncillaryService service, double price)
    {
        double?[] floors = [14.99, 14.99, 14.99, 49.99, 14.99];
        Block[] Own(AncillaryService of) =>
            of switch
            {
                NonSpin => [new(5, 3), new(5, 70)],
                Rrs => [new(5, 90)],
                _ => [],
            };

        Assert.Equal(price, ProxyPrices.Of(service, floors, Own));
    }

    [Theory]
    [InlineData(true, 250, 40)]
    [InlineData(false, 900, 10)]
    public void A_ruc_unit_offers_its_whole_range_at_the_floor(bool isOn, double mcpc, double mw)
    {
        var priced = OneBus(50, Unit("G", 0, 100, 30), Unit("RUC", 0, 100, 60) with { Status = ResourceStatus.OnRuc })
            .Wanting(Rrs, (40, 900))
            .Offering(1, Rrs, (10, 5))
            .Price(Rtc2025 with { Dispatch = Rtc2025.Dispatch with { FloorRucOffers = isOn } });

        AssertNear([mcpc, mw], [priced.Of(Rrs).Mcpc, priced.Awards(Rrs)[1]]);
    }

    [Theory]
    [InlineData(450.0, 0, 450, 550)]
    [InlineData(450.0, 400, 200, 400)] // With the relay load it fills 60% of 1,000 MW.
    [InlineData(null, 400, 600, 0)]
    public void Fast_frequency_response_has_a_limit_and_counts_with_relay_loads(
        double? limit,
        double loadMw,
        double fastMw,
        double otherMw
    )
    {
        var priced = FastFrequency(loadMw).Price(With(Rules with { FastFrequencyMw = limit }));

        AssertNear([otherMw, fastMw, loadMw], priced.Awards(Rrs));
    }

    [Fact]
    public void The_check_refuses_an_award_beyond_either_limit()
    {
        var grid = FastFrequency(0);
        var loose = Rules with { FastFrequencyMw = null, AwardsWithinRamp = false };
        var services = new ServiceStep(
            loose,
            1,
            new ServiceDemands(grid, loose).At(0),
            [new(0, Rrs, [new(900, 9)], 900), new(1, Rrs, [new(500, 2)], 500)]
        );
        var step = new ScedStep(
            default,
            Market.Create(grid, Rtc2025).NetworkOf(0, [0]),
            [.. grid.Resources.Select(unit => ScedResource.Of(unit with { RampUpMwMin = 45 }, 5, Rtc2025))],
            new(Rtc2025.PowerBalance, _ => 0)
        );
        var answer = new ProvenSolver(SolverPath.FastThenGeneral, default).Solve(step with { Services = services });

        Assert.Empty(Faults(loose));
        Assert.NotEmpty(Faults(loose with { FastFrequencyMw = 450 }));
        Assert.NotEmpty(Faults(loose with { AwardsWithinRamp = true }));

        List<string> Faults(CoOptimizationParameters rules) =>
            OptimalityCheck.Faults(step with { Services = services with { Rules = rules } }, answer);
    }

    private static MarketParameters With(CoOptimizationParameters rules) => Rtc2025 with { CoOptimization = rules };

    private static MarketCase FastFrequency(double loadMw) =>
        OneBus(
                50,
                Unit("G", 0, 2000, 30),
                Unit("F", 0, 700, 90) with
                {
                    Status = ResourceStatus.OnFfrRrs,
                },
                new("L", 0, 0, loadMw) { Kind = ResourceKinds.NonControllableLoad }
            )
            .Wanting(Rrs, (1000, 900))
            .Offering(0, Rrs, (1000, 9))
            .Offering(1, Rrs, (700, 2))
            .Offering(2, Rrs, (400, 1));
}
