using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.StoreDriver;
using Xunit.Abstractions;

namespace PricingDashboard.SystemTests;

/// <summary>
/// Kills processes in mid-write, again and again on the same store, then looks for all that they acknowledged.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class KillTests(ITestOutputHelper output) : IDisposable
{
    private const int KillsPerStore = 24;
    private const int Killed = 128 + 9;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly JsonSerializerOptions Exact = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pricing-kills-");

    /// <summary>
    /// Each of two stores: once in its first migration, 24 times at work, and once as the real server. 52 kills.
    /// </summary>
    [Fact]
    public async Task Nothing_acknowledged_is_lost_and_interrupted_runs_give_the_same_bits()
    {
        var interrupted = await Task.WhenAll(
            Task.Run(() => TormentAsync(seed: 1)),
            Task.Run(() => TormentAsync(seed: 2))
        );
        Assert.Equal(Workload.Shapes, interrupted.SelectMany(shapes => shapes).Distinct().Count());
    }

    public void Dispose()
    {
        SqliteConnection.ClearAllPools();
        folder.Delete(recursive: true);
    }

    /// <returns>The shape of each run that a kill interrupted.</returns>
    private async Task<List<int>> TormentAsync(int seed)
    {
        var random = new Random(seed);
        var store = new Store(folder.CreateSubdirectory($"{seed}").FullName);
        await KillDriverAsync(store, random.Next(), Driver.Migrating, random.Next(50));
        for (var kill = 0; kill < KillsPerStore; kill++)
        {
            // Timed from the process's progress, not its start, so that a slow machine is also killed among chunks.
            await KillDriverAsync(store, random.Next(), kill % 3 == 2 ? "case" : Workload.Pricing, random.Next(300));
        }

        await KillServerAsync(store, random.Next(500));
        return await VerifyAsync(store);
    }

    private static async Task KillDriverAsync(Store store, int seed, string after, int delayMs)
    {
        // The driver's own output has the libraries that its manifest names; the copy beside this test does not.
        var program = typeof(Driver).Assembly.Location.Replace(
            "PricingDashboard.System.Tests",
            "PricingDashboard.StoreDriver",
            StringComparison.Ordinal
        );
        string[] arguments = [program, "work", store.Directory, $"{seed}"];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var errors = process.StandardError.ReadToEndAsync();
        var listening = ListenAsync();
        try
        {
            await Task.WhenAny(reached.Task, listening).WaitAsync(Patience);

            // Not a wait for anything: it is the random moment of the kill.
            await Task.Delay(delayMs);
        }
        finally
        {
            process.Kill();
        }

        await Task.WhenAll(listening, process.WaitForExitAsync()).WaitAsync(Patience);
        store.Kills.Add(DateTimeOffset.UtcNow);
        Assert.True(
            reached.Task.IsCompleted && (process.ExitCode == Killed || OperatingSystem.IsWindows()),
            $"It ended by itself: {await errors}"
        );

        async Task ListenAsync()
        {
            while ((await process.StandardOutput.ReadLineAsync())?.Split(' ') is { } words)
            {
                if (words is [var kind, var id, var number])
                {
                    store.Acknowledged.Add((kind, id, int.Parse(number, CultureInfo.InvariantCulture)));
                }

                _ = words[0] == after && reached.TrySetResult();
            }
        }
    }

    private static async Task KillServerAsync(Store store, int delayMs)
    {
        using var client = new HttpClient();
        Task working;
        await using (
            var server = await ServerProcess.StartAsync(
                $"--Storage:Directory={store.Directory}",
                "--Storage:LoadSamples=false"
            )
        )
        {
            client.BaseAddress = server.Address;
            await RoundAsync(0);
            working = Task.Run(async () =>
            {
                for (var round = 1; ; round++)
                {
                    await RoundAsync(round);
                    await Task.Delay(50);
                }
            });
            await Task.Delay(delayMs);
        }

        store.Kills.Add(DateTimeOffset.UtcNow);
        await Assert.ThrowsAsync<HttpRequestException>(() => working.WaitAsync(Patience));

        async Task RoundAsync(int round)
        {
            var shape = round % Workload.Shapes;
            var voll = 10_000 + round;
            using var form = new MultipartFormDataContent();
            Array.ForEach(Driver.Files(Workload.Tables(shape)), file =>
                form.Add(new ByteArrayContent(file.Bytes), "file", file.Name)
            );
            var caseId = await PostAsync("case", form, shape);
            await PostAsync(
                "version",
                JsonContent.Create(new { name = $"Served {round}", overrides = new { ordc = new { voll } } }),
                voll
            );
            await PostAsync("run", JsonContent.Create(new { caseId, version = Workload.Version }), shape);
        }

        async Task<string> PostAsync(string kind, HttpContent content, int number)
        {
            using var response = await client.PostAsync($"api/{kind}s", content);
            var body = await response.Content.ReadAsStringAsync();
            Assert.True(response.IsSuccessStatusCode, body);
            var id = (string)JsonNode.Parse(body)!["id"]!;
            store.Acknowledged.Add((kind, id, number));
            return id;
        }
    }

    private async Task<List<int>> VerifyAsync(Store store)
    {
        using var host = await Driver.StartAsync(store.Directory);
        var cases = host.Services.GetRequiredService<CaseStore>();
        var runs = host.Services.GetRequiredService<RunStore>();
        var acknowledged = store.Acknowledged.ToLookup(entry => entry.Kind, entry => (entry.Id, entry.Number));
        var uploads = Enumerable
            .Range(0, Workload.Shapes)
            .Select(shape => Driver.Files(Workload.Tables(shape)))
            .ToList();
        foreach (var (id, shape) in acknowledged["case"])
        {
            Assert.Equal(
                uploads[shape].Select(file => file.Bytes),
                (await cases.FilesAsync(id)).Select(file => file.Bytes)
            );
        }

        foreach (var (id, voll) in acknowledged["version"])
        {
            Assert.Equal(
                voll,
                (await host.Services.GetRequiredService<VersionStore>().GetAsync(id)).Parameters.Ordc!.Voll
            );
        }

        // What was stored but not yet acknowledged must be whole too.
        foreach (var stored in await cases.ListAsync())
        {
            Assert.Equal(
                (288, 5),
                ((await cases.LoadAsync(stored.Id)).Times.Count, (await cases.FilesAsync(stored.Id)).Count)
            );
        }

        var expected = await Task.WhenAll(uploads.Select(UninterruptedAsync));
        var interrupted = new List<int>();
        foreach (var (id, shape) in acknowledged["run"])
        {
            var run = await runs.FinishedAsync(id);
            Assert.True(run.Status == RunStatus.Done, run.Error);
            var reader = await runs.OpenAsync(id);
            Assert.Equal(shape == 1, reader.Market.IsRampLinked);
            Assert.Equal(expected[shape], JsonSerializer.Serialize(await reader.IntervalsAsync().ToListAsync(), Exact));
            interrupted.AddRange(
                store.Kills.Exists(kill => run.StartedAt < kill && kill < run.FinishedAt) ? [shape] : []
            );
        }

        await host.StopAsync();
        await using var connection = new SqliteConnection(
            $"Data Source={Path.Combine(store.Directory, SqliteDatabase.FileName)};Pooling=False"
        );
        await connection.OpenAsync();
        Assert.Equal("ok", await new SqliteCommand("PRAGMA integrity_check", connection).ExecuteScalarAsync());
        Assert.Null(await new SqliteCommand("PRAGMA foreign_key_check", connection).ExecuteScalarAsync());
        output.WriteLine(
            $"{store.Kills.Count} kills; "
                + $"{string.Join(", ", acknowledged.Select(kind => $"{kind.Count()} {kind.Key}s"))}; "
                + $"{interrupted.Count} interrupted"
        );
        return interrupted;
    }

    // Priced in memory, so that nothing stored has a part in what is expected.
    private static async Task<string> UninterruptedAsync(InputFile[] files) =>
        JsonSerializer.Serialize(
            await Market
                .Create(CaseReader.Read(files).Case, BuiltInVersions.Default.Parameters)
                .PriceAheadAsync(new PricingSlots(new()))
                .ToListAsync(),
            Exact
        );

    private sealed record Store(string Directory)
    {
        public ConcurrentBag<(string Kind, string Id, int Number)> Acknowledged { get; } = [];
        public List<DateTimeOffset> Kills { get; } = [];
    }
}
