using System.Text;
using Bunit;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Settlement;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>Five minutes of 100 MW at $30, of which 60 MW come from a $10 bus.</summary>
public class SettlementPageTests : StoredPageTest
{
    [Fact]
    public async Task The_gas_price_and_the_bus_live_in_the_url()
    {
        var page = await OpenAsync("tab=resources");
        page.WaitForAssertion(() =>
            Assert.Equal(["250 $", "30.00 $/MWh", "150 $", "100 $", "– give a gas price"], Stats(page))
        );

        await page.Find("input[name=gas]").ChangeAsync("1.8");
        page.WaitForAssertion(() => Assert.StartsWith("1.00 $/MW", Stats(page)[^1]));
        await page.Find("table[aria-label='Revenue by resource'] tbody tr").ClickAsync();

        page.WaitForAssertion(() => Assert.Contains("Bus 1", page.FindAll("h2").Select(title => title.TextContent)));
        Assert.EndsWith("tab=resources&gas=1.8&bus=1", Location);
    }

    [Fact]
    public async Task The_statement_leads_from_the_load_payment_to_the_revenue()
    {
        var page = await OpenAsync("");

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["250.00", "-100.00", "0.00", "0.00", "0.00", "0.00", "150.00"],
                page.FindAll(".statement td.number").Select(cell => cell.TextContent.Trim())
            )
        );
    }

    [Fact]
    public async Task A_mistyped_link_says_what_is_wrong()
    {
        var page = await OpenAsync("gas=3,5&bus=9");

        page.WaitForAssertion(() =>
            Assert.Contains("'3,5' is not a gas price", page.Find(".notice.error").TextContent)
        );
        Assert.Contains("There is no bus '9'.", page.FindAll(".empty").Select(note => note.TextContent));
    }

    [Fact]
    public async Task Make_whole_is_shown_with_its_charge_unverified()
    {
        var stored = await CaseStore.AddAsync(
            "Make-whole",
            [.. MakeWholeFiles.Tables().Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
        );
        var id = await PriceAsync(stored.Id, "nodal-2010", new() { Market = MarketKind.DayAhead });
        Navigation.NavigateTo($"runs/{id}/settlement?tab=make-whole");
        var page = Render<SettlementPage>(parameters => parameters.Add(page => page.Id, id));

        page.WaitForAssertion(() => Assert.Equal("9,400 $", Stats(page)[0]));
        Assert.Matches("(?s)^7,000.*unverified", Stats(page)[4]);
        Assert.Contains("7,000.00", page.Find("table[aria-label='Make-whole payments'] tbody").TextContent);
    }

    private static string[] Stats(IRenderedComponent<SettlementPage> page) =>
        [.. page.FindAll(".stat dd").Select(stat => stat.TextContent.Trim())];

    private async Task<IRenderedComponent<SettlementPage>> OpenAsync(string query)
    {
        var stored = await CaseStore.AddAsync(
            "Two buses",
            [.. TwoBusFiles.Tables().Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
        );
        var id = await PriceAsync(stored.Id, "nodal-2010");
        Navigation.NavigateTo($"runs/{id}/settlement?{query}");
        return Render<SettlementPage>(parameters => parameters.Add(page => page.Id, id));
    }
}
