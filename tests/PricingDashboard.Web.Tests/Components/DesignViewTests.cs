using System.Text;
using Bunit;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>What a run's page shows follows from its market's design and the declared adders.</summary>
public class DesignViewTests : StoredPageTest
{
    [Fact]
    public void Every_adder_is_in_the_glossary() =>
        Assert.All(PriceComponents.Adders, adder => Assert.NotNull(Glossary.Find(adder.Name)));

    [Theory]
    [InlineData("nodal-2010", "LMP, $/MWh", "Lambda over time", "Load over time")]
    [InlineData("ordc-2015", "LMP + RTORPA, $/MWh", "Lambda and adders over time", "Reserves over time")]
    [InlineData("rtc-2025", "LMP + RTORDPA, $/MWh", "Lambda and MCPCs over time", "Awards over time")]
    public async Task The_map_and_the_series_are_those_of_the_design(
        string version,
        string map,
        string prices,
        string megawatts
    )
    {
        var page = await OpenAsync(version);

        Assert.Equal(map, page.Find(".map h2").TextContent);
        Assert.Equal([prices, megawatts], page.FindComponents<SeriesChart>().Select(chart => chart.Instance.Label));
    }

    [Fact]
    public async Task An_adder_is_in_the_figures_the_series_and_the_maps_switch()
    {
        var page = await OpenAsync("ordc-2015");

        Assert.Equal(
            ["System lambda", "RTORPA", "RTOFFPA"],
            page.FindComponent<IntervalStats>().FindComponents<Stat>().Take(3).Select(stat => stat.Instance.Label)
        );
        Assert.Equal(
            ["Lambda", "RTORPA", "RTOFFPA"],
            page.FindComponent<SeriesChart>().Instance.Lines.Select(line => line.Name)
        );
        Assert.Equal("Add RTORPA", page.Find(".map label.check").TextContent.Trim());
    }

    private async Task<IRenderedComponent<RunPage>> OpenAsync(string version)
    {
        var stored = await CaseStore.AddAsync(
            "Services",
            [.. ServiceFiles.Tables().Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
        );
        var id = await PriceAsync(stored.Id, version);
        Navigation.NavigateTo($"runs/{id}?adder=on");
        var page = Render<RunPage>(parameters => parameters.Add(run => run.Id, id));
        page.WaitForElement(".series");
        return page;
    }
}
