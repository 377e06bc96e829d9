using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

/// <summary>On two buses lambda is $30 and reserves are below X, so RTORPA is VOLL - 30.</summary>
public class SharedDispatchTests : StorageHost
{
    private static readonly MarketParameters Rules = BuiltInVersions.Ordc2015.Parameters;

    [Fact]
    public async Task A_change_of_ordc_is_done_at_once_and_stores_no_chunk()
    {
        var caseId = (await Cases.AddAsync("Day", Files(TwoBusFiles.WithRisingLoad(30)))).Id;
        var first = await FinishedAsync(await Runs.StartAsync(caseId, "ordc-2015"));
        await RestartAsync(paused: true);

        var lower = await Runs.OpenAsync(await StartAsync(Rules with { Ordc = Rules.Ordc! with { Voll = 5000 } }));
        var none = await Runs.OpenAsync(await StartAsync(Rules with { Ordc = null, SettlementFloor = -1 }));

        Assert.Equal(
            (RunStatus.Done, 30, first.Id),
            (lower.Run.Status, lower.Run.IntervalsDone, lower.Run.DispatchRunId)
        );
        Assert.Equal(4970, (await lower.IntervalAsync(29)).Summary.Adders!.Rtorpa, 6);
        Assert.Equal(5000, (await lower.SettlementAsync()).Load.MeanPrice!.Value, 6);
        Assert.Equal(30, (await none.SettlementAsync()).Load.MeanPrice!.Value, 6);
        await using var db = Database();
        Assert.Equal([first.Id], await db.RunChunks.Select(chunk => chunk.RunId).Distinct().ToListAsync());
        Assert.Equal(RunStatus.Queued, (await Runs.FindAsync(await StartAsync(Rules with { OfferCap = 20 })))!.Status);
        Assert.Equal(
            RunStatus.Queued,
            (await Runs.FindAsync(await StartAsync(Rules, new() { Contingencies = ContingencyScope.None })))!.Status
        );

        Task<string> StartAsync(MarketParameters rules, RunOptions? options = null) =>
            Runs.StartAsync(caseId, new ParameterVersion("v", "V", rules), options);
    }

    [Fact]
    public async Task A_day_ahead_run_that_shares_a_dispatch_has_no_adder()
    {
        var caseId = (await Cases.AddAsync("Hour", Files(TwoBusFiles.Tables()))).Id;
        var options = new RunOptions { Market = MarketKind.DayAhead };
        var first = await FinishedAsync(await Runs.StartAsync(caseId, "ordc-2015", options));

        var second = await Runs.OpenAsync(await Runs.StartAsync(caseId, "ordc-2015", options));

        Assert.Equal(first.Id, second.Run.DispatchRunId);
        Assert.Null(Assert.Single(second.Summaries).Adders);
    }

    [Fact]
    public async Task A_cancelled_study_starts_afresh_and_leaves_no_run()
    {
        var studies = Get<StudyStore>();
        var stored = await Cases.AddAsync("Day", Files(TwoBusFiles.WithRisingLoad(240)));
        var request = new StudyRequest(
            stored.Id,
            new(),
            new ParameterSweep(Rules, "offerCap", 100, 9000, ParameterSweep.MostSteps),
            3
        );

        await studies.FindOrStartAsync(request);
        studies.Cancel(request.Id);

        Assert.Equal(RunStatus.Cancelled, studies.Find(request.Id)!.Status);
        Assert.False((await studies.FindOrStartAsync(request)).IsFinished);
        studies.Cancel(request.Id);
        Assert.Empty(await Runs.ListAsync());
    }
}
