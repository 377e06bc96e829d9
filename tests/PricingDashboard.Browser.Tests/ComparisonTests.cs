using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class ComparisonTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Compare_attribute_report_and_sweep() =>
        dashboard.VisitAsync("/compare?case=sample-texas&versions=nodal-2010,ordc-2015", async page =>
        {
            await page.SetViewportSizeAsync(1366, 768);
            await page.Chart("Attribution of Load-weighted price").WaitForAsync();
            await page.Locator(".headline-card").Nth(1).PressAsync("Enter");
            // A chart has its new label a moment before its new figure.
            await Eventually.PassesAsync(async () =>
                Assert.Contains(
                    "ORDC rules",
                    await page.Chart("Attribution of Load payment").EvaluateAsync<string[]>("plot => plot.data[0].y")
                )
            );
            await page.Button("Table").ClickAsync();
            await Expect(page).ToHaveURLAsync(new Regex("parts=table"));
            await Expect(page.Table("Attribution")).ToContainTextAsync("ORDC rules");

            await page.Field("Winners and losers by").SelectOptionAsync("fuel");
            await Expect(page.Table("Winners and losers")).ToContainTextAsync("wind");
            await page.Field("Duration of").SelectOptionAsync("adder");
            await page.Chart("Duration curve of RTORPA").WaitForAsync();
            await page.Field("Interval").PressAsync("Home");
            await Expect(page).ToHaveURLAsync(new Regex("interval=0"));
            await page.GetByRole(AriaRole.Tab, new() { Name = "Buses" }).ClickAsync();
            await page.Table("Prices by bus").Locator("tbody tr").First.PressAsync("Enter");
            await Expect(page.Locator(".compare-why .waterfall")).ToHaveCountAsync(2);
            await AssertHoldsAsync(page);

            var download = await page.RunAndWaitForDownloadAsync(() => page.Link("Report").ClickAsync());
            var report = await File.ReadAllTextAsync(await download.PathAsync());
            Assert.All(["Shapley", "Map: A"], text => Assert.Contains(text, report));

            await page.GetByRole(AriaRole.Switch, new() { Name = "Dark mode" }).ClickAsync();
            await page.SetViewportSizeAsync(1920, 1080);
            await page.Button("Add a version").PressAsync("Enter");
            await page.Chart("Map of").Nth(3).WaitForAsync();
            await page.Field("Difference shown").SelectOptionAsync("B");
            await Expect(page.Locator(".maps h2").Last).ToContainTextAsync("B − A");
            await AssertHoldsAsync(page);

            await page.Locator("main").GetByRole(AriaRole.Link, new() { Name = "Sweep" }).ClickAsync();
            await Expect(page.Field("From")).ToHaveValueAsync("4500");
            await page.Field("Steps").FillAsync("3");
            await page.Field("Steps").PressAsync("Enter");
            await Eventually.PassesAsync(async () =>
            {
                var payments = await page.Chart("Sweep of VOLL")
                    .EvaluateAsync<double[]>("plot => Array.from(plot.data[0].y)");
                Assert.True(
                    payments is [var low, var middle, var high] && low < middle && middle < high,
                    string.Join(", ", payments)
                );
            });
            await AssertHoldsAsync(page);
        });

    private static async Task AssertHoldsAsync(IPage page)
    {
        await page.UntilAsync("document.documentElement.scrollWidth <= innerWidth");
        await page.AssertAccessibleAsync();
    }
}
