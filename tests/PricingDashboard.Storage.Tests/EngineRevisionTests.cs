using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Application;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

/// <summary>On two buses lambda is $30 and reserves are below X, so RTORPA is VOLL - 30.</summary>
public sealed class EngineRevisionTests : StorageHost
{
    private const string Version = "ordc-2015";
    private const int Intervals = Market.ChunkSize + 6;

    private static readonly int Old = EngineRevision.Current;
    private static readonly MarketParameters Rules = BuiltInVersions.Ordc2015.Parameters;
    private static readonly MarketParameters LowVoll = Rules with { Ordc = Rules.Ordc! with { Voll = 5000 } };

    private int revision = Old;

    [Fact]
    public async Task After_an_upgrade_a_run_keeps_its_numbers_and_lends_nothing()
    {
        var caseId = await AddCaseAsync();
        var before = await FinishedAsync(await Runs.FindOrStartAsync(caseId, Version));
        var numbers = await NumbersAsync(before.Id);
        Assert.Equal((Old, false), (before.EngineRevision, before.IsOutdated));
        await BecomeAsync(Old + 1, paused: true);

        var reader = await Runs.OpenAsync(before.Id);
        Assert.Equal((Old, Old, true), (reader.Run.EngineRevision, reader.Market.Revision, reader.Run.IsOutdated));
        Assert.Equal(numbers, await NumbersAsync(before.Id));
        Assert.Null(await Runs.FindDispatchAsync(caseId, Market.Create(reader.Case, LowVoll), default));

        var equal = (await Runs.FindAsync(await Runs.FindOrStartAsync(caseId, Version)))!;
        Assert.Equal((RunStatus.Queued, Old + 1, false), (equal.Status, equal.EngineRevision, equal.IsOutdated));
        Assert.Null(equal.DispatchRunId);
    }

    [Fact]
    public async Task A_run_is_priced_again_under_its_own_copy_of_a_changed_and_deleted_version()
    {
        var saved = await Versions.AddAsync("Mine", Rules);
        var options = new RunOptions { Contingencies = ContingencyScope.None };
        var before = await FinishedAsync(
            await Runs.StartAsync(await AddCaseAsync(), saved with { Parameters = LowVoll }, options)
        );
        await Get<RecycleBin>().DeleteAsync(ItemKind.Version, saved.Id);
        await BecomeAsync(Old + 1);

        var again = await FinishedAsync(await Runs.PriceAgainAsync(before));

        Assert.Equal(
            (RunStatus.Done, Old + 1, options, null),
            (again.Status, again.EngineRevision, again.Options, again.DispatchRunId)
        );
        Assert.Equal(4970, (await Runs.OpenAsync(again.Id)).Summaries[^1].Adders!.Rtorpa, 6);
        Assert.Equal(again.Id, await Runs.PriceAgainAsync(before));
        Assert.Equal(2, (await Runs.ListAsync()).Count);
    }

    [Fact]
    public async Task An_unfinished_run_of_an_older_engine_is_stopped_with_the_chunks_that_it_had()
    {
        await RestartAsync(paused: true);
        var id = await Runs.StartAsync(await AddCaseAsync(), Version);
        await Get<ChunkPricer>().PriceAsync(id, (await Get<RunMarkets>().GetAsync(id)).Market, 0, default);
        await BecomeAsync(Old + 1);

        var stopped = await FinishedAsync(id);

        Assert.Equal(
            (RunStatus.Failed, Market.ChunkSize, RunJobs.EngineChanged),
            (stopped.Status, stopped.IntervalsDone, stopped.Error)
        );
        Assert.Equal(Market.ChunkSize, (await Runs.OpenAsync(id)).Summaries.Count);
        Assert.Equal(Intervals, (await FinishedAsync(await Runs.PriceAgainAsync(stopped))).IntervalsDone);
    }

    [Fact]
    public async Task A_worker_of_an_older_engine_leaves_a_newer_run_for_others()
    {
        await BecomeAsync(Old + 1, paused: true);
        var id = await Runs.StartAsync(await AddCaseAsync(), Version);
        await BecomeAsync(Old);

        await Get<RunJobs>().StartAsync(id, default);
        await Get<RunJobs>().ContinueAsync(id, 0, 1, default);

        Assert.True(await Runs.FindAsync(id) is { Status: RunStatus.Queued, IntervalsDone: 0 });
        await BecomeAsync(Old + 1);
        Assert.Equal(RunStatus.Done, (await FinishedAsync(id)).Status);
    }

    [Fact]
    public async Task Adders_of_a_shared_dispatch_and_unsecured_outages_are_stored_and_read_as_stored()
    {
        var tables = TwoBusFiles.WithRisingLoad(1);
        tables["contingencies.csv"] = "contingency,branch\nSplit,L1\n";
        var caseId = (await Cases.AddAsync("Radial", Files(tables))).Id;
        await FinishedAsync(await Runs.StartAsync(caseId, Version));
        var shared = await Runs.StartAsync(caseId, new ParameterVersion("low", "Low", LowVoll));

        var stored = await Get<RunRecords>().ReadingsAsync(shared);
        Assert.Equal(4970, Assert.Single(stored.Adders!)!.Rtorpa, 6);
        Assert.True(stored.UnsecuredOutages is [{ Contingency.Id: "Split", Reason: UnsecuredReason.Islanding }]);

        // As if another engine had found these: today's would work out neither.
        var adders = StoredJson.Pack<ReserveAdders[]>([new(1, 2, 3, 4)]);
        var outages = StoredJson.Pack<UnsecuredOutage[]>([]);
        await using var db = Database();
        await db
            .Runs.Where(run => run.Id == shared)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(run => run.Adders, adders)
                    .SetProperty(run => run.UnsecuredOutages, outages)
                    .SetProperty(run => run.Warnings, "[\"Of old\"]")
            );

        var reader = await Runs.OpenAsync(shared);
        Assert.Equal(new(1, 2, 3, 4), (await reader.IntervalAsync(0)).Summary.Adders);
        Assert.Empty(reader.UnsecuredOutages);
        Assert.Equal(["Of old"], reader.Warnings);
    }

    [Fact]
    public async Task Runs_of_the_first_release_are_used_again_by_the_first_revision()
    {
        await StopAsync();
        BackupRestore.Run(Path.Combine(Repository.Root, "tests", "Fixtures", "0.1.0.db"), Folder);
        await BecomeAsync(EngineRevision.First, paused: true);

        var runs = await Runs.ListAsync();
        Assert.Equal(5, runs.Count);
        foreach (var run in runs)
        {
            Assert.Equal(EngineRevision.First, run.EngineRevision);
            Assert.Equal(run.Id, await Runs.PriceAgainAsync(run));
        }

        var lender = runs.Single(run => run is { CaseName: "Rising", DispatchRunId: null });
        var released = (await Runs.OpenAsync(lender.Id)).Version;
        var borrower = await Runs.StartAsync(
            lender.CaseId,
            released with
            {
                Parameters = released.Parameters.ForDispatch(),
            }
        );
        Assert.Equal(lender.Id, (await Runs.FindAsync(borrower))!.DispatchRunId);
    }

    [Fact]
    public async Task A_key_that_matches_by_a_changed_default_finds_no_run()
    {
        await RestartAsync(paused: true);
        var caseId = await AddCaseAsync();
        var id = await Runs.FindOrStartAsync(caseId, Version);

        // As if five had not been the default when its key was made.
        var earlier = StoredJson.Write(
            BuiltInVersions.Ordc2015 with
            {
                Parameters = Rules with { Dispatch = Rules.Dispatch with { RegulationRampMinutes = 7 } },
            }
        );
        await using var db = Database();
        await db.Runs.ExecuteUpdateAsync(set => set.SetProperty(run => run.Version, earlier));

        Assert.NotEqual(id, await Runs.FindOrStartAsync(caseId, Version));
    }

    protected override void Configure(IServiceCollection services) =>
        services.AddSingleton(new CurrentEngine(revision));

    private Task BecomeAsync(int next, bool paused = false)
    {
        revision = next;
        return RestartAsync(paused);
    }

    private async Task<string> NumbersAsync(string id) =>
        StoredJson.Write(await (await Runs.OpenAsync(id)).IntervalsAsync().ToListAsync());

    private async Task<string> AddCaseAsync() =>
        (await Cases.AddAsync("Rising", Files(TwoBusFiles.WithRisingLoad(Intervals)))).Id;
}
