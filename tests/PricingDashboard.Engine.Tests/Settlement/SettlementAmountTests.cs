using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Settlement;

public class SettlementAmountTests
{
    private static MarketParameters NoAdder => Ordc2015 with { Ordc = null };

    /// <summary>
    /// At 100 MW of load only G runs. Reserves are below X, so RTORPA is 9,000 - 20 and RTOFFPA half of that.
    /// </summary>
    private static MarketCase TwoQses =>
        OneBus(
            100,
            Unit("G", 0, 300, 20) with
            {
                Qse = "A",
                RrsMw = 50,
                NonSpinMw = 10,
            },
            Unit("Cold", 0, 100, 90) with
            {
                Qse = "B",
                Status = ResourceStatus.OffNs,
                NonSpinMw = 40,
            },
            Unit("Spare", 0, 100, 90) with
            {
                Qse = "B",
                RegUpMw = 100,
            }
        );

    [Fact]
    public void Load_pays_the_resources_and_the_congestion_rent()
    {
        var settled = Settle(TwoBus.Over(30, 1, 100, 100), NoAdder);

        AssertNear([60 * 10, 40 * 30], settled.Resources.Select(resource => resource.Energy.Amount));
        AssertNear(
            [100 * 30, 60 * 20, 30],
            [settled.Load.Amount, settled.CongestionRent, settled.Load.MeanPrice!.Value]
        );
    }

    [Fact]
    public void Load_pays_by_energy_and_a_resource_earns_by_time()
    {
        // 50 MW at $10, then 150 MW at $30, for an eighth of an hour each.
        var settled = Settle(OneBus(0, Unit("G1", 0, 100, 10), Unit("G2", 0, 100, 30)).Over(7.5, 0, 50, 150), NoAdder);

        AssertNear([25 * 25, 25 * 20], [settled.Load.Amount, settled.Energy.Amount]);
    }

    [Fact]
    public void A_controllable_load_pays_for_its_base_point()
    {
        var load = new Resource("L", 0, 0, 40)
        {
            Kind = ResourceKinds.ControllableLoad,
            Offer = OfferCurve.Of((0, 500), (40, 500)),
        };

        var settled = Settle(OneBus(10, Unit("G", 0, 100, 20), load).Over(30, 0, 10, 10), NoAdder);

        AssertNear([50 * 20, -40 * 20], settled.Resources.Select(resource => resource.Energy.Amount));
    }

    [Fact]
    public void Reserves_beyond_responsibilities_are_paid_and_those_short_of_them_are_charged()
    {
        var settled = Settle(TwoQses.Over(30, 0, 100, 100), Ordc2015);

        // A: 297 - 100 - 10 held on line against 49.5 owed, and 10 off line against 10. B: 99 against 99, and 99
        // against 40.
        AssertNear([-137.5 * 8980, 0], settled.Qses.Select(qse => qse.Imbalance.OnLineAmount));
        AssertNear([0, -59 * 4490], settled.Qses.Select(qse => qse.Imbalance.OffLineAmount));
        AssertNear(
            [100 * 20, 100 * 8980, 100 * 9000],
            [settled.Energy.AtLmp, settled.Energy.Adder, settled.Energy.Amount]
        );

        // Wind holds no reserves, so it buys back the 9.9 MW that it owes.
        var wind = Unit("W", 0, 300, 20) with { Kind = ResourceKinds.Wind, RrsMw = 10 };
        Assert.Equal(9.9 * 8980, Settle(OneBus(100, wind).Over(30, 0, 100, 100), Ordc2015).Imbalance.Amount, 4);
    }

    [Theory]
    [InlineData(1, 0, 114)]
    [InlineData(2, 0, 109)]
    [InlineData(2, 2300, 0)]
    public void The_qses_reserves_sum_to_the_systems(int formula, double lowPrcMw, double rtoffcap)
    {
        var load = new Resource("L", 0, 0, 30)
        {
            Kind = ResourceKinds.NonControllableLoad,
            Qse = "C",
            RrsMw = 20,
            NonSpinMw = 5,
        };
        var source = (TwoQses with { Resources = [.. TwoQses.Resources, load] }).Over(30, 0, 100, 100);
        var parameters = Ordc2015 with { Ordc = Ordc2015.Ordc! with { ReserveFormula = formula, LowPrcMw = lowPrcMw } };

        var system = source.PriceAll(parameters)[0].Summary.Adders!;
        var held = Settle(source, parameters).Imbalance;

        AssertNear(
            [306, 306, rtoffcap, rtoffcap],
            [system.Rtolcap, held.RtolcapMwh, system.Rtoffcap, held.RtoffcapMwh]
        );
    }

    [Fact]
    public void Reserves_on_another_island_are_not_settled()
    {
        var source = (
            TwoBus with
            {
                Buses = [.. TwoBus.Buses, new("3")],
                Resources = [.. TwoBus.Resources, Unit("G3", 2, 50, 5)],
            }
        ).Over(30, 1, 100, 100);

        AssertNear(
            [396 - 100, 396 - 100],
            [source.PriceAll()[0].Summary.Adders!.Rtolcap, Settle(source, Ordc2015).Imbalance.RtolcapMwh]
        );
    }

    [Fact]
    public void Peaker_net_margin_counts_the_hub_average_above_ten_times_gas()
    {
        // The hubs average $10 for a quarter hour, then $20. Without hubs, load pays $10, then $30.
        var source = TwoBus.Over(15, 1, 50, 100);
        var withHubs = source with { Buses = [.. source.Buses.Select(bus => bus with { Hub = $"H{bus.Id}" })] };

        AssertNear(
            [0.25 * 5, 0.25 * 15],
            [Settle(withHubs, NoAdder).PeakerNetMargin(1.5), Settle(source, NoAdder).PeakerNetMargin(1.5)]
        );
    }

    [Fact]
    public void No_unit_earns_more_by_leaving_its_base_point_once_the_imbalance_is_counted()
    {
        var parameters = Ordc2015 with
        {
            Ordc = Ordc2015.Ordc! with { DiscountFactor = 0 },
            ShiftFactorCutoff = 0,
            SettlementFloor = null,
        };
        var temptedByEnergyAlone = 0;
        for (var seed = 0; seed < 25; seed++)
        {
            var grid = RandomGrids.Of(seed);
            var (market, result) = (
                grid with
                {
                    Resources = [.. grid.Resources.Select(unit => unit with { Qse = unit.Id })],
                }
            ).Price(parameters, ContingencyScope.None);
            foreach (var (r, unit) in market.Resources(result, null).Index())
            {
                var following = Profit(market, result, r, result.Detail.BasePointMw[r]);
                for (var step = 0; step <= 8; step++)
                {
                    var leaving = Profit(market, result, r, double.Lerp(unit.Limits.Ldl, unit.Limits.Hdl, step / 8.0));
                    Assert.True(
                        leaving.Net <= following.Net + 1e-3,
                        $"Seed {seed}: {unit.Resource.Id} gains {leaving.Net - following.Net}."
                    );
                    temptedByEnergyAlone += leaving.EnergyOnly > following.EnergyOnly + 1 ? 1 : 0;
                }
            }
        }

        Assert.True(temptedByEnergyAlone > 100, "Without the imbalance, the adder should tempt many units.");
    }

    private static (double Net, double EnergyOnly) Profit(Market market, IntervalResult result, int resource, double mw)
    {
        double[] output = [.. result.Detail.BasePointMw];
        output[resource] = mw;
        var qse = SettlementAccumulator
            .Settle(market, [result with { Detail = result.Detail with { BasePointMw = output } }])
            .Qses.Single(account => account.Qse == market.Case.Resources[resource].Id);
        var cost = market.Resources(result, null)[resource].CostAt(mw) * result.Summary.Minutes / 60;
        return (qse.NetRevenue - cost, qse.Energy.Amount - cost);
    }

    private static RunSettlement Settle(MarketCase source, MarketParameters parameters)
    {
        var market = Market.Create(source, parameters);
        return SettlementAccumulator.Settle(market, market.Price());
    }
}
