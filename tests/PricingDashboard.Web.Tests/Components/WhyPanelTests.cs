using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>The two-bus case, whose line is 40 MW short in the first interval.</summary>
public class WhyPanelTests : StoredPageTest
{
    [Fact]
    public async Task A_bus_leads_to_its_constraint_and_on_to_a_unit()
    {
        var page = await RunAsync("bus=1");
        page.WaitForAssertion(() => Assert.Equal(["30.00", "-20.00", "10.00"], Texts(page, ".waterfall td.number")));

        await page.Find(".waterfall button").ClickAsync();
        page.WaitForAssertion(() => Assert.Contains("40.0 MW up on 1 unit, 40.0 MW down on 1 unit", page.Markup));
        page.WaitForAssertion(() => Assert.Contains("binds in 2 of 2 intervals, and is violated in 0", page.Markup));
        Assert.Equal([1, 0], page.FindComponent<PriceMap>().Instance.Values.Select(factor => Math.Round(factor, 6)));

        await page.Find(".why tbody tr").ClickAsync();
        page.WaitForAssertion(() => Assert.Contains("its offer at 60.0 MW equals its LMP of $10.00", page.Markup));

        await page.Find("[aria-label='Close the explanation']").ClickAsync();
        page.WaitForAssertion(() => Assert.Empty(page.FindAll(".why-panel")));
    }

    [Theory]
    [InlineData("constraint=L1~~forward", "A cap of $20.01/MW would have cleared it")]
    [InlineData("constraint=L1~~reverse", "does not bind in this interval")]
    [InlineData("bus=%3Cb%3E", "no bus, zone or hub '<b>'")]
    [InlineData("resource=G9", "no resource 'G9'")]
    [InlineData("tab=stack", "Without the network their offers meet it at $10.00; lambda is $25.00")]
    public async Task A_link_opens_its_explanation(string query, string words)
    {
        var page = await RunAsync(query, cap: "15");

        page.WaitForAssertion(() =>
            Assert.Contains(
                words,
                string.Join(
                    ' ',
                    page.Find(".run-grid").TextContent.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                )
            )
        );
    }

    private static IEnumerable<string> Texts(IRenderedComponent<RunPage> page, string selector) =>
        page.FindAll(selector).Select(cell => cell.TextContent.Trim());

    private async Task<IRenderedComponent<RunPage>> RunAsync(string query, string cap = "")
    {
        var tables = TwoBusFiles.WithRisingLoad(2);
        tables["branches.csv"] = $"branch,from_bus,to_bus,reactance_pu,normal_mw,cap\nL1,1,2,0.1,60,{cap}\n";
        var stored = await CaseStore.AddAsync(
            "Two buses",
            [.. tables.Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value)))]
        );
        var id = await PriceAsync(stored.Id, "nodal-2010");
        Navigation.NavigateTo($"runs/{id}?interval=0&{query}");
        return Render<RunPage>(parameters => parameters.Add(run => run.Id, id));
    }
}
