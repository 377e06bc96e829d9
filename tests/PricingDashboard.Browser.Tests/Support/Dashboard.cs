using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace PricingDashboard.Browser.Tests.Support;

/// <summary>The real server, on a free port with an empty store, and one browser. Every class in its collection shares them.</summary>
public sealed partial class Dashboard : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> log = new();
    private DirectoryInfo? storage;
    private Process? server;
    private IPlaywright? playwright;
    private IBrowser? browser;

    public Uri Address { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        if (Chromium.Skip is not null)
        {
            return;
        }

        var listening = StartServerAsync();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Path ?? throw new FileNotFoundException("Chromium is not on PATH.") });
        Assertions.SetDefaultExpectTimeout(Visit.PatienceMs);
        Address = await listening;
    }

    /// <summary>Runs the steps in a fresh tab, then fails on any console error or request that left the server.</summary>
    public async Task VisitAsync(string path, Func<IPage, Task> steps)
    {
        await using var context = await browser!.NewContextAsync(new() { BaseURL = Address.ToString(), ViewportSize = new() { Width = 1440, Height = 900 } });
        var visit = await Visit.WatchAsync(context, Address);
        try
        {
            await visit.Page.OpenAsync(path);
            await steps(visit.Page);
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException)
        {
            throw new InvalidOperationException($"At {visit.Page.Url}\n{string.Join('\n', visit.Faults)}\nServer:\n{string.Join('\n', log.TakeLast(40))}", error);
        }

        Assert.True(visit.Faults.IsEmpty, string.Join('\n', visit.Faults));
    }

    public async Task DisposeAsync()
    {
        if (server is not null)
        {
            server.Kill();
            await server.WaitForExitAsync();
            server.Dispose();
        }

        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        playwright?.Dispose();
        storage?.Delete(recursive: true);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex PrintedAddress();

    private Task<Uri> StartServerAsync()
    {
        // The Web project's own output, in this build's configuration, has the manifests that find its static assets.
        var output = Path.GetRelativePath(Path.Combine(Repository.Root, "tests", "PricingDashboard.Browser.Tests"), AppContext.BaseDirectory);
        var program = Path.Combine(Repository.Root, "src", "PricingDashboard.Web", output, "PricingDashboard.Web.dll");
        storage = Directory.CreateTempSubdirectory("pricing-dashboard-");
        var address = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        server = Process.Start(new ProcessStartInfo("dotnet", [program, "--urls=http://127.0.0.1:0", $"--Storage:Directory={storage.FullName}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        server.OutputDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data ?? "");
            if (line.Data is null)
            {
                address.TrySetException(new InvalidOperationException($"The server stopped:\n{string.Join('\n', log)}"));
            }
            else if (PrintedAddress().Match(line.Data) is { Success: true } printed)
            {
                address.TrySetResult(new Uri(printed.Value));
            }
        };
        server.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();
        return address.Task.WaitAsync(TimeSpan.FromMilliseconds(Visit.PatienceMs));
    }
}

[CollectionDefinition(nameof(Dashboard))]
public sealed class SharedDashboard : ICollectionFixture<Dashboard>;
