using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace PricingDashboard.Tests.Support;

/// <summary>
/// The real program as a process of its own, on a free loopback port, by default with an empty store.
/// </summary>
internal sealed partial class ServerProcess : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> log = new();
    private readonly TaskCompletionSource<Uri> address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly DirectoryInfo storage = Directory.CreateTempSubdirectory("pricing-dashboard-");
    private readonly Process process;

    private ServerProcess(string[] arguments)
    {
        process = Process.Start(
            StartInfo(["--urls=http://127.0.0.1:0", $"--Storage:Directory={storage.FullName}", .. arguments])
        )!;
        process.OutputDataReceived += (_, line) => Heard(line.Data);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public Uri Address => address.Task.Result;
    public IEnumerable<string> Log => log;
    public long StoredBytes => storage.EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    public long PeakMemoryBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    public long MemoryBytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    /// <summary>How to start the program with just these arguments.</summary>
    public static ProcessStartInfo StartInfo(params string[] arguments)
    {
        // The Web project's own output, in this build's configuration, has the manifests that find its static assets.
        var output = new DirectoryInfo(AppContext.BaseDirectory);
        var program = Path.Combine(
            Repository.Root,
            "src",
            "PricingDashboard.Web",
            "bin",
            output.Parent!.Name,
            output.Name,
            "PricingDashboard.Web.dll"
        );
        return new("dotnet", [program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
    }

    /// <summary>Runs the program until it ends by itself.</summary>
    public static async Task<(int ExitCode, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using var process = Process.Start(StartInfo(arguments))!;
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().InTimeAsync($"the program to end, given {string.Join(' ', arguments)}");
            return (process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    /// <summary>Returns once it listens. A later argument wins over the defaults.</summary>
    public static async Task<ServerProcess> StartAsync(params string[] arguments)
    {
        var server = new ServerProcess(arguments);
        try
        {
            await server.address.Task.InTimeAsync("the server to print its address");
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Kills it without warning.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync().InTimeAsync("the killed server to end");
        process.Dispose();
        storage.Delete(recursive: true);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex PrintedAddress();

    private void Heard(string? line)
    {
        log.Enqueue(line ?? "");
        if (line is null)
        {
            address.TrySetException(new InvalidOperationException($"The server stopped:\n{string.Join('\n', log)}"));
        }
        else if (PrintedAddress().Match(line) is { Success: true } printed)
        {
            address.TrySetResult(new Uri(printed.Value));
        }
    }
}
