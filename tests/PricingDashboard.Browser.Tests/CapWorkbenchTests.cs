using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class CapWorkbenchTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Caps_are_calculated_saved_and_evaluated_by_keyboard() =>
        dashboard.VisitAsync("/caps?case=sample-texas", async page =>
        {
            await page.GetByLabel("Fuel price").FillAsync("3");
            await page.Keyboard.PressAsync("Tab");
            await Expect(page.Table("Caps by constraint type")).ToContainTextAsync("1,200.00");
            await page.AssertAccessibleAsync();

            await OpenTabAsync(page, "Figures");
            await Expect(page.Chart("Figure")).ToHaveCountAsync(4);
            await page.AssertAccessibleAsync();

            await OpenTabAsync(page, "Cutoff");
            await page.Table("Effect of each cutoff").Locator("tbody tr").Last.PressAsync("Enter");
            await Expect(page.Region("Optimised against true flow at a cutoff of 0.1")).ToBeVisibleAsync();
            await page.AssertAccessibleAsync();

            await OpenTabAsync(page, "Calculator");
            await page.Field("Name of the new version").FillAsync("Caps at $3 gas");
            await page.Keyboard.PressAsync("Enter");
            await page.Locator("input[value=sample-texas]").PressAsync("Space");
            await Expect(page.Button("Evaluate against the parent")).ToBeEnabledAsync();
            await page.Button("Evaluate against the parent").PressAsync("Enter");
            await page.Table("Evaluation").GetByText("Done").WaitForAsync();
            await page.AssertAccessibleAsync();

            await page.Table("Evaluation").GetByRole(AriaRole.Link).PressAsync("Enter");
            await Expect(page.Field("Version B")).ToHaveValueAsync("caps-at-3-gas");
        });

    private static Task OpenTabAsync(IPage page, string name) =>
        page.GetByRole(AriaRole.Tab, new() { Name = name }).PressAsync("Enter");
}
