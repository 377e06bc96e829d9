using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PricingDashboard.Tests.Support;

/// <summary>
/// A private PostgreSQL in a temporary folder, on a free loopback port. Its programs are in POSTGRESQL_BIN, else where
/// Debian puts them.
/// </summary>
public sealed class PostgreSqlServer : IAsyncLifetime
{
    private const string Debian = "/usr/lib/postgresql";

    private static readonly string? Programs = Environment.GetEnvironmentVariable("POSTGRESQL_BIN")
        is { Length: > 0 } chosen
        ? chosen
        : (Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [])
            .Select(release => Path.Combine(release, "bin"))
            .Where(bin => File.Exists(Path.Combine(bin, "initdb")))
            .Max(StringComparer.Ordinal);

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"pricing-postgresql-{Guid.NewGuid():N}");
    private readonly string password = Guid.NewGuid().ToString("N");
    private int port;

    /// <summary>Null where the test must run: in CI, an absent PostgreSQL is a failure.</summary>
    public static string? Skip =>
        Repository.InCi || Programs is not null
            ? null
            : "Needs PostgreSQL's initdb in /usr/lib/postgresql, or POSTGRESQL_BIN.";

    public async Task InitializeAsync()
    {
        if (Skip is not null)
        {
            return;
        }

        await RunAsync(
            "initdb",
            [
                "-D",
                folder,
                "-U",
                "pricing",
                "--auth=scram-sha-256",
                "--pwfile",
                await PasswordFileAsync(),
                "--no-sync",
                "-E",
                "UTF8",
                "--no-locale",
            ]
        );
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        await File.AppendAllTextAsync(
            Path.Combine(folder, "postgresql.conf"),
            $"port = {port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nfsync = off\n"
        );
        await RunAsync("pg_ctl", ["start", "-w", "-D", folder, "-l", Path.Combine(folder, "log")]);
    }

    public async Task DisposeAsync()
    {
        File.Delete($"{folder}.password");
        if (File.Exists(Path.Combine(folder, "postmaster.pid")))
        {
            await RunAsync("pg_ctl", ["stop", "-w", "-D", folder, "-m", "immediate"]);
        }

        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>The connection string of a new, empty database.</summary>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await RunAsync("createdb", ["-h", "127.0.0.1", "-p", $"{port}", "-U", "pricing", name]);
        return $"Host=127.0.0.1;Port={port};Database={name};Username=pricing;Password={password}";
    }

    private async Task<string> PasswordFileAsync()
    {
        await File.WriteAllTextAsync($"{folder}.password", password);
        return $"{folder}.password";
    }

    private async Task RunAsync(string program, string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(
                Path.Combine(Programs ?? throw new InvalidOperationException("PostgreSQL is not installed."), program),
                arguments
            )
            {
                // PostgreSQL refuses to run as root.
                UserName = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "",
                WorkingDirectory = Path.GetTempPath(),
                Environment = { ["PGPASSWORD"] = password },
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
            .InTimeAsync($"the output of {program}");
        await process.WaitForExitAsync().InTimeAsync($"{program} to end");
        Assert.True(process.ExitCode == 0, $"{program} failed: {string.Concat(output)}");
    }
}

internal sealed class PostgreSqlFactAttribute : FactAttribute
{
    public PostgreSqlFactAttribute() => Skip = PostgreSqlServer.Skip;
}
