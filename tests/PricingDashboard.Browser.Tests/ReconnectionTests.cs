using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class ReconnectionTests(Dashboard dashboard)
{
    private const string KeepSockets = """
        window.WebSocket = class extends WebSocket {
          constructor(...args) { super(...args); window.socket = this; }
        };
        """;

    // A server and a tab of its own: the one is restarted, and the other rightly logs errors.
    [BrowserFact]
    public Task A_page_returns_to_its_view_after_a_dropped_connection_and_after_a_restart() =>
        dashboard.VisitAsync("/versions", async other =>
        {
            var store = Directory.CreateTempSubdirectory("pricing-dashboard-");
            await using var context = await other.Context.Browser!.NewContextAsync();
            await Visit.PrepareAsync(context);
            await context.AddInitScriptAsync(KeepSockets);
            var page = await context.NewPageAsync();
            var position = page.Locator(".interval-slider .position");
            var notice = page.GetByRole(AriaRole.Dialog, new() { Name = "Connection lost" });
            string address;

            await using (var server = await ServerProcess.StartAsync($"--Storage:Directory={store}"))
            {
                address = server.Address.OriginalString;
                await page.OpenAsync(
                    $"{address}/compare?case=sample-five-bus&versions=ordc-2015,nodal-2010&interval=1"
                );
                await Expect(position).ToHaveTextAsync("2 of 6");
                await page.EvaluateAsync("() => { window.dropped = socket; socket.close(); }");
                await page.UntilAsync("socket !== window.dropped && socket.readyState === WebSocket.OPEN");
                await Expect(notice).ToBeHiddenAsync();
                await page.Button("Next interval").ClickAsync();
                await page.WaitForURLAsync(url => url.Contains("interval=2", StringComparison.Ordinal));
                Assert.True(
                    await page.EvaluateAsync<bool>("'dropped' in window"),
                    "The page was reloaded, though it could have rejoined."
                );
            }

            await Expect(notice).ToBeVisibleAsync();
            await using (await ServerProcess.StartAsync($"--Storage:Directory={store}", $"--urls={address}"))
            {
                await Expect(notice).ToBeHiddenAsync();
                await page.UntilReadyAsync();
                await Expect(position).ToHaveTextAsync("3 of 6");
                await page.Button("Next interval").ClickAsync();
                await Expect(position).ToHaveTextAsync("4 of 6");
            }

            store.Delete(recursive: true);
        });
}
