using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class DispatchRuleTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task The_Texas_sample_shows_scarcity_mitigation_and_reserves() =>
        dashboard.VisitAsync("/cases/sample-texas", async page =>
        {
            await page.Button("Price").ClickAsync();
            await Expect(page.Field("Interval")).ToHaveAttributeAsync("max", "287");
            var scarcity = page.Locator(".stat", new() { HasText = "Scarcity" }).Locator("dd");
            await page.Field("Interval").FillAsync("124");
            await Expect(scarcity).ToHaveTextAsync("Ramp");
            await Expect(page.Region("Over the run")).ToContainTextAsync("Ramp scarcity");

            await page.Field("Interval").FillAsync("168");
            await Expect(scarcity).ToHaveCountAsync(0);
            await page.GetByRole(AriaRole.Tab, new() { Name = "SCED steps" }).ClickAsync();
            await page.Table("Mitigated resources").Locator("tbody tr").First.ClickAsync();
            await Expect(page.Chart("Offer curves").Locator(".legendtext"))
                .ToContainTextAsync(["Proxy", "Mitigated", "Reference LMP", "Base point"]);
            await page.AssertAccessibleAsync();

            await page.Field("Interval").FillAsync("201");
            await Expect(scarcity).ToHaveTextAsync("Capacity");
            await page.GetByRole(AriaRole.Tab, new() { Name = "Reserves" }).ClickAsync();
            await page.Chart("ORDC curves").WaitForAsync();
            await Expect(page.Table("Excluded from reserves")).ToContainTextAsync("Wind or solar");
            await page.AssertAccessibleAsync();
        });
}
