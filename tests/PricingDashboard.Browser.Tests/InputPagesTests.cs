using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class InputPagesTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task A_version_is_exported_and_imported_again() => dashboard.VisitAsync("/versions/ordc-2014", async page =>
        {
            await page.Chart("Under-generation penalty curve").WaitForAsync();
            await page.AssertAccessibleAsync();
            var export = await page.RunAndWaitForDownloadAsync(() => page.Link("Export").ClickAsync());
            Assert.Equal("ordc-2014.json", export.SuggestedFilename);

            await page.Link("Versions").ClickAsync();
            await page.Link("ORDC, 2015").WaitForAsync();
            await page.AssertAccessibleAsync();
            await page.ChooseFilesAsync(
                "Import JSON",
                PageSteps.Payload(export.SuggestedFilename, await File.ReadAllBytesAsync(await export.PathAsync()))
            );
            await Expect(page.Locator("h1")).ToHaveTextAsync("ORDC, 2014 (imported)");
            await Expect(page.Region("Differences from the parent")).ToContainTextAsync("No parameter differs.");
        });

    [BrowserFact]
    public Task A_bad_upload_names_its_file_row_and_column() => dashboard.VisitAsync("/cases", async page =>
        {
            await page.ChooseFilesAsync("Case files", PageSteps.Payload("buses.csv", [.. "bus,load_mw\nA,lots\n"u8]));
            await page.Button("Upload").ClickAsync();
            await Expect(page.Locator(".problems")).ToContainTextAsync("buses.csv, row 2, column load_mw");
            await page.AssertAccessibleAsync();
        });
}
