using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Tests.CoOptimization;
using PricingDashboard.Engine.Tests.DayAhead;
using PricingDashboard.Engine.Tests.Zonal;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

public class GapTests
{
    private const double Week = 7 * 24 * 60;

    private static readonly Resource Dear = Unit("Dear", 0, 500, 100);

    [Theory]
    [InlineData(new[] { 0, 5, Week }, new[] { 5.0, 5, 5 })]
    [InlineData(new[] { 0.0, 5, 10, 70 }, new[] { 5.0, 5, 60, 60 })]
    [InlineData(new[] { 0.0, 5, 10, 71 }, new[] { 5.0, 5, 5, 5 })]
    [InlineData(new[] { 0.0, 60, 120, 360 }, new[] { 60.0, 60, 240, 240 })]
    [InlineData(new[] { 0.0, 60, 120, 361 }, new[] { 60.0, 60, 60, 60 })]
    public void A_gap_is_longer_than_both_an_hour_and_four_usual_steps(double[] starts, double[] minutes)
    {
        var priced = At(OneBus(0, Dear).Over(5, 0, [.. starts.Select(_ => 60.0)]), starts).PriceAll();

        Assert.Equal(minutes, priced.Select(interval => interval.Summary.Minutes));
        Assert.Equal(minutes.Sum(), Settle(priced).Load.Mwh, 9);
    }

    [Fact]
    public void Ramps_start_afresh_when_priced_read_and_priced_again()
    {
        var slow = Unit("Slow", 0, 300, 20) with { OutputMw = 100, RampUpMwMin = 1 };
        var priced = At(OneBus(0, slow, Dear).Over(5, 0, 100, 100, 250, 300), 0, 5, Week, Week + 5).PriceAll();
        var market = priced[0].Market;

        AssertNear([100, 100, 250, 255], priced.Select(interval => interval.BasePoints[0]));
        Assert.Equal(300, market.Resources(priced[2].Result, priced[1].Result)[0].Limits.Hdl);
        Assert.Equal(250, market.Reprice(2, priced[1].Result, _ => null, default)!.Detail.BasePointMw[0], 6);
        Assert.Contains(market.Warnings, text => text.Contains("2016-08-11 16:10 CDT to 2016-08-18 16:00 CDT"));
    }

    [Fact]
    public void A_store_starts_again_from_the_charge_that_the_case_gives()
    {
        var store = Unit("Store", 0, 60, 10) with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 5 };
        var priced = At(OneBus(0, store, Dear).Over(5, 0, 100, 100, 100), 0, 5, Week).PriceAll(ServiceCases.Rtc2025);

        Assert.Equal(priced[0].BasePoints[0], priced[2].BasePoints[0], 6);
        Assert.True(priced[1].BasePoints[0] < priced[2].BasePoints[0]);
    }

    [Fact]
    public void Deployments_start_from_nothing()
    {
        var zonal = ZonalCases.Of(
            [
                [110, 120, 110],
            ],
            [new(0, 100, [new(50, 30)], [], RampUp: 1)]
        );

        var results = At(zonal, 0, 15, Week).Under2005().Price().ToList();

        AssertNear([0, 10, 0], results.Select(result => result.Detail.Deployments[0].PreviousMw));
        Assert.Equal([15, 15, 15], results.Select(result => result.Summary.Minutes));
    }

    [Fact]
    public void A_gap_within_an_operating_day_ends_a_minimum_up_time()
    {
        var peaker = Unit("Peaker", 0, 100, 50) with { LslMw = 10 };
        var source = OneBus(0, Unit("Base", 0, 100, 20), peaker)
            .Over(60, 0, 150, 150, 50, 50)
            .Committing(new CommitmentData(1) { MinUpHours = 8, InitialHours = -5 });

        var hours = At(source, 0, 60, 360, 420).Clear();

        AssertNear([50, 50, 0, 0], hours.Select(hour => hour.BasePoints[1]));
        Assert.Equal(400, Settle(hours).Load.Mwh, 9);
    }

    [Fact]
    public void Hours_are_averaged_without_the_gap_and_start_afresh_after_it()
    {
        var source = At(OneBus(0, Dear).Over(5, 0, 100, 200, 300, 400), 0, 5, Week + 30, Week + 35);

        var hours = source.Clear();

        AssertNear([150, 350], hours.Select(hour => hour.Summary.LoadMw));
        Assert.Equal(500, Settle(hours).Load.Mwh, 9);
        Assert.True(hours[0].Market.Timeline.FollowsGap(1));
    }

    [Fact]
    public void A_day_ahead_interval_is_settled_for_one_hour()
    {
        var hours = OneBus(0, Dear).Over(120, 0, 100, 100, 100).Clear();

        Assert.Equal(300, Settle(hours).Load.Mwh, 9);
        Assert.Contains(hours[0].Market.Warnings, text => text.Contains("skips some hours"));
    }

    [Fact]
    public void The_first_revision_holds_through_gaps()
    {
        var source = At(OneBus(100, Dear), 0, 5, Week);

        Assert.Equal(Week - 5, Market.Create(source, Ordc2015, new(), EngineRevision.First).Timeline.Minutes(1));
    }

    private static MarketCase At(MarketCase source, params double[] minutes) =>
        source with
        {
            Times = [.. minutes.Select(CaseTimeline.DefaultTime.AddMinutes)],
        };

    private static RunSettlement Settle(List<Priced> priced) =>
        SettlementAccumulator.Settle(priced[0].Market, priced.Select(interval => interval.Result));
}
