using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Settlement;

/// <summary>
/// PEAK serves 500 MW at the cap for 14 hours. The last two are under the emergency cap of $2,000.
/// </summary>
public class RepaymentTests
{
    private static readonly MarketParameters Rules = Ordc2023 with
    {
        PowerBalance = Ordc2023.PowerBalance with { UnderGeneration = [new(null, 5001)] },
    };

    [Theory]
    [InlineData(3000.0, null, 2 * 500 * 1000)]
    [InlineData(1500.0, null, 0)]
    [InlineData(null, null, 0)]
    [InlineData(1000.0, 5000.0, 2 * 250 * 1000 / 2)]
    public void Costs_above_the_emergency_cap_are_repaid(double? cost, double? costAtHsl, double repaid)
    {
        var settled = Settle(Rules, cost, costAtHsl);

        AssertNear([0, repaid], settled.Resources.Select(unit => unit.Repayment));
        Assert.Equal(settled.Energy.Amount + repaid, settled.Load.Amount, 4);
        Assert.Equal(settled.Energy.Amount, settled.Statement.SkipLast(1).Sum(line => line.Amount), 4);
    }

    [Fact]
    public void Load_pays_by_its_share() =>
        AssertNear([200_000, 800_000], Settle(Rules, 3000, null).Zones.Select(zone => zone.RepaymentCharge));

    [Fact]
    public void A_version_need_not_repay() =>
        Assert.Equal(0, Settle(Rules with { EmergencyPricing = new() }, 3000, null).Repayment);

    [Fact]
    public void Repayment_goes_on_when_an_equal_low_cap_joins_the_emergency_cap()
    {
        // From 16:00 the emergency cap holds for hours 12 to 35, and the low cap from hour 32.
        var peak = Unit("PEAK", 0, 1000, 9000) with { MitigatedCap = 3000 };
        var source = OneBus(0, Unit("BASE", 0, 1000, 30), peak)
            .Over(60, 0, [.. Enumerable.Repeat(1500.0, 40)])
            .With(SystemFigure.GasPrice, (-1, 3));

        var run = (source with { OpeningPeakerNetMargin = 314_000 }).PriceAll(Rules);

        var settled = SettlementAccumulator.Settle(run[0].Market, run.Select(hour => hour.Result));
        Assert.Equal(24 * 500 * 1000, settled.Repayment, 4);
    }

    private static RunSettlement Settle(MarketParameters rules, double? cost, double? costAtHsl)
    {
        var peak = Unit("PEAK", 0, 1000, 9000) with { MitigatedCap = cost, MitigatedCapAtHsl = costAtHsl };
        var source = OneBus(0, Unit("BASE", 0, 1000, 30), peak).Over(60, 0, [.. Enumerable.Repeat(300.0, 14)]);
        source = source with { Buses = [new("1") { Zone = "A" }, new("2") { Zone = "B", LoadMw = 1200 }] };
        var run = source.PriceAll(rules);
        return SettlementAccumulator.Settle(run[0].Market, run.Select(hour => hour.Result));
    }
}
