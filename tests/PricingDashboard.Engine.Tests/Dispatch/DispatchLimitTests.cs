using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

public class DispatchLimitTests
{
    private static readonly Resource Steam = Unit("A", 0, 500, 20) with
    {
        LslMw = 100,
        OutputMw = 300,
        RampUpMwMin = 10,
        RampDownMwMin = 8,
    };

    [Fact]
    public void Ancillary_services_narrow_the_range_and_regulation_holds_back_ramp()
    {
        var unit = Steam with { RegUpMw = 20, RegDownMw = 10, RrsMw = 50, NonSpinMw = 30, EcrsMw = 5 };

        // SURAMP = 10 - 20/5, SDRAMP = 8 - 10/5.
        Assert.Equal(new DispatchLimits(110, 395, 6, 6, 270, 330), Limits(unit));
        Assert.Equal(395, Limits(unit with { OutputMw = 390 }).Hdl);
        Assert.Equal(110, Limits(unit with { OutputMw = 120 }).Ldl);
        Assert.Equal(
            8,
            DispatchLimits.Of(unit with { RegUpMw = 14 }, 5, BuiltInVersions.Ordc2022.Parameters.Dispatch).Suramp
        );
    }

    [Fact]
    public void Without_an_output_or_a_rate_there_is_no_ramp_limit()
    {
        Assert.Equal((100, 500), Range(Steam with { OutputMw = null }));
        Assert.Equal((260, 500), Range(Steam with { RampUpMwMin = null }));
    }

    [Fact]
    public void Given_limits_win()
    {
        Assert.Equal((120, 480), Range(Steam with { LdlMw = 120, HdlMw = 480 }));
        Assert.Equal((200, 200), Range(Steam with { HdlMw = 200 }));
        Assert.Equal((400, 400), Range(Steam with { LdlMw = 400 }));
    }

    [Fact]
    public void A_unit_outside_its_range_ramps_toward_it_but_never_exceeds_hsl()
    {
        Assert.Equal((70, 70), Range(Steam with { OutputMw = 20 }));
        Assert.Equal((450, 450), Range(Steam with { OutputMw = 490, RrsMw = 100 }));
        Assert.Equal((200, 200), Range(Steam with { HslMw = 200 }));
    }

    [Theory]
    [InlineData(ResourceStatus.Startup, "gas", 20, 70)]
    [InlineData(ResourceStatus.Shutdown, "gas", 60, 20)]
    [InlineData(ResourceStatus.Shutdown, "gas", 30, 0)]
    [InlineData(ResourceStatus.OnTest, "gas", 60, 60)]
    [InlineData(ResourceStatus.OnTest, "storage", 600, 500)]
    [InlineData(ResourceStatus.OnHold, "storage", 300, 0)]
    public void Some_statuses_leave_sced_no_choice(ResourceStatus status, string kind, double output, double held) =>
        Assert.Equal((held, held), Range(Steam with { Status = status, Kind = kind, OutputMw = output }));

    [Theory]
    [InlineData(ResourceStatus.Off)]
    [InlineData(ResourceStatus.OffNs)]
    [InlineData(ResourceStatus.Out)]
    [InlineData(ResourceStatus.Emr)]
    public void An_off_line_unit_is_not_dispatched(ResourceStatus status) =>
        AssertNear([0, 50], OneBus(50, Steam with { Status = status }, Unit("B", 0, 100, 90)).Price().BasePoints);

    [Fact]
    public void A_quick_start_unit_can_be_left_at_zero() =>
        Assert.Equal((0, 50), Range(Steam with { Status = ResourceStatus.OffQs, OutputMw = 0 }));

    [Fact]
    public void Each_interval_starts_from_the_last_base_points_and_ramp_scarcity_is_told_from_capacity_scarcity()
    {
        var day = OneBus(0, Steam).Over(5, 0, 340, 393, 440, 600).PriceAll();

        AssertNear([340, 390, 440, 490], day.Select(priced => priced.BasePoints[0]));
        Assert.Equal(
            [Scarcity.None, Scarcity.Ramp, Scarcity.None, Scarcity.Capacity],
            day.Select(priced => priced.Summary.Scarcity)
        );
        Assert.Equal(250, day[1].Summary.SystemLambda, 9);
    }

    [Fact]
    public void A_shortage_that_is_cheaper_than_the_next_offer_is_neither() =>
        Assert.Equal(
            Scarcity.Price,
            OneBus(103, Unit("A", 0, 100, 20), Unit("B", 0, 100, 280)).Price().Summary.Scarcity
        );

    [Fact]
    public void Ramp_time_is_the_length_of_the_interval() =>
        AssertNear(
            [450, 500],
            OneBus(0, Steam).Over(15, 0, 600, 600).PriceAll().Select(priced => priced.BasePoints[0])
        );

    [Fact]
    public void Telemetered_output_restarts_the_chain_for_its_own_interval()
    {
        var series = OneBus(0, Steam).Over(5, 0, 600, 600, 600) with
        {
            Telemetry = [new(0, TelemetryField.OutputMw, new([1], [200]))],
        };

        AssertNear([350, 250, 300], series.PriceAll().Select(priced => priced.BasePoints[0]));
    }

    [Fact]
    public void A_unit_that_comes_on_line_starts_from_its_lsl()
    {
        var series = OneBus(0, Steam with { Status = ResourceStatus.Off, OutputMw = 0 }).Over(5, 0, 600, 600);
        series = series with { Telemetry = [new(0, TelemetryField.Status, new([1], [(double)ResourceStatus.On]))] };

        AssertNear([0, 150], series.PriceAll().Select(priced => priced.BasePoints[0]));
    }

    [Fact]
    public void The_chain_runs_on_from_one_chunk_to_the_next()
    {
        var day = OneBus(0, Steam with { RampUpMwMin = 1 }).Over(5, 0, [.. Enumerable.Repeat(600.0, 30)]).PriceAll();

        AssertNear(Enumerable.Range(1, 30).Select(i => 300.0 + (5 * i)), day.Select(priced => priced.BasePoints[0]));
    }

    private static DispatchLimits Limits(Resource resource) => DispatchLimits.Of(resource, 5, Ordc2015.Dispatch);

    private static (double, double) Range(Resource resource) => (Limits(resource).Ldl, Limits(resource).Hdl);
}
