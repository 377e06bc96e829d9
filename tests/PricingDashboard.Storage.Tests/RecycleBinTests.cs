using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

public sealed class RecycleBinTests : StorageHost
{
    private RecycleBin Bin => Get<RecycleBin>();

    [Fact]
    public async Task A_deleted_case_is_hidden_even_from_the_cache_and_comes_back_whole()
    {
        var id = await AddCaseAsync();
        Assert.True(await Bin.DeleteAsync(ItemKind.Case, id));
        Assert.False(await Bin.DeleteAsync(ItemKind.Case, id));

        Assert.Empty(await Cases.ListAsync());
        Assert.Empty(await Cases.FilesAsync(id));
        Assert.Null(await Cases.FindAsync(id));
        await Assert.ThrowsAsync<InputException>(() => Cases.LoadAsync(id));
        await Assert.ThrowsAsync<InputException>(() => Runs.StartAsync(id, "ordc-2015"));
        var listed = await Bin.ListAsync();
        Assert.Equal([(ItemKind.Case, "Pair")], listed.Select(item => (item.Kind, item.Name)));

        Assert.True(await Bin.RestoreAsync(ItemKind.Case, id));
        Assert.Equal(0, await Bin.EmptyAsync(listed));
        await RestartAsync();
        Assert.Equal((2, 4), ((await Cases.LoadAsync(id)).Buses.Count, (await Cases.FilesAsync(id)).Count));
    }

    [Fact]
    public async Task A_run_outlives_its_case_its_version_and_the_run_whose_dispatch_it_shares()
    {
        var caseId = await AddCaseAsync();
        var version = await AddVersionAsync();
        var first = await FinishedAsync(await Runs.StartAsync(caseId, "ordc-2015"));
        var sharing = await FinishedAsync(await Runs.StartAsync(caseId, version.Id));
        Assert.Equal(first.Id, sharing.DispatchRunId);

        await Bin.DeleteAsync(ItemKind.Case, caseId);
        await Bin.DeleteAsync(ItemKind.Version, version.Id);
        await Bin.DeleteAsync(ItemKind.Run, first.Id);
        Assert.Equal(
            [("Pair under " + first.VersionName, 1), ("Mine", 1), ("Pair", 1)],
            (await Bin.ListAsync()).Select(item => (item.Name, item.UsedByRuns))
        );
        Assert.Equal(3, await Bin.EmptyAsync());
        Assert.False(await Bin.RestoreAsync(ItemKind.Case, caseId));
        await RestartAsync();

        // Reserves are below X, so lambda ($30, all load being at bus 2) and the adder make VOLL.
        var reader = await Runs.OpenAsync(Assert.Single(await Runs.ListAsync()).Id);
        Assert.Equal(12_000 - 30, reader.Summaries[0].Adders!.Rtorpa, 6);
        Assert.Equal(40, (await reader.IntervalAsync(0)).Detail.BasePointMw[1], 6);
        Assert.Equal("Pair", (await Cases.OfRunAsync(reader.Run)).Name);
        Assert.Equal("mine-2", (await AddVersionAsync()).Id);

        await Bin.DeleteAsync(ItemKind.Run, sharing.Id);
        await Bin.EmptyAsync();
        await using var db = Database();
        Assert.Equal(
            0,
            await db.Cases.CountAsync()
                + await db.CaseFiles.CountAsync()
                + await db.Runs.CountAsync()
                + await db.RunChunks.CountAsync()
        );
    }

    [Fact]
    public async Task A_queued_run_is_priced_after_its_case_is_gone_and_a_deleted_one_is_cancelled()
    {
        await RestartAsync(paused: true);
        var caseId = await AddCaseAsync();
        var deleted = await Runs.FindOrStartAsync(caseId, "ordc-2015");
        await Bin.DeleteAsync(ItemKind.Run, deleted);
        var queued = await Runs.FindOrStartAsync(caseId, "ordc-2015");
        await Bin.RestoreAsync(ItemKind.Run, deleted);
        await Bin.DeleteAsync(ItemKind.Case, caseId);
        await Bin.EmptyAsync();
        await RestartAsync();

        Assert.Equal(
            (RunStatus.Done, RunStatus.Cancelled),
            ((await FinishedAsync(queued)).Status, (await FinishedAsync(deleted)).Status)
        );
    }

    [Fact]
    public async Task A_derived_case_outlives_its_parent()
    {
        var parent = await AddCaseAsync();
        var derived = await Cases.DeriveAsync(parent, null, [new(CaseChangeKind.ScaleLoad) { Factor = 2 }]);
        await Bin.DeleteAsync(ItemKind.Case, parent);
        await Bin.EmptyAsync();
        await RestartAsync();

        Assert.Equal(RunStatus.Done, (await FinishedAsync(await Runs.StartAsync(derived.Id, "ordc-2015"))).Status);
    }

    [Fact]
    public async Task A_deleted_sample_stays_deleted()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Folder, "samples", "pair")).FullName;
        foreach (
            var (name, text) in new Dictionary<string, string>(TwoBusFiles.Tables())
            {
                ["sample.json"] = """{"name":"Pair","description":""}""",
            }
        )
        {
            await File.WriteAllTextAsync(Path.Combine(folder, name), text);
        }

        await RestartAsync();
        Assert.True(await Bin.DeleteAsync(ItemKind.Case, "sample-pair"));
        await RestartAsync();
        Assert.Equal(1, await Bin.EmptyAsync());
        await RestartAsync();
        Assert.Empty(await Cases.ListAsync());
        Assert.Empty(await Bin.ListAsync());
    }

    [Fact]
    public async Task A_report_goes_through_the_bin()
    {
        var reports = Get<ReportStore>();
        var id = (await reports.AddAsync("Lambdas", Files(new() { ["lambda.csv"] = DisclosureFiles.SmallLambdas }))).Id;
        await Bin.DeleteAsync(ItemKind.Report, id);

        await Assert.ThrowsAsync<InputException>(() => reports.LoadAsync(id));
        Assert.Null(await reports.FileAsync(id, 0));
        Assert.Equal("Lambdas", Assert.Single(await Bin.ListAsync()).Name);
        await Bin.EmptyAsync();
        await using var db = Database();
        Assert.Equal(0, await db.Reports.CountAsync() + await db.ReportFiles.CountAsync());
    }

    [Fact]
    public async Task An_analyst_deletes_on_the_record_but_neither_empties_the_bin_nor_deletes_what_is_built_in()
    {
        var id = await AddCaseAsync();
        using (new Actor("analyst", Role.Analyst).Act())
        {
            await Bin.DeleteAsync(ItemKind.Case, id);
            await Assert.ThrowsAsync<AccessDeniedException>(() => Bin.EmptyAsync());
            await Assert.ThrowsAsync<InputException>(() => Bin.DeleteAsync(ItemKind.Version, "ordc-2015"));
        }

        Assert.Contains(await Get<AuditLog>().ListAsync(0, 10), entry =>
            entry is { Actor: "analyst", Action: "Deleted case", Detail: "Pair" }
        );
    }

    private async Task<string> AddCaseAsync() => (await Cases.AddAsync("Pair", Files(TwoBusFiles.Tables()))).Id;

    private Task<ParameterVersion> AddVersionAsync()
    {
        var parameters = BuiltInVersions.Default.Parameters;
        return Versions.AddAsync("Mine", parameters with { Ordc = parameters.Ordc! with { Voll = 12_000 } });
    }
}
