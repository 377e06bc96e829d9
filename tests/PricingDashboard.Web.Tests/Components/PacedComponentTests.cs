using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>The components that keep time, on a clock that only the test moves.</summary>
public class PacedComponentTests : BunitContext
{
    private readonly FakeTimeProvider clock = new();

    public PacedComponentTests() => Services.AddCascadingValue<TimeProvider>(_ => clock);

    [Fact]
    public async Task A_poll_ticks_every_400_ms_until_it_leaves_the_page()
    {
        var ticks = 0;
        Render<Poll>(parameters => parameters.Add(poll => poll.OnTick, () => ticks++));

        await AdvanceAsync(399);
        Assert.Equal(0, ticks);
        await AdvanceAsync(1);
        await Eventually.TrueAsync(() => Task.FromResult(ticks == 1));
        await AdvanceAsync(400);
        await Eventually.TrueAsync(() => Task.FromResult(ticks == 2));

        await DisposeComponentsAsync();
        await AdvanceAsync(400);
        Assert.Equal(2, ticks);
    }

    [Fact]
    public async Task A_dragged_slider_reports_its_first_and_last_place_and_none_between()
    {
        List<int> reported = [];
        var start = new DateTimeOffset(2016, 8, 11, 21, 0, 0, TimeSpan.Zero);
        IntervalSummary[] intervals =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(i => new IntervalSummary
                {
                    Index = i,
                    Time = start.AddMinutes(5 * i),
                    Minutes = 5,
                    SystemLambda = 20,
                }),
        ];
        var slider = Render<IntervalSlider>(parameters =>
            parameters.Add(one => one.Intervals, intervals).Add(one => one.OnChange, reported.Add)
        );

        var dragging = slider.Find("input").InputAsync("1");
        await slider.Find("input").InputAsync("2");
        await slider.Find("input").InputAsync("3");
        await AdvanceAsync(99);
        Assert.Equal([1], reported);
        Assert.Equal("4 of 4", slider.Find(".position").TextContent);

        await Eventually.TrueAsync(async () =>
        {
            await AdvanceAsync(100);
            return dragging.IsCompleted;
        });
        Assert.Equal([1, 3], reported);
    }

    // What the clock sets off has its turn on the renderer before the test reads.
    private async Task AdvanceAsync(int milliseconds)
    {
        clock.Advance(TimeSpan.FromMilliseconds(milliseconds));
        await Renderer.Dispatcher.InvokeAsync(() => { });
    }
}
