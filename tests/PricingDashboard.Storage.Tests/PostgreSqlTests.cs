using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

/// <summary>Nodes that share a PostgreSQL database. The inherited host is the SQLite store that is moved.</summary>
[Trait("Speed", "Slow")]
public sealed class PostgreSqlTests(PostgreSqlServer server) : StorageHost, IClassFixture<PostgreSqlServer>
{
    private const int Intervals = 53;
    private static readonly InputFile[] Rising = Files(TwoBusFiles.WithRisingLoad(Intervals));

    [PostgreSqlFact]
    public async Task Nodes_that_start_together_share_cases_versions_reports_and_runs()
    {
        var database = await server.CreateDatabaseAsync();
        var sample = Directory.CreateDirectory(Path.Combine(Folder, "samples", "two")).FullName;
        File.WriteAllText(Path.Combine(sample, "sample.json"), """{"name": "Two", "description": ""}""");
        Array.ForEach(Rising, file => File.WriteAllBytes(Path.Combine(sample, file.Name), file.Bytes));
        var nodes = await Task.WhenAll(
            Task.Run(() => StartAsync(database, pricesRuns: false)),
            Task.Run(() => StartAsync(database))
        );
        await using Node web = nodes[0],
            worker = nodes[1];

        var stored = await web.Get<CaseStore>().AddAsync("Año 'one'", Rising);
        var version = await web.Get<VersionStore>().AddAsync("Mine", BuiltInVersions.Ordc2014.Parameters, "ordc-2014");
        var report = await web.Get<ReportStore>().AddAsync("Day", [.. Files(new() { ["adders.csv"] = Adders })]);
        var run = await web.DoneAsync(await web.Runs.FindOrStartAsync(stored.Id, version.Id));

        Assert.Equal(["Two", "Año 'one'"], (await worker.Get<CaseStore>().ListAsync()).Select(found => found.Name));
        Assert.Equal(
            Rising.Select(file => file.Bytes),
            (await worker.Get<CaseStore>().FilesAsync(stored.Id)).Select(file => file.Bytes)
        );
        Assert.Equal(
            [.. BuiltInVersions.All.Select(known => known.Id), "mine"],
            (await worker.Get<VersionStore>().ListAsync()).Select(found => found.Id)
        );
        Assert.Equal(report.Id, Assert.Single(await worker.Get<ReportStore>().ListAsync()).Id);
        Assert.Equal(run.Run.Id, await worker.Runs.FindOrStartAsync(stored.Id, version.Id));
        Assert.Equal(Intervals, Assert.Single(await worker.Runs.ListAsync(stored.Id)).IntervalsDone);
        await AssertSecondUnitFollowsLoadAsync(run);
    }

    [PostgreSqlFact]
    public async Task A_cancel_on_one_node_stops_the_chunk_on_another()
    {
        var database = await server.CreateDatabaseAsync();
        await using Node web = await StartAsync(database, pricesRuns: false),
            worker = await StartAsync(database);
        await worker.Get<PricingSlots>().ForShortWork.WaitAsync();
        var id = await web.Runs.StartAsync((await web.Get<CaseStore>().AddAsync("Rising", Rising)).Id, "ordc-2015");
        await Eventually.TrueAsync(async () => (await web.Runs.FindAsync(id))!.Status == RunStatus.Running);
        Assert.Contains(id, worker.Get<RunJobs>().UnderWay);

        // A run that has a job is not queued a second time.
        await using var db = web.Database();
        Assert.Empty(await PostgreSqlJobs.StrandedRunsAsync(db, EngineRevision.Current, default));

        Assert.True(await web.Runs.CancelAsync(id));
        await Eventually.TrueAsync(() => Task.FromResult(!worker.Get<RunJobs>().UnderWay.Contains(id)));
        Assert.True(await web.Runs.FindAsync(id) is { Status: RunStatus.Cancelled, IntervalsDone: 0 });
    }

    [PostgreSqlFact]
    public async Task Jobs_that_the_first_release_stored_still_run()
    {
        var database = await server.CreateDatabaseAsync();
        await using var web = await StartAsync(database, pricesRuns: false);
        var caseId = (await web.Get<CaseStore>().AddAsync("Rising", Rising)).Id;
        var started = await web.Runs.StartAsync(caseId, "ordc-2015");
        var continued = await web.Runs.StartAsync(caseId, "plain-dc");
        await using var db = web.Database();
        await db.Database.ExecuteSqlAsync($"DELETE FROM hangfire.jobqueue");
        await StoreAsync(101, "StartAsync", "", $"""["\"{started}\"", null]""");
        await StoreAsync(
            102,
            "ContinueAsync",
            """ "System.Int32", "System.Int32", """,
            $"""["\"{continued}\"", "0", "1", null]"""
        );

        await using var worker = await StartAsync(database);

        // A run whose job failed would be queued anew, so the jobs themselves must succeed.
        var states = db.Database.SqlQuery<string>(
            $"""SELECT statename AS "Value" FROM hangfire.job WHERE id IN (101, 102)"""
        );
        await Eventually.TrueAsync(() => states.AllAsync(state => state != "Enqueued" && state != "Processing"));
        Assert.Equal(["Succeeded", "Succeeded"], await states.ToListAsync());
        await AssertSecondUnitFollowsLoadAsync(await web.DoneAsync(started));
        await AssertSecondUnitFollowsLoadAsync(await web.DoneAsync(continued));

        Task StoreAsync(long id, string method, string laneTypes, string arguments)
        {
            const string token = "System.Threading.CancellationToken, mscorlib";
            var invocation = JsonSerializer.Serialize(
                new
                {
                    Type = "PricingDashboard.Storage.RunJobs, PricingDashboard.Storage",
                    Method = method,
                    ParameterTypes = $"""["System.String", {laneTypes} "{token}"]""",
                    Arguments = arguments,
                }
            );
            return db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO hangfire.job (id, statename, invocationdata, arguments, createdat)
                VALUES ({id}, 'Enqueued', {invocation}::jsonb, {arguments}::jsonb, now());
                INSERT INTO hangfire.jobqueue (jobid, queue) VALUES ({id}, '1-short')
                """
            );
        }
    }

    [PostgreSqlFact]
    public async Task A_database_of_the_first_release_is_upgraded_with_its_runs_at_the_first_revision()
    {
        var database = await server.CreateDatabaseAsync();
        string caseId;
        string runId;
        await using (var before = await StartAsync(database))
        {
            caseId = (await before.Get<CaseStore>().AddAsync("Rising", Rising)).Id;
            runId = (await before.DoneAsync(await before.Runs.StartAsync(caseId, "ordc-2015"))).Run.Id;
            await using var db = before.Database();
            await db.Runs.ExecuteUpdateAsync(set => set.SetProperty(run => run.Fingerprint, "0f"));
            await db.Database.MigrateAsync("Initial");
        }

        await using var after = await StartAsync(database);

        var reader = await after.DoneAsync(runId);
        Assert.Equal(EngineRevision.First, reader.Run.EngineRevision);
        Assert.Equal(
            runId,
            await after
                .Get<RunRecords>()
                .FindEqualAsync(new(caseId, reader.Version, new(), EngineRevision.First), default)
        );
        await AssertSecondUnitFollowsLoadAsync(reader);
    }

    [PostgreSqlFact]
    public async Task A_moved_store_is_whole_and_its_unfinished_run_resumes()
    {
        var caseId = (await Cases.AddAsync("Rising", Rising)).Id;
        var done = (await FinishedAsync(await Runs.StartAsync(caseId, "ordc-2015"))).Id;
        await RestartAsync(paused: true);
        var unfinished = await Runs.StartAsync(caseId, "plain-dc");
        await using (var source = Database())
        {
            source.Users.Add(
                new()
                {
                    UserName = "analyst",
                    Role = Role.Analyst,
                    CreatedAt = DateTime.UtcNow,
                    LockoutEnd = DateTimeOffset.UtcNow,
                }
            );
            source.DataProtectionKeys.Add(new DataProtectionKey { Xml = "<key/>" });
            await source.SaveChangesAsync();
        }

        var database = await server.CreateDatabaseAsync();
        var moved = await PostgreSqlMove.RunAsync(Folder, database);
        Assert.Equal(
            (1, Rising.Length, 2, 3, 1),
            (moved["Cases"], moved["CaseFiles"], moved["Runs"], moved["RunChunks"], moved["AspNetUsers"])
        );
        Assert.Contains(
            "not empty",
            (await Assert.ThrowsAsync<InputException>(() => PostgreSqlMove.RunAsync(Folder, database))).Message
        );

        await using var node = await StartAsync(database);
        Assert.Equal(await JsonAsync(await Runs.OpenAsync(done)), await JsonAsync(await node.Runs.OpenAsync(done)));
        await AssertSecondUnitFollowsLoadAsync(await node.DoneAsync(unfinished));
        await using var target = node.Database();
        Assert.Equal(Role.Analyst, (await target.Users.SingleAsync()).Role);
        var next = target.DataProtectionKeys.Add(new DataProtectionKey()).Entity;
        await target.SaveChangesAsync();
        Assert.Equal(2, next.Id);

        static async Task<string> JsonAsync(RunReader run) =>
            StoredJson.Write(await run.IntervalsAsync().ToListAsync());
    }

    [PostgreSqlFact]
    public async Task A_move_that_fails_leaves_no_row_and_can_be_repeated()
    {
        await FinishedAsync(await Runs.StartAsync((await Cases.AddAsync("Rising", Rising)).Id, "ordc-2015"));
        await using var source = Database();
        var database = await server.CreateDatabaseAsync();

        // PostgreSQL's text cannot hold a zero, and chunks are the last to move.
        await source.RunChunks.ExecuteUpdateAsync(set => set.SetProperty(chunk => chunk.Warnings, "a\0b"));
        Assert.StartsWith(
            "Nothing was moved",
            (await Assert.ThrowsAsync<InputException>(() => PostgreSqlMove.RunAsync(Folder, database))).Message
        );

        await source.RunChunks.ExecuteUpdateAsync(set => set.SetProperty(chunk => chunk.Warnings, "[]"));
        Assert.Equal(3, (await PostgreSqlMove.RunAsync(Folder, database))["RunChunks"]);
    }

    [PostgreSqlFact]
    public async Task Tables_can_be_copied_before_a_migration_and_a_newer_database_is_refused()
    {
        var database = await server.CreateDatabaseAsync();
        await using var node = await StartAsync(database, pricesRuns: false);
        await using var db = node.Database();
        await using (var alone = await PostgreSqlDatabase.LockAsync(database, SharedWork.Preparation, default))
        {
            await PostgreSqlDatabase.CopyTablesAsync(alone!, "before", default);
        }

        Assert.Equal(
            BuiltInVersions.All.Count,
            await db.Database.SqlQuery<string>($"""SELECT "Id" AS "Value" FROM before."Versions" """).CountAsync()
        );

        await db.Database.ExecuteSqlAsync(
            $"""INSERT INTO "__EFMigrationsHistory" VALUES ('99990101000000_Later', '99')"""
        );
        Assert.Contains(
            "newer release",
            (await Assert.ThrowsAsync<InputException>(() => StartAsync(database))).Message
        );
    }

    [Fact]
    public async Task A_malformed_connection_string_is_refused_without_being_quoted()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => StartAsync("secret"));
        Assert.Contains("Storage:ConnectionString", refusal.Message);
        Assert.DoesNotContain("secret", refusal.Message);
    }

    private static string Adders
    {
        get
        {
            using var zip = System.IO.Compression.ZipFile.OpenRead(
                Path.Combine(Repository.Root, "wwwroot", "samples", "adder-year", "np6-323-synthetic-2023.zip")
            );
            using var lines = new StreamReader(zip.Entries[0].Open(), Encoding.UTF8);
            return $"{lines.ReadLine()}\n{lines.ReadLine()}\n";
        }
    }

    private static async Task AssertSecondUnitFollowsLoadAsync(RunReader run) =>
        Assert.Equal(
            Enumerable.Range(40, Intervals).Select(mw => (double)mw),
            await run.IntervalsAsync().Select(result => Math.Round(result.Detail.BasePointMw[1], 6)).ToListAsync()
        );

    private async Task<Node> StartAsync(string database, bool pricesRuns = true)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddStorage(_ =>
            new()
            {
                ConnectionString = database,
                Directory = Path.Combine(Folder, "unused"),
                SamplesDirectory = Path.Combine(Folder, "samples"),
                Workers = 1,
                PricesRuns = pricesRuns,
            }
        );
        var host = builder.Build();
        await host.StartAsync();
        return new(host);
    }

    private sealed class Node(IHost host) : IAsyncDisposable
    {
        public RunStore Runs => Get<RunStore>();

        public T Get<T>()
            where T : notnull => host.Services.GetRequiredService<T>();

        public PricingContext Database() => Get<IDbContextFactory<PricingContext>>().CreateDbContext();

        public async Task<RunReader> DoneAsync(string id)
        {
            await Eventually.TrueAsync(async () => (await Runs.FindAsync(id))!.IsFinished);
            var reader = await Runs.OpenAsync(id);
            Assert.Equal(RunStatus.Done, reader.Run.Status);
            return reader;
        }

        public async ValueTask DisposeAsync()
        {
            await host.StopAsync();
            host.Dispose();
        }
    }
}
