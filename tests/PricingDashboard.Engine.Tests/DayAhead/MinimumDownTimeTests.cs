using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Tests.CoOptimization;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

public class MinimumDownTimeTests
{
    private static MarketCase Source =>
        OneBus(0, Unit("A", 0, 200, 20), Unit("P", 0, 50, 50) with { LslMw = 10, ColdStartMin = 10 })
            .Over(60, 0, 100, 100, 100)
            .Needing(NonSpin, 30, (0, 50, 9), (1, 50, 3));

    [Theory]
    [InlineData(-1, 8, 9, 9, 9)]
    [InlineData(-6, 8, 9, 9, 3)]
    [InlineData(-8, 8, 3, 3, 3)]
    public void A_unit_sells_no_Non_Spin_until_it_may_start(int initial, int minDown, params int[] mcpcs)
    {
        var day = Source.Committing(new CommitmentData(1) { MinDownHours = minDown, InitialHours = initial }).Clear();

        AssertNear(mcpcs.Select(mcpc => (double)mcpc), day.Select(hour => hour.Figures(NonSpin)[0]));
    }

    [Theory]
    [InlineData(-1, 9, 9, 9)]
    [InlineData(-6, 9, 9, 3)]
    [InlineData(-8, 3, 3, 3)]
    public void Nor_does_it_in_real_time(int initial, params int[] mcpcs)
    {
        var off = Source.Resources[1] with { Status = ResourceStatus.Off };
        var source = (Source with { Resources = [Source.Resources[0], off] }).Committing(
            new CommitmentData(1) { MinDownHours = 8, InitialHours = initial }
        );

        AssertNear(mcpcs.Select(mcpc => (double)mcpc), RealTimeMcpcs(source));
    }

    /// <summary>P is on line in the first hour, and has rested its hour by the third.</summary>
    [Fact]
    public void In_real_time_it_counts_from_the_status_that_stops_the_unit()
    {
        TelemetrySeries stop = new(1, TelemetryField.Status, new([1], [(double)ResourceStatus.Off]));
        var source = (Source with { Telemetry = [stop] }).Committing(new CommitmentData(1) { MinDownHours = 1 });

        AssertNear([3, 9, 3], RealTimeMcpcs(source));
    }

    /// <summary>An hour at its LSL costs $300 more than A's energy, and an hour of A's Non-Spin $180 more.</summary>
    [Fact]
    public void A_stop_within_the_day_costs_its_Non_Spin()
    {
        var day = Source.Committing(new CommitmentData(1) { MinDownHours = 2, InitialHours = 5 }).Clear();

        AssertNear([9, 9, 3], day.Select(hour => hour.Figures(NonSpin)[0]));
    }

    [Fact]
    public void A_unit_stays_on_line_where_only_it_can_give_the_Non_Spin()
    {
        var source = (Source with { Services = new() }).Needing(NonSpin, 30, (1, 50, 3));

        var day = source.Committing(new CommitmentData(1) { MinDownHours = 2, InitialHours = 5 }).Clear();

        Assert.All(day, hour => AssertNear([10, 3, 30, 0], [hour.BasePoints[1], .. hour.Figures(NonSpin)]));
    }

    private static IEnumerable<double> RealTimeMcpcs(MarketCase source) =>
        source.Wanting(NonSpin, (30, 100)).PriceAll(ServiceCases.Rtc2025).Select(interval => interval.Of(NonSpin).Mcpc);
}
