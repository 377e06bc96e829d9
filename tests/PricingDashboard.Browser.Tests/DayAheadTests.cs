using System.Text;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class DayAheadTests(Dashboard dashboard)
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["buses.csv"] = "bus,load_mw\n1,80",
        ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nBase,1,0,100\nPeaker,1,20,100",
        ["offers.csv"] = "resource,mw,price\nBase,0,10\nBase,100,10\nPeaker,20,30\nPeaker,100,30",
        ["loads.csv"] = "time,bus,load_mw\n2016-08-11 15:00,1,80\n2016-08-11 16:00,1,150\n2016-08-11 17:00,1,80",
        ["commitment.csv"] = "resource,startup_cost,initial_hours\nPeaker,500,-8",
        ["energy_bids.csv"] = "bid,bus,mw,price\nRETAIL,1,5,15",
    };

    [BrowserFact]
    public Task Commit_a_day_and_use_it_in_real_time() => dashboard.VisitAsync("/cases", async page =>
        {
            await page.ChooseFilesAsync(
                "Case files",
                [.. Files.Select(file => PageSteps.Payload(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
            );
            await Expect(page.Button("Remove energy_bids.csv")).ToBeEnabledAsync();
            await page.Button("Upload").ClickAsync();
            await page.Field("Market").SelectOptionAsync("DayAhead");
            await page.Button("Price").ClickAsync();
            await page.Link("Commitment").ClickAsync();

            await page.Chart("Commitment by unit and hour").WaitForAsync();
            await Expect(page.Locator(".stat", new() { HasText = "Start-up cost" })).ToContainTextAsync("500");
            await page.AssertAccessibleAsync();
            await page.GetByText("Bids and offers").ClickAsync();
            await Expect(page.Table("Bids and offers")).ToContainTextAsync("RETAIL");

            await page.Button("Use this commitment in real time").ClickAsync();
            await Expect(page.Locator(".changes")).ToContainTextAsync("the day-ahead market committed");
        });
}
