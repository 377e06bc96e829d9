using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

public sealed class RunQueueTests : StorageHost
{
    private const int Workers = 2;
    private const int LongIntervals = 40 * Market.ChunkSize;

    [Fact]
    public async Task Short_work_overtakes_long_runs_which_then_take_turns()
    {
        var slots = Get<PricingSlots>();
        var rules = BuiltInVersions.Ordc2015.Parameters;
        var longCase = await AddCaseAsync(LongIntervals);
        var shortCase = await AddCaseAsync(30);

        // Every worker is stuck in a chunk of the first run, as in a long solve.
        await Task.WhenAll(Enumerable.Range(0, Workers).Select(_ => slots.ForLongWork.WaitAsync()));
        var first = await Runs.StartAsync(longCase, "ordc-2015");
        await Eventually.TrueAsync(() =>
            Task.FromResult(
                Get<JobQueues>()
                    .Monitoring.ProcessingJobs(0, 10)
                    .Count(job => job.Value.Job.Method.Name == nameof(RunJobs.ContinueAsync)) == Workers
            )
        );
        var second = await Runs.StartAsync(longCase, "plain-dc");
        var longRequest = Market
            .Create(await Cases.LoadAsync(longCase), rules)
            .PriceAheadAsync(slots)
            .CountAsync()
            .AsTask();

        Assert.Equal(RunStatus.Done, (await FinishedAsync(await Runs.StartAsync(shortCase, "ordc-2015"))).Status);
        Assert.Equal(
            30,
            await Market.Create(await Cases.LoadAsync(shortCase), rules).PriceAheadAsync(slots).CountAsync()
        );
        var study = await Get<StudyStore>()
            .FindOrStartAsync(new(shortCase, new(), new ParameterSweep(rules, "offerCap", 100, 9000, 3), 3));
        await Eventually.TrueAsync(() =>
            Task.FromResult(Get<StudyStore>().Find(study.Request.Id)!.Status == RunStatus.Done)
        );

        Assert.False(longRequest.IsCompleted);
        Assert.True(await Runs.FindAsync(first) is { Status: RunStatus.Running, IntervalsDone: 0 });
        Assert.Equal(RunStatus.Queued, (await Runs.FindAsync(second))!.Status);

        // Of 80 chunks to do, one job waits.
        Assert.Equal(1, Get<JobQueues>().Monitoring.EnqueuedCount(JobQueues.Long));

        slots.ForLongWork.Release(Workers);
        var earlier = await FinishedAsync(first);
        var later = await FinishedAsync(second);
        Assert.Equal(
            (LongIntervals, LongIntervals, LongIntervals),
            (earlier.IntervalsDone, later.IntervalsDone, await longRequest)
        );
        Assert.True(later.StartedAt < earlier.FinishedAt);
    }

    [Fact]
    public void Lanes_hold_each_chunk_once_and_give_every_worker_one()
    {
        foreach (
            var (workers, chunks) in Enumerable
                .Range(1, 20)
                .SelectMany(workers => Enumerable.Range(1, 40).Select(chunks => (workers, chunks)))
        )
        {
            var lanes = Spread(Lane.Whole).ToList();
            Assert.Equal(Enumerable.Range(0, chunks), lanes.SelectMany(lane => lane.Chunks(chunks)).Order());
            Assert.InRange(lanes.Count, Math.Min(workers, chunks), (2 * workers) - 1);

            IEnumerable<Lane> Spread(Lane lane) =>
                lane.Split(workers, chunks).SelectMany((part, i) => i == 0 ? [part] : Spread(part));
        }
    }

    // Every chunk takes longer than a turn.
    protected override void Configure(IServiceCollection services) =>
        services.AddSingleton<TimeProvider>(new FakeTimeProvider { AutoAdvanceAmount = 2 * RunJobs.Turn });

    private async Task<string> AddCaseAsync(int intervals) =>
        (await Cases.AddAsync("Rising", Files(TwoBusFiles.WithRisingLoad(intervals)))).Id;
}
