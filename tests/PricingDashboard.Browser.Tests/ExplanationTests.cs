using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

/// <summary>
/// The Texas sample is short of ramp in interval 124, violates a constraint in 168 and is short of capacity in 201.
/// </summary>
[Collection(nameof(Dashboard))]
public class ExplanationTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Prices_constraints_units_and_supply_are_explained() =>
        dashboard.VisitAsync("/cases/sample-texas", async page =>
        {
            await page.SetViewportSizeAsync(1366, 768);
            await page.Button("Price").ClickAsync();
            await Expect(page.Field("Interval")).ToHaveAttributeAsync("max", "287");
            var why = page.Region("Explanation");

            await MoveToAsync(page, 124, "Ramp");
            await Tab(page, "Buses").ClickAsync();
            await FirstRow(page, "Buses").ClickAsync();
            await Expect(why).ToContainTextAsync("because units cannot ramp fast enough");
            await CheckWaterfallAsync(page);

            await MoveToAsync(page, 201, "Capacity");
            await Tab(page, "Zones, hubs").PressAsync("Enter");
            await FirstRow(page, "Zones and hubs").PressAsync("Enter");
            await Expect(why).ToContainTextAsync("mean by load");
            await Expect(why).ToContainTextAsync("for want of on-line capacity");
            await Expect(why.Locator(".waterfall tfoot .number"))
                .ToHaveTextAsync(await FirstRow(page, "Zones and hubs").Locator("td").Last.InnerTextAsync());
            await CheckWaterfallAsync(page);
            await Expect(page.Chart("Map of")).ToContainTextAsync(new Regex(@"\d+ buses"));
            var parts = await page.RunAndWaitForDownloadAsync(() =>
                page.Button("Download Parts of the price as CSV").ClickAsync()
            );
            var values = File.ReadLines(await parts.PathAsync())
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture))
                .ToList();
            Assert.Equal(values[^1], values.SkipLast(1).Sum(), 1e-6);
            var image = await page.RunAndWaitForDownloadAsync(() =>
                page.Button("Download Parts of the price as PNG").ClickAsync()
            );
            Assert.EndsWith(".png", image.SuggestedFilename);

            await MoveToAsync(page, 168);
            await Tab(page, "Shadow prices").ClickAsync();
            await page.Table("Shadow prices").Locator("tbody tr", new() { HasText = "At cap" }).First.ClickAsync();
            await Expect(why).ToContainTextAsync("would have cleared it");
            await page.Chart("Map of shift factors").WaitForAsync();
            await page.Chart("Violation over time").WaitForAsync();
            await CheckLookAsync(page);

            await FirstRow(page, "Units moved for the constraint").PressAsync("Enter");
            await page.Chart("Offer curves").WaitForAsync();
            await Tab(page, "Supply").ClickAsync();
            await page.Chart("Supply stack").WaitForAsync();
            await CheckLookAsync(page);

            await page.Button("Why this LMP?").PressAsync("Enter");
            await page.Table("Parts of the price").WaitForAsync();
            await page.Keyboard.PressAsync("Escape");
            await Expect(why).ToHaveCountAsync(0);
        });

    /// <summary>The link changes before the tables do, so the interval is known by its scarcity.</summary>
    private static async Task MoveToAsync(IPage page, int interval, params string[] scarcity)
    {
        await page.Field("Interval").FillAsync($"{interval}");
        await Expect(page).ToHaveURLAsync(new Regex($"interval={interval}"));
        var shown = page.Locator(".stat", new() { HasText = "Scarcity" }).Locator("dd");
        await Expect(shown).ToHaveTextAsync(scarcity);
    }

    private static ILocator Tab(IPage page, string name) => page.GetByRole(AriaRole.Tab, new() { Name = name });

    private static ILocator FirstRow(IPage page, string table) => page.Table(table).Locator("tbody tr").First;

    private static async Task CheckWaterfallAsync(IPage page)
    {
        var shown = (await page.Table("Parts of the price").Locator("td.number").AllInnerTextsAsync())
            .Select(text => decimal.Parse(text, CultureInfo.InvariantCulture))
            .ToList();
        Assert.Equal(shown[^1], shown.SkipLast(1).Sum());
        await CheckLookAsync(page);
    }

    /// <summary>The map and the explanation are both on the screen, and axe passes in both themes.</summary>
    private static async Task CheckLookAsync(IPage page)
    {
        await Expect(page.Chart("Map of")).ToBeInViewportAsync(new() { Ratio = 0.99f });
        await Expect(page.Region("Explanation")).ToBeInViewportAsync(new() { Ratio = 0.99f });
        foreach (var theme in new[] { "dark", "light" })
        {
            await page.EvaluateAsync(
                "theme => { document.documentElement.dataset.theme = theme; dispatchEvent(new Event('themechange')); }",
                theme
            );
            await page.AssertAccessibleAsync();
        }
    }
}
