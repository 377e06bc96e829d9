using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

public sealed class FullDiskTests : StorageHost
{
    private const int Intervals = 480;

    private readonly DiskLimit disk = new();
    private readonly FakeTimeProvider clock = new();

    [Fact]
    public async Task An_upload_is_refused_whole_and_succeeds_once_there_is_room()
    {
        var before = await AddCaseAsync();
        disk.IsFull = true;
        await Assert.ThrowsAsync<StorageFullException>(() => AddCaseAsync(20_000));
        Assert.Equal(before, Assert.Single(await Cases.ListAsync()).Id);

        await using var db = Database();
        Assert.Equal(["ok"], await db.Database.SqlQueryRaw<string>("PRAGMA integrity_check").ToListAsync());
        Assert.Equal(5, await db.CaseFiles.CountAsync());
        disk.IsFull = false;
        await AddCaseAsync(20_000);
        Assert.Equal(2, (await Cases.ListAsync()).Count);
    }

    [Fact]
    public async Task A_run_says_that_it_waits_and_goes_on_once_there_is_room()
    {
        await RestartAsync(paused: true);
        var id = await Runs.StartAsync(await AddCaseAsync(), "ordc-2015");
        disk.IsFull = true;
        await RestartAsync();

        await Eventually.TrueAsync(async () => await Runs.FindAsync(id) is not { Error: null, IsFinished: false });
        var run = (await Runs.FindAsync(id))!;
        Assert.False(run.IsFinished);
        Assert.Contains("disk is full", run.Error, StringComparison.Ordinal);
        disk.IsFull = false;
        await Eventually.TrueAsync(async () =>
        {
            clock.Advance(TimeSpan.FromSeconds(15));
            return (await Runs.FindAsync(id))!.IsFinished;
        });
        Assert.True(await FinishedAsync(id) is { Status: RunStatus.Done, IntervalsDone: Intervals, Error: null });
        Assert.Equal(140, (await (await Runs.OpenAsync(id)).IntervalAsync(100)).Detail.BasePointMw[1], 6);
    }

    protected override void Configure(IServiceCollection services) =>
        services
            .AddSingleton<TimeProvider>(clock)
            .ConfigureDbContext<PricingContext>(db => db.AddInterceptors(disk), ServiceLifetime.Singleton);

    private async Task<string> AddCaseAsync(int intervals = Intervals) =>
        (await Cases.AddAsync("Rising", Files(TwoBusFiles.WithRisingLoad(intervals)))).Id;
}
