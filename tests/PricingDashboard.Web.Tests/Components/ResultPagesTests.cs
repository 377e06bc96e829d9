using System.Text;
using Bunit;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>
/// A $10 unit in the west feeds load in the east, beside a $50 unit, over a 100 MW line.
/// At 80 MW of load nothing binds. At 150 MW the line does, with a shadow price of 50 - 10 = $40.
/// </summary>
public class ResultPagesTests : StoredPageTest
{
    [Fact]
    public async Task A_run_opens_on_its_congested_interval_and_keeps_the_selection_in_the_url()
    {
        var page = await RunAsync("nodal-2010");

        page.WaitForAssertion(() => Assert.Equal(["100.0", "100.0", "40.00", "5,000.00", "0.0"], Numbers(page)));
        await page.Find("tbody tr").ClickAsync();
        Assert.Contains("constraint=Tie", Location);

        await page.WaitForElement("input[type=range]").InputAsync("0");
        page.WaitForAssertion(() => Assert.Contains("No constraint binds", page.Markup));
        Assert.Contains("interval=0", Location);
    }

    [Fact]
    public async Task A_link_opens_its_tab_and_survives_an_interval_out_of_range()
    {
        Navigation.NavigateTo("runs/any?tab=resources&interval=99");

        var page = await RunAsync("nodal-2010");

        page.WaitForAssertion(() =>
            Assert.Equal(
                [
                    "0.0",
                    "100.0",
                    "300.0",
                    "10.00",
                    "0.0",
                    "300.0",
                    "–",
                    "–",
                    "0.0",
                    "50.0",
                    "300.0",
                    "50.00",
                    "0.0",
                    "300.0",
                    "–",
                    "–",
                ],
                Numbers(page)
            )
        );
    }

    [Fact]
    public async Task A_toy_grid_is_offered_a_scaled_ordc()
    {
        var page = await RunAsync("ordc-2015");
        page.WaitForAssertion(() => Assert.Contains("the price sits at", page.Markup));

        await page.Find(".notice.warning button").ClickAsync();

        var derived = Assert.Single(await VersionStore.ListAsync(), version => version.CreatedAt is not null);
        Assert.Equal(2000 * 150 / 70_000.0, derived.Parameters.Ordc!.MinimumContingencyMw, 3);
        Assert.Equal(Links.Run((await RunStore.ListAsync()).Single(run => run.VersionId == derived.Id).Id), Location);
    }

    [Fact]
    public async Task A_comparison_shows_both_shadow_prices_and_the_cap_that_parts_them()
    {
        var rules = BuiltInVersions.Nodal2010.Parameters;
        var low = await VersionStore.AddAsync(
            "Low cap",
            rules with
            {
                TransmissionCaps = rules.TransmissionCaps with { BaseCase = 25 },
            }
        );
        Navigation.NavigateTo(Links.Compare(await CaseAsync(), ["nodal-2010", low.Id]));

        var page = Render<ComparePage>();

        page.WaitForAssertion(() => Assert.Equal(["40.00", "25.00", "-15.00"], Numbers(page)));
        Assert.Equal("B", page.Find(".tables td .badge").TextContent);
        Assert.Single(page.FindAll(".parameter-diff tbody tr"));
        var maps = page.FindComponents<PriceMap>().Select(map => map.Instance).ToList();
        Assert.Equal(maps[0].Scale, maps[1].Scale);
        Assert.Equal([0, -15], maps[2].Values.Select(change => Math.Round(change, 4) + 0));
    }

    [Theory]
    [InlineData("versions=nodal-2010,nope", "There is no version 'nope'")]
    [InlineData("versions=nodal-2010,ordc-2015&contingencies=7", "listed, none or all")]
    [InlineData("versions=nodal-2010,ordc-2015&time=noon", "time must look like")]
    public async Task A_mistyped_link_says_why_and_starts_nothing(string query, string cause)
    {
        Navigation.NavigateTo($"compare?case={await CaseAsync()}&{query}");

        var page = Render<ComparePage>();

        Assert.Contains(cause, page.WaitForElement("[role=alert]").TextContent);
        Assert.Empty(await RunStore.ListAsync());
    }

    [Fact]
    public void An_unknown_run_says_so()
    {
        var page = Render<RunPage>(parameters => parameters.Add(run => run.Id, "nope"));

        page.WaitForAssertion(() => Assert.Contains("There is no run 'nope'", page.Find(".empty").TextContent));
    }

    private static IEnumerable<string> Numbers(IRenderedComponent<ResultPage> page) =>
        page.FindAll(".tables td.number").Select(cell => cell.TextContent.Trim());

    private static InputFile Csv(string name, string text) => new($"{name}.csv", Encoding.UTF8.GetBytes(text));

    private async Task<IRenderedComponent<RunPage>> RunAsync(string version)
    {
        var id = await PriceAsync(await CaseAsync(), version);
        return Render<RunPage>(parameters => parameters.Add(run => run.Id, id));
    }

    private async Task<string> CaseAsync() =>
        (
            await CaseStore.AddAsync(
                "Two buses",
                [
                    Csv("buses", "bus,load_mw\nWest,0\nEast,80"),
                    Csv("branches", "branch,from_bus,to_bus,reactance_pu,normal_mw\nTie,West,East,0.1,100"),
                    Csv("resources", "resource,bus,lsl_mw,hsl_mw\nCheap,West,0,300\nDear,East,0,300"),
                    Csv("offers", "resource,mw,price\nCheap,0,10\nCheap,300,10\nDear,0,50\nDear,300,50"),
                    Csv("loads", "time,bus,load_mw\n2016-08-11 16:00,East,80\n2016-08-11 16:05,East,150"),
                ]
            )
        ).Id;
}
