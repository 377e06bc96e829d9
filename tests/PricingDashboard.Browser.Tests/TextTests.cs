using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;
using static PricingDashboard.Tests.Support.AwkwardFiles;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class TextTests(Dashboard dashboard)
{
    [BrowserFact]
    public Task Names_are_shown_as_typed_in_pages_charts_and_links() => dashboard.VisitAsync("/cases", async page =>
        {
            await page.ChooseFilesAsync(
                "Case files",
                [.. Tables().Select(file => PageSteps.Payload(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
            );
            await Expect(page.GetByLabel("Chosen files").Locator("li")).ToHaveCountAsync(Tables().Count);
            await page.Field("Name").FillAsync(Markup);
            await page.Button("Upload").ClickAsync();
            await Expect(page.Locator("h1")).ToHaveTextAsync(Markup);
            var workbook = await page.RunAndWaitForDownloadAsync(() => page.Link("Download workbook").ClickAsync());
            Assert.Equal("img-src-x-onerror-alert-1.xlsx", workbook.SuggestedFilename);
            var caseId = new Uri(page.Url).Segments[^1];

            await page.Button("Price").ClickAsync();
            await Expect(page.Field("Interval")).ToHaveAttributeAsync("max", "1");
            var run = new Uri(page.Url).AbsolutePath;
            var map = page.Chart("Map of");
            await page.GetByRole(AriaRole.Tab, new() { Name = "Buses" }).ClickAsync();
            foreach (var (bus, name) in new[] { Markup, Formula, Broken, Template }.Index())
            {
                await page.Table("Buses")
                    .Locator("tbody tr", new() { HasText = name })
                    .Filter(new() { Has = page.Locator("td:first-child", new() { HasText = name }) })
                    .ClickAsync();
                await Expect(page).ToHaveURLAsync(new Regex($"bus={Regex.Escape(Uri.EscapeDataString(name))}"));
                await Expect(page.Region("Explanation")).ToContainTextAsync(name);
                await Expect(map).ToContainTextAsync(name);

                // A redraw wipes the hover label, so the pointer is put back until the label stays.
                await Eventually.PassesAsync(async () =>
                {
                    await map.EvaluateAsync(
                        "(plot, pointNumber) => { Plotly.Fx.unhover(plot); Plotly.Fx.hover(plot, [{ curveNumber: "
                            + "plot.data.findIndex(trace => trace.text?.length === 4), pointNumber }]); }",
                        bus
                    );
                    await Expect(map.Locator(".hoverlayer")).ToContainTextAsync(name, new() { Timeout = 1000 });
                });
            }

            await CheckAsync(page);
            foreach (
                var path in new[]
                {
                    $"{run}?resource={Uri.EscapeDataString(Markup)}",
                    $"{run}/settlement",
                    $"/compare?case={caseId}&versions=nodal-2010,ordc-2015",
                }
            )
            {
                await page.OpenAsync(path);
                await page.Locator(".plot[data-drawn]").First.WaitForAsync();
                await CheckAsync(page);
            }
        });

    private static async Task CheckAsync(IPage page)
    {
        await Expect(page.Locator("main")).ToContainTextAsync(Markup);
        await Expect(page.Locator("[onerror]")).ToHaveCountAsync(0);
        var figures = await page.EvaluateAsync<string>(
            "JSON.stringify([...document.querySelectorAll('.plot[data-drawn]')].map(plot => [plot.data, plot.layout]))"
        );
        Assert.DoesNotContain("<img", figures);
        Assert.DoesNotContain(Template, figures);
    }
}
