using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

public sealed class RunStoreTests : StorageHost
{
    private const int Intervals = (2 * Market.ChunkSize) + 5;
    private const string Version = "ordc-2015";

    [Fact]
    public async Task A_run_stores_every_interval_in_order()
    {
        var run = await FinishedAsync(await Runs.StartAsync(await AddCaseAsync(), Version));
        Assert.Equal(
            (RunStatus.Done, Intervals, Intervals, "Rising"),
            (run.Status, run.IntervalsDone, run.IntervalCount, run.CaseName)
        );
        await RestartAsync();

        var reader = await Runs.OpenAsync(run.Id);
        Assert.Same(reader, await Runs.OpenAsync(run.Id));
        Assert.Equal(Enumerable.Range(0, Intervals), reader.Summaries.Select(summary => summary.Index));
        await AssertSecondUnitFollowsLoadAsync(reader);
        Assert.Equal(
            [10, 30],
            reader.Market.Lmps(30, (await reader.IntervalAsync(30)).Detail.Prices).Select(lmp => Math.Round(lmp, 6))
        );
    }

    [Fact]
    public async Task An_equal_run_is_used_again_unless_it_was_cancelled()
    {
        await RestartAsync(paused: true);
        var caseId = await AddCaseAsync();
        var id = Assert.Single(
            (
                await Task.WhenAll(
                    Enumerable.Range(0, 4).Select(_ => Task.Run(() => Runs.FindOrStartAsync(caseId, Version)))
                )
            ).Distinct()
        );

        Assert.NotEqual(id, await Runs.FindOrStartAsync(caseId, "ordc-2014"));
        Assert.NotEqual(
            id,
            await Runs.FindOrStartAsync(caseId, Version, new() { Contingencies = ContingencyScope.All })
        );
        Assert.True(await Runs.CancelAsync(id));
        Assert.NotEqual(id, await Runs.FindOrStartAsync(caseId, Version));
    }

    [Fact]
    public async Task An_unfinished_run_resumes_at_start_and_a_cancelled_one_does_not()
    {
        await RestartAsync(paused: true);
        var caseId = await AddCaseAsync();
        var cancelled = await Runs.StartAsync(caseId, Version);
        var interrupted = await Runs.StartAsync(caseId, Version);
        await Runs.CancelAsync(cancelled);
        await Get<RunStates>().BeginAsync(interrupted);
        var (market, _) = await Get<RunMarkets>().GetAsync(interrupted);
        Assert.Single(
            await Task.WhenAll(
                Enumerable.Range(0, 2).Select(_ => Get<ChunkPricer>().PriceAsync(interrupted, market, 1, default))
            ),
            stored => stored
        );
        Assert.Equal(Market.ChunkSize, (await Runs.FindAsync(interrupted))!.IntervalsDone);
        Assert.Empty((await Runs.OpenAsync(interrupted)).Summaries);
        await RestartAsync();

        Assert.Equal(RunStatus.Done, (await FinishedAsync(interrupted)).Status);
        await AssertSecondUnitFollowsLoadAsync(await Runs.OpenAsync(interrupted));
        Assert.False(await Runs.CancelAsync(interrupted));
        Assert.True(await Runs.FindAsync(cancelled) is { Status: RunStatus.Cancelled, IntervalsDone: 0 });
    }

    [Fact]
    public async Task A_run_keeps_its_own_parameters()
    {
        var caseId = await AddCaseAsync();
        var id = await Runs.FindOrStartAsync(caseId, Version);
        var corrected = StoredJson.Write(BuiltInVersions.PlainDc with { Id = Version });
        await using var db = Database();
        await db
            .Versions.Where(row => row.Id == Version)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Document, corrected));

        Assert.Equal(9000, (await Runs.OpenAsync(id)).Version.Parameters.Ordc!.Voll);
        Assert.NotEqual(id, await Runs.FindOrStartAsync(caseId, Version));
    }

    [Fact]
    public async Task A_run_that_cannot_be_priced_fails_and_the_next_one_is_priced()
    {
        await RestartAsync(paused: true);
        var caseId = await AddCaseAsync();
        var broken = await Runs.StartAsync(caseId, Version);
        await using (var db = Database())
        {
            await db.Runs.ExecuteUpdateAsync(set => set.SetProperty(run => run.Version, "damaged"));
        }

        await RestartAsync();
        Assert.True(await FinishedAsync(broken) is { Status: RunStatus.Failed, Error.Length: > 0 });
        Assert.Equal(RunStatus.Done, (await FinishedAsync(await Runs.StartAsync(caseId, Version))).Status);
    }

    private static async Task AssertSecondUnitFollowsLoadAsync(RunReader reader) =>
        Assert.Equal(
            Enumerable.Range(40, Intervals).Select(mw => (double)mw),
            await reader.IntervalsAsync().Select(result => Math.Round(result.Detail.BasePointMw[1], 6)).ToListAsync()
        );

    private async Task<string> AddCaseAsync() =>
        (await Cases.AddAsync("Rising", Files(TwoBusFiles.WithRisingLoad(Intervals)))).Id;
}
