using System.Globalization;
using System.Text;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public sealed class UploadTests(Dashboard dashboard) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [BrowserFact]
    public Task A_folder_of_ten_thousand_reports_is_read() => dashboard.VisitAsync("/reports", async page =>
        {
            for (var run = 0; run < 10_000; run++)
            {
                var time = new DateTime(2024, 6, 1).AddMinutes(5 * run);
                await File.WriteAllTextAsync(
                    Path.Combine(folder.CreateSubdirectory($"day {run / 288}").FullName, $"lambda {run}.csv"),
                    string.Create(CultureInfo.InvariantCulture, $"SCEDTimestamp,SystemLambda\n{time:s},20\n")
                );
            }

            await page.UntilListeningAsync("Report files");
            var dialog = await page.RunAndWaitForFileChooserAsync(() => page.Button("Choose a folder").ClickAsync());
            await dialog.SetFilesAsync(folder.FullName);
            await page.GetByText("and 9,988 more").WaitForAsync();
            await page.Button("Upload").ClickAsync();
            await page.GetByRole(AriaRole.Tab, new() { Name = "Files" }).ClickAsync();
            await Expect(page.Locator("tr", new() { HasText = "NP6-322" })).ToContainTextAsync("10,000");
        });

    [BrowserFact]
    public Task A_mended_file_chosen_again_replaces_the_first() => dashboard.VisitAsync("/reports", async page =>
        {
            var path = Path.Combine(folder.FullName, "lambda.csv");
            await File.WriteAllTextAsync(path, "SCEDTimestamp,SystemLambda\n06/01/2024 00:00:10,lots\n");
            await page.UntilListeningAsync("Report files");
            await page.Field("Report files").SetInputFilesAsync(path);
            await page.Button("Upload").ClickAsync();
            await Expect(page.Locator(".problems")).ToContainTextAsync("lambda.csv, row 2");

            await File.WriteAllTextAsync(path, "SCEDTimestamp,SystemLambda\n06/01/2024 00:00:10,21.75\n");
            await page.Field("Report files").SetInputFilesAsync(path);
            await Expect(page.Locator(".problems")).ToHaveCountAsync(0);
            await page.Button("Upload").ClickAsync();
            await Expect(page.Locator("tbody tr").First).ToContainTextAsync("21.75");
        });

    [BrowserFact]
    public Task A_network_alone_takes_its_offers_on_its_page() => dashboard.VisitAsync("/cases", async page =>
        {
            await page.ChooseFilesAsync("Case files", Text("grid.raw", TwoBusFiles.Raw));
            await page.Button("Upload").ClickAsync();
            var sheet = await page.RunAndWaitForDownloadAsync(() =>
                page.Link("Download its offers sheet").ClickAsync()
            );
            Assert.EndsWith("offers.xlsx", sheet.SuggestedFilename);
            await page.AssertAccessibleAsync();

            await page.ChooseFilesAsync(
                "Offer files",
                Text("offers.csv", "resource,mw,price\nG1_1,200,10\nG2_1,200,30")
            );
            await page.Button("Upload").ClickAsync();
            await Expect(page.Locator("h1")).ToHaveTextAsync("grid with offers");
            await page.Region("Price or compare").WaitForAsync();
        });

    private static FilePayload Text(string name, string text) => PageSteps.Payload(name, Encoding.UTF8.GetBytes(text));
}
