using System.Text.Json.Nodes;
using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

public class ChartTests : BunitContext
{
    private static readonly MarketCase Grid = new()
    {
        Buses = [new("1") { Name = "<a href=x>%{y}" }, new("2")],
        Branches = [new("L1", 0, 1, 0.1)],
        Resources = [new("G1", 0, 0, 100)],
    };

    public ChartTests() => JSInterop.Mode = JSRuntimeMode.Loose;

    [Fact]
    public async Task New_prices_are_sent_without_the_grid_and_unchanged_ones_not_at_all()
    {
        var module = JSInterop.SetupModule("./js/chart.js");
        var map = await MapAsync(_ => { });

        map.Render(parameters => parameters.Add(component => component.Values, [25.004, double.NaN]));
        map.Render();

        var draws = module.Invocations["draw"];
        Assert.Equal([true, false], draws.Select(draw => draw.Arguments[2] is not null));
        var buses = JsonNode.Parse((string)draws[1].Arguments[3]!)!["data"]![MapGrid.BusTrace]!;
        Assert.Equal("[25,null]", buses["customdata"]!.ToJsonString());
        Assert.Null(buses["x"]);
    }

    [Fact]
    public async Task A_name_cannot_put_markup_or_a_template_on_the_map()
    {
        var figure = JsonNode.Parse((await MapGrid.OfAsync(Grid)).Figure.ToJson())!;

        Assert.Equal("&lt;a href=x&gt;&#37;{y} (1)", (string?)figure["data"]![MapGrid.BusTrace]!["text"]![0]);
    }

    [Fact]
    public async Task A_click_on_the_map_names_its_bus()
    {
        string? clicked = null;
        var map = await MapAsync(bus => clicked = bus);

        await map.InvokeAsync(() => map.FindComponent<Chart>().Instance.ClickedAsync(new(MapGrid.BusTrace, 1)));

        Assert.Equal("2", clicked);
    }

    [Fact]
    public void The_repeated_hour_of_autumn_is_plotted_once()
    {
        var run = Intervals(new(2016, 11, 6, 0, 0, 0, TimeSpan.FromHours(-5)), 3);

        var chart = Render<SeriesChart>(parameters =>
            parameters.Add(series => series.Intervals, run).Add(series => series.Lines, [new("Lambda", [1, 2, 3], "")])
        );

        var x = JsonNode.Parse(chart.FindComponent<Chart>().Instance.Figure.ToJson())!["data"]![0]!["x"]!.AsArray();
        Assert.Equal(
            ["2016-11-05 23:00:00", "2016-11-06 00:00:00", "2016-11-06 01:00:00", "2016-11-06 02:00:00"],
            x.Select(time => (string?)time)
        );
    }

    [Fact]
    public void A_line_breaks_at_a_gap()
    {
        IntervalSummary[] run =
        [
            .. Intervals(CaseTimeline.DefaultTime, 1),
            .. Intervals(CaseTimeline.DefaultTime.AddHours(6), 1),
        ];

        var chart = Render<SeriesChart>(parameters =>
            parameters.Add(series => series.Intervals, run).Add(series => series.Lines, [new("Lambda", [1, 2], "")])
        );

        var line = JsonNode.Parse(chart.FindComponent<Chart>().Instance.Figure.ToJson())!["data"]![0]!;
        Assert.Equal(["16", "17", "17", "22", "23"], line["x"]!.AsArray().Select(time => $"{time}"[11..13]));
        Assert.Equal([1, 1, null, 2, 2], line["y"]!.AsArray().Select(value => (double?)value));
    }

    [Fact]
    public void An_axis_that_skips_months_names_the_days_on_both_sides()
    {
        IntervalSummary[] run =
        [
            .. Intervals(new(2024, 1, 15, 0, 0, 0, TimeSpan.FromHours(-6)), 2),
            .. Intervals(new(2024, 8, 15, 0, 0, 0, TimeSpan.FromHours(-5)), 2),
        ];

        var chart = Render<SeriesChart>(parameters =>
            parameters.Add(series => series.Intervals, run).Add(series => series.Lines, [new("Load", [1, 2, 3, 4], "")])
        );

        var axis = JsonNode.Parse(chart.FindComponent<Chart>().Instance.Figure.ToJson())!["layout"]!["xaxis"]!;
        Assert.Equal(
            ["00:00<br>Jan 15", "01:00<br>Jan 15", "00:00<br>Aug 15", "01:00<br>Aug 15"],
            axis["ticktext"]!.AsArray().Select(text => (string?)text)
        );
    }

    [Fact]
    public async Task A_DC_line_is_dashed_on_the_map()
    {
        var map = await MapGrid.OfAsync(Grid with { DcLines = [new("D", 0, 1, 0, 10)] });

        var line = JsonNode.Parse(map.Figure.ToJson())!["data"]!.AsArray()[^1]!;

        Assert.Equal("dash", (string?)line["line"]!["dash"]);
        Assert.Equal(3, line["x"]!.AsArray().Count);
    }

    [Fact]
    public void A_late_answer_does_not_pull_the_slider_back()
    {
        Services.AddCascadingValue<TimeProvider>(_ => new FakeTimeProvider());
        var slider = Render<IntervalSlider>(parameters =>
            parameters.Add(component => component.Intervals, Intervals(CaseTimeline.DefaultTime, 10))
        );
        slider.Find("input").Input("3");
        slider.Find("input").Input("7");

        slider.Render(parameters => parameters.Add(component => component.Value, 3));
        Assert.Equal("7", slider.Find("input").GetAttribute("value"));

        slider.Render(parameters => parameters.Add(component => component.Value, 5));
        Assert.Equal("5", slider.Find("input").GetAttribute("value"));
    }

    private static IntervalSummary[] Intervals(DateTimeOffset start, int hours) =>
        [
            .. Enumerable
                .Range(0, hours)
                .Select(i => new IntervalSummary
                {
                    Index = i,
                    Time = start.AddHours(i),
                    Minutes = 60,
                    SystemLambda = 20,
                }),
        ];

    private async Task<IRenderedComponent<PriceMap>> MapAsync(Action<string> onBus)
    {
        var grid = await MapGrid.OfAsync(Grid);
        return Render<PriceMap>(parameters =>
            parameters.Add(map => map.Grid, grid).Add(map => map.Values, [10, 30]).Add(map => map.OnBus, onBus)
        );
    }
}
