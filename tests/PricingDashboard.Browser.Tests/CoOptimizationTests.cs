using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class CoOptimizationTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task The_sample_day_is_co_optimized_and_set_beside_the_adder() =>
        dashboard.VisitAsync("/cases/sample-texas", async page =>
        {
            await page.Field("Version").SelectOptionAsync("rtc-2025");
            await page.Button("Price").ClickAsync();
            await page.GetByText("Download", new() { Exact = true }).WaitForAsync();
            await page.GetByRole(AriaRole.Tab, new() { Name = "Services" }).ClickAsync();
            await Expect(page.Table("Clearing prices for capacity").Locator("tbody tr")).ToHaveCountAsync(5);
            await Expect(page.Chart("Demand curves")).ToBeVisibleAsync();
            await page.AssertAccessibleAsync();

            await page.OpenAsync("/");
            await page.Link("Compare 2023 with 2025").ClickAsync();
            await Expect(page.Table("Errors against the co-optimized price")).ToContainTextAsync("288");
            await Expect(page.Chart("Price with the adder against")).ToBeVisibleAsync();
            await Expect(page.Table("Steps from the ORDC's price to the co-optimized price"))
                .ToContainTextAsync("One curve for two");
            await page.AssertAccessibleAsync();
        });
}
