using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

/// <summary>Taking results away and making a what-if on the Texas sample, by keyboard.</summary>
[Collection(nameof(Dashboard))]
public class WhatIfTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Download_and_derive() => dashboard.VisitAsync("/cases", async page =>
        {
            await page.Link("Texas summer day (synthetic)").First.PressAsync("Enter");
            await page.Button("Download Buses as CSV").WaitForAsync();
            var buses = await DownloadAsync(page, page.Button("Download Buses as CSV"));
            Assert.Equal(1 + 351, buses.Length);
            Assert.Contains("Load (MW)", buses[0]);
            await page.Field("Filter Buses").FillAsync("Houston");
            await Expect(page.Locator(".count").Last).Not.ToContainTextAsync("351");
            var filtered = await DownloadAsync(page, page.Button("Download Buses as CSV"));
            Assert.Equal(
                buses.Where(line => line.Contains("Houston", StringComparison.OrdinalIgnoreCase)),
                filtered.Skip(1)
            );

            await page.Button("Price").PressAsync("Enter");
            await page.Locator(".menu summary").PressAsync("Enter");
            Assert.Equal(1 + 288, (await DownloadAsync(page, page.Link("Lambda, reserves and adders as CSV"))).Length);
            await page.Keyboard.PressAsync("Escape");
            await Expect(page.Locator(".menu summary")).ToBeFocusedAsync();

            await page.Chart("Map of prices").WaitForAsync();
            var image = await page.RunAndWaitForDownloadAsync(() =>
                page.Button("Save as image: Map of prices by bus").PressAsync("Enter")
            );
            Assert.EndsWith(".png", image.SuggestedFilename);

            // The message goes after three seconds, so the page keeps what it said.
            await page.Locator(".copy-link")
                .EvaluateAsync(
                    "status => new MutationObserver(() => window.said ??= status.textContent)"
                        + ".observe(status, { childList: true, subtree: true })"
                );
            await page.Button("Copy link").PressAsync("Enter");
            await page.UntilAsync("'said' in window");
            Assert.Contains("Link copied", await page.EvaluateAsync<string>("said"));

            await page.Link("What if").PressAsync("Enter");
            await page.Field("Factor").FillAsync("0.95");
            await page.Keyboard.PressAsync("Enter");
            await Expect(page.Locator(".changes")).ToContainTextAsync("Scale the load of the system by 0.95");
            await page.AssertAccessibleAsync();
            await page.Button("Save and compare").PressAsync("Enter");
            await Expect(page).ToHaveURLAsync(new Regex(@"compare\?cases=sample-texas"));
            await page.Chart("Map of the difference").WaitForAsync();
        });

    private static async Task<string[]> DownloadAsync(IPage page, ILocator control) =>
        await File.ReadAllLinesAsync(
            await (await page.RunAndWaitForDownloadAsync(() => control.PressAsync("Enter"))).PathAsync()
        );
}
