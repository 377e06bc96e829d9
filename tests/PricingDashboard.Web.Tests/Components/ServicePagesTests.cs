using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Pages.Settlement;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>The figures are worked out in <see cref="ServiceFiles"/>.</summary>
public class ServicePagesTests : StoredPageTest
{
    [Fact]
    public async Task The_services_tab_shows_prices_and_leads_to_a_units_awards()
    {
        var id = await RunStore.StartAsync(await AddCaseAsync(), "rtc-2025");
        Navigation.NavigateTo($"runs/{id}?tab=services");
        var page = Render<RunPage>(parameters => parameters.Add(page => page.Id, id));
        page.WaitForAssertion(() => Assert.Contains("RRS 22.00 22.00 40.0 0.0", Rows(page, "Clearing prices for capacity")));

        await page.FindAll("table[aria-label=Awards] tbody tr").Single(row => row.TextContent.Contains("G1")).ClickAsync();

        page.WaitForAssertion(() => Assert.Contains("20.0 MW of RRS at $22.00", page.Find(".why-panel").TextContent));
        Assert.Contains("offer of $10.00 at 80.0 MW, plus the $20.00 that a MW gives up in services", page.Find(".why-panel").TextContent);
        Assert.Contains("$440.00 an hour at the MCPC.", page.Find(".why-panel").TextContent);
    }

    [Fact]
    public async Task Awards_are_settled_against_responsibilities()
    {
        var id = await RunStore.StartAsync(await AddCaseAsync(), "rtc-2025");
        Navigation.NavigateTo($"runs/{id}/settlement?tab=services");
        var page = Render<SettlementPage>(parameters => parameters.Add(page => page.Id, id));

        page.WaitForAssertion(() => Assert.Equal(["A RRS 1.7 4.2 -2.5 55.00", "B RRS 1.7 0.0 1.7 -36.67"], Rows(page, "Settlement by service")));
    }

    [Fact]
    public async Task A_comparison_measures_the_adder_against_co_optimization()
    {
        Navigation.NavigateTo($"compare?case={await AddCaseAsync()}&versions=ordc-2023,rtc-2025");
        var page = Render<ComparePage>();

        // Reserves are below X, so LMP plus RTORPA is VOLL, against a co-optimized $30.
        page.WaitForAssertion(() => Assert.StartsWith("LMP + RTORPA All intervals 1 +4,970.00", Rows(page, "Errors against the co-optimized price").FirstOrDefault()));
    }

    private static string[] Rows<T>(IRenderedComponent<T> page, string table)
        where T : Microsoft.AspNetCore.Components.IComponent =>
        [.. page.FindAll($"table[aria-label='{table}'] tbody tr").Select(row => string.Join(' ', row.Children.Select(cell => cell.TextContent.Trim())))];

    private async Task<string> AddCaseAsync() =>
        (await CaseStore.AddAsync("Services", [.. ServiceFiles.Tables().Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))])).Id;
}
