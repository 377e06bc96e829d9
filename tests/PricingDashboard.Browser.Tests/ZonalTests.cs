using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class ZonalTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task The_zonal_sample_is_priced_and_verified() => dashboard.VisitAsync("/cases/sample-zonal", async page =>
        {
            await Expect(page.Field("Version")).ToHaveValueAsync("zonal-2005");
            await page.Button("Price").ClickAsync();
            await Expect(page.Chart("Map of prices")).ToContainTextAsync("Houston");
            await page.Link("Balancing energy").ClickAsync();
            await Expect(page.Table("Deployments").Locator("tbody tr")).ToHaveCountAsync(15);
            var verdict = page.Region("Verify shadow prices from zonal prices").GetByRole(AriaRole.Status);
            await Expect(verdict).ToContainTextAsync("The marked CSCs explain these prices");

            await page.Field("Price in South").FillAsync("500");
            await page.Field("Price in South").BlurAsync();
            await Expect(verdict).ToContainTextAsync("do not explain");
            await page.AssertAccessibleAsync();

            await page.Field("Price in South").FillAsync("dear");
            await page.Field("Price in South").BlurAsync();
            await Expect(page.GetByRole(AriaRole.Alert).First).ToContainTextAsync("'dear' is not a price");

            await page.OpenAsync($"{new Uri(page.Url).AbsolutePath}?congested=0");
            await page.GetByRole(AriaRole.Checkbox, new() { Name = "North-West" }).CheckAsync();
            await Expect(verdict).ToContainTextAsync("cannot determine");
        });
}
