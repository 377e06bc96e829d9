using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Engine.Cases.ResourceStatus;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Reserves;

public class RedefinedReserveTests
{
    private static readonly Resource Mill = new("MILL", 0, 0, 500)
    {
        Kind = ResourceKinds.NonControllableLoad,
        Status = OnRl,
        Qse = "L",
    };

    /// <summary>Each is added to 4,000 MW of headroom, and is too dear to run above its LSL of zero.</summary>
    public static TheoryData<Resource, double, double> Counted { get; } =
        new()
        {
            { Spare with { Kind = ResourceKinds.Wind }, 200, 0 },
            { Spare with { Kind = ResourceKinds.Solar }, 0, 0 },
            { Spare with { Kind = ResourceKinds.Nuclear }, 0, 0 },
            { Spare with { Status = OnTest }, 0, 0 },
            { Spare with { Status = Shutdown }, 0, 0 },
            { Spare with { Status = Startup }, 0, 0 },
            { Spare with { Status = Startup, NonSpinMw = 50 }, 150, 50 },
            { Spare with { NonSpinMw = 50, CombinedCycle30MinMw = 70 }, 150, 50 },
            { Spare with { Status = Off, ColdStartMin = 30 }, 0, 200 },
            { Spare with { Status = Off, ColdStartMin = 31 }, 0, 0 },
            { Spare with { Status = Off, ColdStartMin = 5, Kind = ResourceKinds.Wind }, 0, 0 },
            { Spare with { Status = OffNs }, 0, 200 },
            { Mill with { EcrsMw = 500 }, 500, 0 },
            { Mill with { RrsMw = 300, OutputMw = 450, LslMw = 20 }, 430, 0 },
            { Mill with { NonSpinMw = 300, OutputMw = 450 }, 0, 300 },
            { Mill with { Kind = ResourceKinds.ControllableLoad, Status = FrrsUp, HslMw = 0, RegUpMw = 15 }, 15, 0 },
        };

    private static Resource Spare => Unit("SPARE", 0, 200, 900);

    [Fact]
    public void The_discount_is_on_headroom_and_not_on_all_of_hsl()
    {
        var adders = OneBus(60_000, Unit("GAS", 0, 64_500, 30)).Price(Ordc2023).Summary.Adders!;

        Assert.Equal(0.99 * 4500, adders.Rtolcap, 6);
        Assert.Equal(1200.94, adders.Rtorpa, 2);
    }

    [Theory]
    [MemberData(nameof(Counted))]
    public void Counts_each_kind_of_resource(Resource added, double onLine, double offLine)
    {
        var summary = OneBus(1000, Unit("GAS", 0, 5000, 30), added).Price(Ordc2023).Summary;

        var adders = summary.Adders!;
        AssertNear([0.99 * (4000 + onLine), 0.99 * offLine], [adders.Rtolcap, adders.Rtoffcap]);
        AssertNear(
            [adders.Rtolcap, adders.Rtoffcap],
            [
                ReserveBreakdown.OnLine(summary.Reserves, Ordc2023.Ordc!).Sum(term => term.Mw),
                ReserveBreakdown.OffLine(summary.Reserves, Ordc2023.Ordc!, adders).Sum(term => term.Mw),
            ]
        );
    }

    [Fact]
    public void Solar_may_be_counted()
    {
        var grid = OneBus(1000, Unit("GAS", 0, 5000, 30), Spare with { Kind = ResourceKinds.Solar });

        var adders = grid.Price(Ordc2023 with { Ordc = Ordc2023.Ordc! with { CountsSolar = true } }).Summary.Adders!;

        Assert.Equal(0.99 * 4200, adders.Rtolcap, 6);
    }

    [Fact]
    public void Under_generation_comes_off_undiscounted()
    {
        // 100 MW are held for RRS while SCED is 30 MW short.
        var priced = OneBus(930, Unit("GAS", 0, 1000, 30) with { RrsMw = 100 }).Price(Ordc2023);

        Assert.Equal((0.99 * 100) - 30, priced.Summary.Adders!.Rtolcap, 6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_load_owes_its_ecrs_and_non_spin_only_where_they_count_as_held(int formula)
    {
        var rules = Ordc2023 with { Ordc = Ordc2023.Ordc! with { ReserveFormula = formula } };
        var priced = OneBus(5000, Unit("GAS", 0, 9000, 20), Mill with { EcrsMw = 300, NonSpinMw = 200 }).Price(rules);

        var load = SettlementAccumulator.Settle(priced.Market, [priced.Result]).Qses.Single(qse => qse.Qse == "L");

        Assert.True(priced.Summary.Adders!.Rtorpa > 500);
        AssertNear([0, 0], [load.Imbalance.OnLineAmount, load.Imbalance.OffLineAmount]);
    }
}
