using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class BackcastTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task The_sample_year_is_compared_fitted_and_opened_by_day() => dashboard.VisitAsync("/", async page =>
        {
            await page.Link("Back-cast the year").ClickAsync();
            await page.Chart("Duration curves").WaitForAsync();
            await Expect(page.Table("Versions compared")).ToContainTextAsync("C: ORDC, 2020");
            await page.AssertAccessibleAsync();

            await page.GetByRole(AriaRole.Tab, new() { Name = "Fit mu and sigma" }).ClickAsync();
            await Expect(page.Table("Fitted curves")).ToContainTextAsync("844.8");
            await page.Button("Save the fit as a version").ClickAsync();
            await Expect(page.Field("Version A")).ToHaveValueAsync("fit-to-a-year-of-adders-synthetic");
            await page.Chart("RTORDPA").WaitForAsync();
            await page.Table("Worst intervals").Locator("tbody tr").First.ClickAsync();
            await Expect(page.Locator("p.notice").First).ToContainTextAsync("288 intervals");
        });

    [BrowserFact]
    public Task Reserves_without_lambda_take_a_series_and_a_constant() => dashboard.VisitAsync("/reports", async page =>
        {
            byte[] reserves =
            [
                .. "slot,rtolcap_mw,rtoffcap_mw\n2021-02-15 06:00:00,1500,0\n2021-02-15 06:05:00,1400,0\n"u8,
            ];
            byte[] lambda = [.. "SCEDTimestamp,RepeatedHourFlag,SystemLambda\n02/15/2021 06:00:14,N,1000\n"u8];
            await BackcastAsync(page, PageSteps.Payload("reserves.csv", reserves));
            await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("no system lambda");
            await page.ChooseFilesAsync("Lambda files", PageSteps.Payload("lambda.csv", lambda));
            await Expect(page.Locator(".problems")).ToContainTextAsync("In 1 of 2 intervals there is no lambda");
            await page.Field("Constant lambda").FillAsync("3000");
            await page.Field("Constant lambda").BlurAsync();
            await Expect(page.Locator(".problems")).ToContainTextAsync("the given constant, 3,000");

            // Below X, RTORPA is VOLL less lambda: 8,000 and 6,000.
            await page.GetByRole(AriaRole.Tab, new() { Name = "Compare versions" }).ClickAsync();
            await Expect(page.Table("Versions compared")).ToContainTextAsync("7,000.00");
        });

    [BrowserFact(sharedData: true)]
    public Task ERCOTs_rows_of_2014_match_to_four_decimals() => dashboard.VisitAsync("/reports", async page =>
        {
            string[] files = ["np6-323-2014.csv", "np6-325-2014.csv"];
            await BackcastAsync(
                page,
                [
                    .. files.Select(file =>
                        PageSteps.Payload(file, File.ReadAllBytes(Repository.Shared($"data/ercot/{file}")))
                    ),
                ]
            );

            await Expect(page.Field("Errors of RTORPA")).ToContainTextAsync("4 of 4");
            await Expect(page.Field("Errors of RTOFFPA")).ToContainTextAsync("4 of 4");
            foreach (
                var adder in (string[])["0.0033", "0.0005", "0.0882", "0.0503", "0.0278", "0.0110", "0.0111", "0.0052"]
            )
            {
                await Expect(page.Table("Worst intervals").GetByText(adder, new() { Exact = true }))
                    .ToHaveCountAsync(2);
            }

            await page.AssertAccessibleAsync();
        });

    private static async Task BackcastAsync(IPage page, params FilePayload[] files)
    {
        await page.ChooseFilesAsync("Report files", files);
        await Expect(page.Button($"Remove {files[^1].Name}")).ToBeEnabledAsync();
        await page.Button("Upload").ClickAsync();
        await page.Locator("main").GetByRole(AriaRole.Link, new() { Name = "Back-cast", Exact = true }).ClickAsync();
    }
}
