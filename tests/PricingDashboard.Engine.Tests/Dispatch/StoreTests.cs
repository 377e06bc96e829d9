using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;
using static PricingDashboard.Engine.Tests.Stores;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class StoreTests
{
    public static TheoryData<string> Versions => ["plain-dc", "nodal-2010", "ordc-2023", "rtc-2025"];

    /// <summary>25 MWh are seven and a half intervals at 40 MW.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void A_store_gives_only_what_it_holds(string version)
    {
        var source = OneBus(0, Unit("GAS", 0, 200, 80), Store(50, 20, 25, 50))
            .Over(5, 0, [.. Enumerable.Repeat(40.0, 30)]);

        var run = Price(source, version);

        AssertNear(
            [40, 20, 0, 0],
            [run[6].BasePoints[1], run[7].BasePoints[1], run[8].BasePoints[1], run[29].BasePoints[1]]
        );
        AssertNear([20, 80, 80], [run[6].Lmps[0], run[7].Lmps[0], run[29].Lmps[0]]);
        AssertNear([25 - (40 / 12.0), 0], [run[0].Soc(), run[29].Soc()]);
    }

    /// <summary>From 10 to 30 MWh takes 25 MWh from the grid, and 26 MWh lie above its minimum.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void A_store_loses_energy_as_it_charges_and_keeps_its_minimum(string version)
    {
        var store = Store(50, 20, 10, 30) with { MinStateOfChargeMwh = 4, Efficiency = 0.8 };
        var source = OneBus(0, store, Unit("A", 0, 100, 5), Unit("B", 0, 200, 80)).Over(60, 0, 10, 10, 200, 200);

        var run = Price(source, version);

        AssertNear([-25, 0, 26, 0], run.Select(hour => hour.BasePoints[0]));
        AssertNear([30, 30, 4, 4], run.Select(hour => hour.Soc()));
    }

    /// <summary>It offers dearly, so it stands idle. Its energy above 5 MWh must last half an hour.</summary>
    [Theory]
    [InlineData(5, 0)]
    [InlineData(15, 20)]
    [InlineData(100, 50)]
    public void A_store_is_reserves_as_far_as_its_energy_goes(double mwh, double counted)
    {
        var store = Store(50, 500, mwh, mwh) with { MinStateOfChargeMwh = 5 };

        var priced = OneBus(40, Unit("G", 0, 100, 10), store).Price();

        AssertNear([100 + counted], [priced.Summary.Reserves.Rthsl]);
        var restored = priced.Market.Resources(priced.Result, null);
        Assert.Equal(priced.Summary.Reserves, Engine.Reserves.ReserveTally.Of(restored, priced.BasePoints));
    }

    /// <summary>Charging 10 MW for an hour keeps 8 MWh, which backs 8 MW of ECRS.</summary>
    [Fact]
    public void Only_the_energy_that_a_store_keeps_backs_its_awards()
    {
        var store = Store(10, 20, 0, 100) with { Efficiency = 0.8 };
        var source = OneBus(0, Unit("G", 0, 100, 5), store)
            .Over(60, 0, 10, 10)
            .Needing(AncillaryService.Ecrs, 0, (1, 20, 0));
        source = source with
        {
            Services = source.Services with { Plan = [], Demand = [Demand(AncillaryService.Ecrs, 50, 100)] },
        };

        var first = source.PriceAll(BuiltInVersions.Rtc2025.Parameters)[0];

        AssertNear([-10, 8], [first.BasePoints[1], first.Figures(AncillaryService.Ecrs)[1]]);
    }

    [Fact]
    public void An_empty_store_is_a_lack_of_capacity_and_not_of_ramp() =>
        Assert.Equal(
            Scarcity.Capacity,
            OneBus(120, Unit("G", 0, 100, 10), Store(50, 20, 0, 50)).Price().Summary.Scarcity
        );

    private static ServiceDemandSeries Demand(AncillaryService service, double mw, double price)
    {
        Block[] blocks = [new(mw, price)];
        return new(service, new([-1], [blocks]));
    }

    /// <summary>With next to no demand for services, so that every market has the same answer.</summary>
    private static List<Priced> Price(MarketCase source, string version) =>
        (source with { Services = new() { Demand = [Demand(AncillaryService.RegDown, 1, 1)] } }).PriceAll(
            BuiltInVersions.All.Single(own => own.Id == version).Parameters
        );
}
