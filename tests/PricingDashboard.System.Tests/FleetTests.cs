using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Npgsql;

namespace PricingDashboard.SystemTests;

/// <summary>A web node and two workers, each a process of its own.</summary>
[Trait("Speed", "Slow")]
public sealed class FleetTests(PostgreSqlServer postgres) : IClassFixture<PostgreSqlServer>
{
    // While the test holds the lock, whoever stores a run's seventh chunk or a later one stands still.
    private const string Gate = """
        CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql
            AS $$ BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END $$;
        CREATE TRIGGER gate BEFORE INSERT ON "RunChunks" FOR EACH ROW WHEN (NEW."Chunk" >= 6) EXECUTE FUNCTION gate();
        SELECT pg_advisory_lock(1)
        """;

    private const string AtGate = "FROM pg_stat_activity WHERE wait_event = 'advisory' AND query LIKE 'INSERT%'";

    [PostgreSqlFact]
    public async Task Runs_whose_worker_is_killed_give_the_single_process_result_bit_for_bit()
    {
        var database = await postgres.CreateDatabaseAsync();
        using Worker one = new(database, "one"),
            two = new(database, "two");
        await using var web = await ServerProcess.StartAsync(
            $"--Storage:ConnectionString={database}",
            "--Storage:PricesRuns=false",
            "--Storage:LoadSamples=false"
        );
        await Task.WhenAll(one.ReadyAsync(), two.ReadyAsync());
        using var client = new HttpClient { BaseAddress = web.Address };
        await using var sql = new NpgsqlConnection($"{database};Pooling=false");
        await sql.OpenAsync();
        await Eventually.TrueAsync(async () => await ScalarAsync("SELECT count(*) FROM hangfire.server") is 4L);
        await ScalarAsync(Gate);

        // G2 ramps at half the load's pace, so every base point depends on all those before it.
        var independent = TwoBusFiles.WithRisingLoad(320);
        var ramped = TwoBusFiles.WithRisingLoad(240);
        ramped["resources.csv"] =
            "resource,bus,lsl_mw,hsl_mw,output_mw,ramp_up_mw_min,ramp_down_mw_min\n"
            + "G1,1,0,400,60,9,9\nG2,2,0,200,40,0.1,0.1\n";
        var spread = await StartRunAsync(client, independent);
        await Eventually.TrueAsync(async () =>
            await ScalarAsync($"SELECT count(DISTINCT application_name) {AtGate}") is 2L
        );
        var linked = await StartRunAsync(client, ramped);
        await Eventually.TrueAsync(async () =>
            await ScalarAsync($"""SELECT count(*) FROM "RunChunks" WHERE "RunId" = '{linked}' """) is 6L
        );
        await Eventually.TrueAsync(async () => await ScalarAsync($"SELECT count(*) {AtGate}") is >= 3L);

        // It dies with a chunk of each run priced but not stored.
        var victim = (string)
            (await ScalarAsync($"SELECT application_name {AtGate} GROUP BY 1 ORDER BY count(*) DESC LIMIT 1"))!;
        (victim == "one" ? one : two).Kill();
        await ScalarAsync($"SELECT count(pg_terminate_backend(pid, 60000)) {AtGate} AND application_name = '{victim}'");

        // Both runs are under way, and nothing passed the gate. A job may be doubled, so how far each lane got is not
        // fixed.
        Assert.Equal(2L, await ScalarAsync("""SELECT count(DISTINCT "RunId") FROM "RunChunks" """));
        Assert.Equal(0L, await ScalarAsync("""SELECT count(*) FROM "RunChunks" WHERE "Chunk" >= 6"""));
        await ScalarAsync("SELECT pg_advisory_unlock(1)");

        await AssertAsPricedAtOnceAsync(client, spread, independent);
        var last = await AssertAsPricedAtOnceAsync(client, linked, ramped);
        Assert.Equal(40 + (239 * 0.5), (double)last["resources"]![1]!["basePointMw"]!, 6);

        async Task<object?> ScalarAsync(string statement)
        {
            await using var command = new NpgsqlCommand(statement, sql);
            return await command.ExecuteScalarAsync();
        }
    }

    private static async Task<string> StartRunAsync(HttpClient client, Dictionary<string, string> tables)
    {
        var caseId = (string)(await UploadAsync(client, "/api/cases", tables))["id"]!;
        using var started = await client.PostAsJsonAsync("/api/runs", new { caseId, version = "ordc-2015" });
        return (string)(await started.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
    }

    /// <summary>Numbers are written so that they read back exactly, so equal text is equal bits.</summary>
    private static async Task<JsonNode> AssertAsPricedAtOnceAsync(
        HttpClient client,
        string run,
        Dictionary<string, string> tables
    )
    {
        var expected = (await UploadAsync(client, "/api/price", tables))["intervals"]!.AsArray();
        string? status = null;
        await Eventually.TrueAsync(async () =>
            (status = (string?)(await client.GetFromJsonAsync<JsonNode>($"/api/runs/{run}"))!["status"]) != "running"
        );
        Assert.Equal("done", status);
        foreach (var (n, interval) in expected.Index())
        {
            Assert.Equal(
                interval!.ToJsonString(),
                (await client.GetFromJsonAsync<JsonNode>($"/api/runs/{run}/intervals/{n}"))!.ToJsonString()
            );
        }

        return expected[^1]!;
    }

    private static async Task<JsonNode> UploadAsync(HttpClient client, string route, Dictionary<string, string> tables)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (name, text) in tables)
        {
            form.Add(new StringContent(text), "file", name);
        }

        using var answer = await client.PostAsync(route, form);
        return (await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
    }

    private sealed class Worker(string database, string name) : IDisposable
    {
        private readonly Process process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    Path.Combine(AppContext.BaseDirectory, "PricingDashboard.Web.dll"),
                    "worker",
                    "--Storage:Workers=1",
                    "--Storage:TakeoverSeconds=4",
                    $"--Storage:ConnectionString={database};Application Name={name};Command Timeout=300",
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;

        public async Task ReadyAsync()
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            string line;
            do
            {
                line = await process.StandardOutput.ReadLineAsync(patience.Token)
                    ?? throw new InvalidOperationException("The worker stopped.");
            } while (!line.StartsWith("Waiting for runs", StringComparison.Ordinal));

            _ = process.StandardOutput.ReadToEndAsync();
        }

        public void Kill()
        {
            process.Kill();
            process.WaitForExit();
        }

        public void Dispose()
        {
            Kill();
            process.Dispose();
        }
    }
}
