using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

/// <summary>An analyst's whole job on the 2,000-bus Texas grid, by clicks alone.</summary>
[Collection(nameof(Dashboard))]
public class MainJobTests(Dashboard dashboard)
{
    private const string CaseName = "Texas <peak>";
    private const string VersionName = "Low caps";
    private const double LowCap = 50;

    [BrowserFact(sharedData: true)]
    public Task Upload_price_derive_and_compare() => dashboard.VisitAsync("/cases", async page =>
        {
            await UploadAsync(page);
            var shadowPrices = await PriceAsync(page);
            await DeriveAsync(page);
            await CompareAsync(page, shadowPrices);
        });

    private static async Task UploadAsync(IPage page)
    {
        var loads = File.ReadLines(Repository.Shared("data/texas/loads.csv"))
            .Where(line =>
                line.Split(',')[0] is "time" or "2016-08-11 16:00" or "2016-08-11 16:05" or "2016-08-11 16:10"
            );
        await page.ChooseFilesAsync(
            "Case files",
            Texas("case_ACTIVSg2000.m"),
            Texas("coordinates.csv"),
            Texas("contab_ACTIVSg2000.m"),
            PageSteps.Payload("loads.csv", Encoding.UTF8.GetBytes(string.Join('\n', loads)))
        );
        await page.Field("Name").FillAsync(CaseName);
        await page.Button("Upload").ClickAsync();

        await Expect(page.Locator("h1")).ToHaveTextAsync(CaseName);
        await Expect(page.Locator(".stat dd")).ToHaveTextAsync(["2,000", "3,206", "544", "3,734", "0", "3"]);
        await Expect(page.Table("Buses")).ToContainTextAsync("ODESSA");
        await page.AssertAccessibleAsync();

        var download = await page.RunAndWaitForDownloadAsync(() => page.Link("coordinates.csv").ClickAsync());
        Assert.Equal(Texas("coordinates.csv").Buffer, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    private static async Task<double[]> PriceAsync(IPage page)
    {
        await page.Button("Price").ClickAsync();
        await page.GetByText("Download", new() { Exact = true }).WaitForAsync();
        Assert.Equal(2000, (await BusPricesAsync(page.Chart("Map of prices"))).Count(double.IsFinite));
        foreach (var label in new[] { "Lambda and adders over time", "Reserves over time" })
        {
            Assert.True(
                await page.Chart(label).EvaluateAsync<int>("plot => plot.data[0].y.filter(Number.isFinite).length")
                    >= 3,
                label
            );
        }

        await page.Field("Interval").FillAsync("0");
        await Expect(page).ToHaveURLAsync(new Regex("interval=0"));
        await page.Button("Next interval").ClickAsync();
        await Expect(page.Field("Interval")).ToHaveAttributeAsync("aria-valuetext", "2016-08-11 16:05 CDT");

        // The slider shows its place before the link has it.
        await Expect(page).ToHaveURLAsync(new Regex(@"interval=1\b"));
        await page.ReloadAsync();
        await page.UntilReadyAsync();
        await Expect(page.Field("Interval")).ToHaveAttributeAsync("aria-valuetext", "2016-08-11 16:05 CDT");

        var shadowPrices = await ColumnAsync(page, "Shadow price");
        Assert.InRange(shadowPrices.Max(), LowCap + 1, 5000);
        await page.Table("Shadow prices").Locator("tbody tr").First.ClickAsync();
        await Expect(page.Table("Shadow prices").Locator("tr[aria-current]")).ToHaveCountAsync(1);
        await page.AssertAccessibleAsync();
        return shadowPrices;
    }

    private static async Task DeriveAsync(IPage page)
    {
        await page.Link("ORDC, 2015").ClickAsync();
        await page.Link("Derive").ClickAsync();
        foreach (
            var cap in new[]
            {
                "Base-case cap",
                "N-1 cap above 200 kV",
                "N-1 cap, 100 to 200 kV",
                "N-1 cap below 100 kV",
            }
        )
        {
            await page.Field(cap).FillAsync($"{LowCap}");
        }

        await Expect(page.Region("Changes").Locator("tbody tr")).ToHaveCountAsync(4);
        await page.AssertAccessibleAsync();
        await page.Field("Name").FillAsync(VersionName);
        await page.Button("Save version").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync(VersionName);
    }

    private static async Task CompareAsync(IPage page, double[] shadowPrices)
    {
        await page.Link("Cases").ClickAsync();
        await page.Link(CaseName).ClickAsync();
        await page.Field("Compare with").SelectOptionAsync("low-caps");
        await page.Button("Compare").ClickAsync();
        await page.Chart("Map of the difference").WaitForAsync();
        await page.OpenAsync($"{page.Url}&interval=1");

        await Expect(page.Chart("Map of")).ToHaveCountAsync(3);
        var before = await BusPricesAsync(page.Chart("Map of").Nth(0));
        var after = await BusPricesAsync(page.Chart("Map of").Nth(1));
        var change = await BusPricesAsync(page.Chart("Map of the difference"));
        Assert.All(change.Index(), bus =>
            Assert.Equal(after[bus.Index] - before[bus.Index], bus.Item, tolerance: 0.02)
        );
        Assert.True(change.Max(Math.Abs) > 1);

        Assert.Equal(shadowPrices.Max(), (await ColumnAsync(page, "A")).Max());

        // A row of equivalent constraints sums their shadow prices, each of which has its own cap.
        var rows = (await ColumnAsync(page, "B"))
            .Zip(await page.Table("Shadow prices").Locator("td:first-child").AllInnerTextsAsync())
            .ToList();
        static int Members(string name) =>
            name.Split(' ') is [.., "and", var others, "equivalent"]
                ? 1 + int.Parse(others, CultureInfo.InvariantCulture)
                : 1;
        Assert.All(rows, row => Assert.InRange(row.First, 0, LowCap * Members(row.Second)));
        Assert.Equal(LowCap, rows.Where(row => Members(row.Second) == 1).Max(row => row.First));
        await Expect(page.Chart("Adders over time")).ToBeVisibleAsync();
        await Expect(page.Locator(".parameter-diff tbody tr").First.Locator("th, td"))
            .ToHaveTextAsync(["Base-case cap", "5,000 $/MW", "50 $/MW"]);
        await page.AssertAccessibleAsync();
    }

    private static Task<double[]> BusPricesAsync(ILocator map) =>
        map.EvaluateAsync<double[]>(
            "(plot, trace) => Array.from(plot.data[trace].customdata)",
            Web.Components.Results.MapGrid.BusTrace
        );

    /// <summary>A column of the shadow-price table, with a blank as zero.</summary>
    private static async Task<double[]> ColumnAsync(IPage page, string header)
    {
        var table = page.Table("Shadow prices");
        await table.Locator("tbody tr").First.WaitForAsync();
        var position = (await table.Locator("th span:first-child").AllInnerTextsAsync()).ToList().IndexOf(header);
        var cells = await table.Locator($"td:nth-child({position + 1})").AllInnerTextsAsync();
        return
        [
            .. cells.Select(cell =>
                cell == Web.Components.Shared.Format.None ? 0 : double.Parse(cell, CultureInfo.InvariantCulture)
            ),
        ];
    }

    private static FilePayload Texas(string name) =>
        PageSteps.Payload(name, File.ReadAllBytes(Repository.Shared($"data/texas/{name}")));
}
