using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Pages.Settlement;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>One zone, with 100 MW scheduled and 50 MW bid up at $30.</summary>
public class ZonalWordingTests : StoredPageTest
{
    [Fact]
    public async Task The_settlement_page_values_the_deployment()
    {
        // 20 MW for a quarter hour.
        var run = await PriceAsync(await CaseAsync(120), "zonal-2005");
        Navigation.NavigateTo($"runs/{run}/settlement");
        var page = Render<SettlementPage>(parameters => parameters.Add(each => each.Id, run));

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["A", "Z", "25.0", "5.0", "150.00", "0.0", "0.00", "150.00"],
                page.FindAll("table[aria-label='Balancing energy settlement'] td").Select(td => td.TextContent.Trim())
            )
        );
    }

    [Fact]
    public async Task A_comparison_says_MCPE_even_of_a_shortage()
    {
        Navigation.NavigateTo($"compare?cases={await CaseAsync(120)},{await CaseAsync(200)}&version=zonal-2005&bus=Z");
        var page = Render<ComparePage>();

        page.WaitForAssertion(() => Assert.Equal(2, page.FindAll(".compare-why .headline b").Count));
        var words = page
            .Nodes.Select(node => node.TextContent)
            .Concat(page.FindAll("[aria-label]").Select(each => each.GetAttribute("aria-label")));
        Assert.Contains("System MCPE over time", words);
        Assert.All(words, text => Assert.DoesNotMatch("LMP|[Ll]ambda", text));
    }

    private async Task<string> CaseAsync(int loadMw)
    {
        Dictionary<string, string> tables = new()
        {
            ["buses.csv"] = $"bus,load_mw\nZ,{loadMw}\n",
            ["portfolios.csv"] = "qse,zone,schedule_mw\nA,Z,100\n",
            ["balancing_bids.csv"] = "qse,zone,direction,mw,price\nA,Z,up,50,30\n",
        };
        var files = tables.Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value)));
        return (await CaseStore.AddAsync($"{loadMw} MW", [.. files])).Id;
    }
}
