using System.Text.RegularExpressions;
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

                // Not WaitForURLAsync, which misses a change between its first look and its listening.
                await Expect(page).ToHaveURLAsync(new Regex("interval=2"));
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

    [BrowserFact]
    public Task Charts_are_drawn_though_the_connection_dropped_while_their_script_loaded() =>
        dashboard.VisitAsync("/versions", async other =>
        {
            await using var context = await other.Context.Browser!.NewContextAsync();
            await Visit.PrepareAsync(context);
            await context.AddInitScriptAsync(KeepSockets);
            var page = await context.NewPageAsync();
            var script = await HoldAsync(page, "**/js/chart*.js");
            await page.OpenAsync($"{dashboard.Address}compare?case=sample-five-bus&versions=ordc-2015,nodal-2010");
            var load = await script.Task.WaitAsync(Eventually.Patience);
            var rejoining = await HoldAsync(page, "**/_blazor/negotiate*");

            await page.EvaluateAsync("socket.close()");
            var rejoin = await rejoining.Task.WaitAsync(Eventually.Patience);
            await load.ContinueAsync();
            await page.UntilAsync("'Plotly' in window");
            await rejoin.ContinueAsync();

            await Expect(page.Locator(".plot[data-drawn]").First).ToBeVisibleAsync();
            await Expect(page.Locator(".plot:not([data-drawn])")).ToHaveCountAsync(0);
        });

    /// <summary>Keeps the next such request from the server, for the caller to let go.</summary>
    private static async Task<TaskCompletionSource<IRoute>> HoldAsync(IPage page, string pattern)
    {
        var held = new TaskCompletionSource<IRoute>(TaskCreationOptions.RunContinuationsAsynchronously);
        await page.RouteAsync(pattern, route => held.TrySetResult(route) ? Task.CompletedTask : route.ContinueAsync());
        return held;
    }
}
