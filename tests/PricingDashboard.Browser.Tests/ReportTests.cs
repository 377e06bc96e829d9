using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class ReportTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Uploaded_prices_are_mapped_and_charted() => dashboard.VisitAsync("/reports", async page =>
        {
            await page.ChooseFilesAsync(
                "Report files",
                PageSteps.Payload(
                    "lmps.csv",
                    [
                        .. "SCEDTimestamp,SettlementPoint,LMP\n"u8,
                        .. "06/01/2014 00:00:10,WEST_RN,-12.5\n06/01/2014 00:00:10,EAST_RN,40\n"u8,
                    ]
                ),
                PageSteps.Payload(
                    "places.csv",
                    [.. "settlement_point,latitude,longitude\nWEST_RN,32,-101\nEAST_RN,30,-95\n"u8]
                )
            );
            await Expect(page.Button("Remove places.csv")).ToBeEnabledAsync();
            await page.Button("Upload").ClickAsync();
            await page.Chart("Map of prices by settlement point").WaitForAsync();
            await page.Table("Prices by settlement point").GetByText("WEST_RN").ClickAsync();
            await page.Chart("WEST_RN").WaitForAsync();
            await page.AssertAccessibleAsync();
        });
}
