using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

public sealed class StudyTests : StorageHost
{
    private const int Workers = 2;
    private const int Day = 288;

    private StudyStore Studies => Get<StudyStore>();

    [Fact]
    public async Task Studies_outlive_their_deleted_case_whether_begun_or_waiting()
    {
        var caseId = await AddCaseAsync(Day);
        await HoldLongWorkAsync();
        var begun = await FillPlacesAsync(caseId);
        var waiting = await StartAsync(caseId, highestCap: 8000);

        await Get<RecycleBin>().DeleteAsync(ItemKind.Case, caseId);
        Assert.Equal(RunStatus.Queued, Studies.Find(waiting)!.Status);
        Get<PricingSlots>().ForLongWork.Release(Workers);

        foreach (var id in begun.Append(waiting))
        {
            var study = await EndedAsync(id);
            Assert.Equal((RunStatus.Done, null, 2), (study.Status, study.Error, study.Results.Count));
        }

        await Assert.ThrowsAsync<InputException>(() => StartAsync(caseId, highestCap: 7000));
    }

    [Fact]
    public async Task A_study_never_waits_for_a_place_behind_larger_ones()
    {
        var longCase = await AddCaseAsync(Day + 1);
        var dayCase = await AddCaseAsync(Day);
        await HoldLongWorkAsync();
        await FillPlacesAsync(longCase);
        await FillPlacesAsync(dayCase);
        string[] waiting = [await StartAsync(longCase, 8000), await StartAsync(dayCase, 8000)];

        var quick = await EndedAsync(await StartAsync(await AddCaseAsync(3), 8000));

        Assert.Equal(RunStatus.Done, quick.Status);
        Assert.All(waiting, id => Assert.Equal(RunStatus.Queued, Studies.Find(id)!.Status));
    }

    [Fact]
    public async Task A_cancelled_study_gives_its_place_to_the_next()
    {
        var caseId = await AddCaseAsync(Day);
        await HoldLongWorkAsync();
        var begun = await FillPlacesAsync(caseId);
        var cancelled = await StartAsync(caseId, 8000);
        var next = await StartAsync(caseId, 7000);

        Studies.Cancel(cancelled);
        Studies.Cancel(begun[0]);

        await Eventually.TrueAsync(() => Task.FromResult(Studies.Find(next)!.Status == RunStatus.Running));
        Assert.Equal(RunStatus.Cancelled, Studies.Find(cancelled)!.Status);
    }

    [Fact]
    public async Task A_version_that_does_not_fit_the_case_fails_its_study_at_the_start()
    {
        var design = new Attribution(BuiltInVersions.Ordc2015.Parameters, BuiltInVersions.Zonal2005.Parameters);
        var request = new StudyRequest(await AddCaseAsync(1), new(), design, 3);

        var study = await Studies.FindOrStartAsync(request);

        Assert.Equal(RunStatus.Failed, study.Status);
        Assert.Contains("a zonal version needs the portfolios", study.Error, StringComparison.Ordinal);
    }

    // As long solves would.
    private Task HoldLongWorkAsync() =>
        Task.WhenAll(Enumerable.Range(0, Workers).Select(_ => Get<PricingSlots>().ForLongWork.WaitAsync()));

    private async Task<string[]> FillPlacesAsync(string caseId)
    {
        var ids = await Task.WhenAll(
            Enumerable.Range(0, PricingSlots.MaxStudies).Select(n => StartAsync(caseId, 9000 + n))
        );
        await Eventually.TrueAsync(() => Task.FromResult(ids.All(id => Studies.Find(id)!.Status == RunStatus.Running)));
        return ids;
    }

    private async Task<string> StartAsync(string caseId, double highestCap)
    {
        var sweep = new ParameterSweep(BuiltInVersions.Ordc2015.Parameters, "offerCap", 100, highestCap, 2);
        return (await Studies.FindOrStartAsync(new(caseId, new(), sweep, 3))).Request.Id;
    }

    private async Task<Study> EndedAsync(string id)
    {
        await Eventually.TrueAsync(() => Task.FromResult(Studies.Find(id)!.IsFinished));
        return Studies.Find(id)!;
    }

    private async Task<string> AddCaseAsync(int intervals) =>
        (await Cases.AddAsync("Rising", Files(TwoBusFiles.WithRisingLoad(intervals)))).Id;
}
