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
        var id = await PriceAsync(await AddCaseAsync(), "rtc-2025");
        Navigation.NavigateTo($"runs/{id}?tab=services");
        var page = Render<RunPage>(parameters => parameters.Add(page => page.Id, id));
        page.WaitForAssertion(() =>
            Assert.Contains("RRS 22.00 22.00 40.0 0.0 0.00", Rows(page, "Clearing prices for capacity"))
        );

        await page.FindAll("table[aria-label=Awards] tbody tr")
            .Single(row => row.TextContent.Contains("G1"))
            .ClickAsync();

        page.WaitForAssertion(() => Assert.Contains("20.0 MW of RRS at $22.00", page.Find(".why-panel").TextContent));
        Assert.Contains(
            "offer of $10.00 at 80.0 MW, plus the $20.00 that a MW gives up in services",
            page.Find(".why-panel").TextContent
        );
        Assert.Contains("$440.00 an hour at the MCPC.", page.Find(".why-panel").TextContent);
    }

    [Fact]
    public async Task Awards_are_settled_against_responsibilities()
    {
        var id = await PriceAsync(await AddCaseAsync(), "rtc-2025");
        Navigation.NavigateTo($"runs/{id}/settlement?tab=services");
        var page = Render<SettlementPage>(parameters => parameters.Add(page => page.Id, id));

        page.WaitForAssertion(() =>
            Assert.Equal(["A RRS 1.7 4.2 -2.5 55.00", "B RRS 1.7 0.0 1.7 -36.67"], Rows(page, "Settlement by service"))
        );
    }

    [Fact]
    public async Task A_comparison_measures_the_adder_against_co_optimization()
    {
        Navigation.NavigateTo($"compare?case={await AddCaseAsync()}&versions=ordc-2023,rtc-2025");
        var page = Render<ComparePage>();

        // Reserves are below X, so LMP plus RTORPA is VOLL, against a co-optimized $30.
        page.WaitForAssertion(() =>
            Assert.StartsWith(
                "LMP + adders All intervals 1 +4,970.00",
                Rows(page, "Errors against the co-optimized price").FirstOrDefault()
            )
        );
    }

    [Fact]
    public async Task Headlines_count_services_and_not_a_lambda_that_is_only_above_the_offer_cap()
    {
        // 200 MW of capacity less 150 of load leaves 50 of the 80 MW that are wanted at $3,000, so lambda is $3,030:
        // under VOLL.
        var scarce = await AddCaseAsync(
            new(ServiceFiles.Tables())
            {
                ["as_offers.csv"] = "resource,service,mw,price\nG2,rrs,100,0\n",
                ["as_demand.csv"] = "service,mw,price\nrrs,80,3000\n",
            }
        );
        Navigation.NavigateTo($"compare?cases={await AddCaseAsync()},{scarce}&version=rtc-2025");
        var page = Render<ComparePage>();

        // Five minutes of 40 MW at $22, and of 50 MW at $3,000.
        var totals = page.WaitForComponent<CompareHeadlines>().Instance.Comparison.HeadlinesAt(3);
        Assert.Equal(
            [(3030, 0, 12_500)],
            totals
                .Skip(1)
                .Select(run => (Math.Round(run.LoadPrice), run.IntervalsAtCap, Math.Round(run.ServicePayment)))
        );
        Assert.Equal(40 * 22 / 12.0, totals[0].ServicePayment, 6);
        var offered = page.FindAll("[aria-label=Version] option")
            .Select(option => option.GetAttribute("value"))
            .ToList();
        Assert.Contains("rtc-2025", offered);
        Assert.DoesNotContain("zonal-2005", offered);
    }

    private static string[] Rows<T>(IRenderedComponent<T> page, string table)
        where T : Microsoft.AspNetCore.Components.IComponent =>
        [
            .. page.FindAll($"table[aria-label='{table}'] tbody tr")
                .Select(row => string.Join(' ', row.Children.Select(cell => cell.TextContent.Trim()))),
        ];

    private async Task<string> AddCaseAsync(Dictionary<string, string>? tables = null) =>
        (
            await CaseStore.AddAsync(
                "Services",
                [
                    .. (tables ?? ServiceFiles.Tables()).Select(file => new InputFile(
                        file.Key,
                        Encoding.UTF8.GetBytes(file.Value)
                    )),
                ]
            )
        ).Id;
}
