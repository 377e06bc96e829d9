using Microsoft.Playwright;

namespace PricingDashboard.Browser.Tests.Support;

/// <summary>
/// The real server, on a free port with an empty store, and one browser. Every class in its collection shares them.
/// </summary>
public sealed class Dashboard : IAsyncLifetime
{
    private ServerProcess? server;
    private IPlaywright? playwright;
    private IBrowser? browser;

    public Uri Address => server!.Address;

    public async Task InitializeAsync()
    {
        if (Chromium.Skip is not null)
        {
            return;
        }

        var listening = ServerProcess.StartAsync();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Chromium.Path ?? throw new FileNotFoundException("Chromium is not on PATH.") }
        );
        Assertions.SetDefaultExpectTimeout(Visit.PatienceMs);
        server = await listening;
    }

    /// <summary>
    /// Runs the steps in a fresh tab, then fails on any console error or request that left the server.
    /// </summary>
    public Task VisitAsync(string path, Func<IPage, Task> steps) => VisitAsync(server!, path, steps);

    /// <summary>The same on a server with settings of its own.</summary>
    internal async Task VisitAsync(ServerProcess target, string path, Func<IPage, Task> steps)
    {
        await using var context = await browser!.NewContextAsync(
            new()
            {
                BaseURL = target.Address.ToString(),
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        var visit = await Visit.WatchAsync(context, target.Address);
        try
        {
            await visit.Page.OpenAsync(path);
            await steps(visit.Page);
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            throw new InvalidOperationException(
                $"At {visit.Page.Url}\n{string.Join('\n', visit.Faults)}\n"
                    + $"Server:\n{string.Join('\n', target.Log.TakeLast(40))}",
                error
            );
        }

        Assert.True(visit.Faults.IsEmpty, string.Join('\n', visit.Faults));
    }

    public async Task DisposeAsync()
    {
        if (server is not null)
        {
            await server.DisposeAsync();
        }

        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
    }
}

[CollectionDefinition(nameof(Dashboard))]
public sealed class SharedDashboard : ICollectionFixture<Dashboard>;
