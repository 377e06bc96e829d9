using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Tests;

[Trait("Speed", "Slow")]
public sealed class PostgreSqlBinTests(PostgreSqlServer server) : StorageHost, IClassFixture<PostgreSqlServer>
{
    private StorageOptions? shared;

    [PostgreSqlFact]
    public async Task What_one_node_deletes_another_stops_serving_and_its_runs_live_on()
    {
        shared = new()
        {
            ConnectionString = await server.CreateDatabaseAsync(),
            LoadSamples = false,
            Workers = 1,
        };
        await RestartAsync();
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddStorage(_ => shared);
        using var other = builder.Build();
        var bin = other.Services.GetRequiredService<RecycleBin>();

        var caseId = (await Cases.AddAsync("Pair", Files(TwoBusFiles.Tables()))).Id;
        var report = await Get<ReportStore>()
            .AddAsync("Lambdas", Files(new() { ["lambda.csv"] = DisclosureFiles.SmallLambdas }));
        var first = await FinishedAsync(await Runs.StartAsync(caseId, "ordc-2015"));
        var sharing = await Runs.StartAsync(caseId, "ordc-2015");
        await Runs.OpenAsync(first.Id);
        await bin.DeleteAsync(ItemKind.Case, caseId);
        await bin.DeleteAsync(ItemKind.Report, report.Id);
        await bin.DeleteAsync(ItemKind.Run, first.Id);

        await Assert.ThrowsAsync<InputException>(() => Cases.LoadAsync(caseId));
        await Assert.ThrowsAsync<InputException>(() => Get<ReportStore>().LoadAsync(report.Id));
        await Assert.ThrowsAsync<InputException>(() => Runs.OpenAsync(first.Id));
        Assert.True(await bin.RestoreAsync(ItemKind.Report, report.Id));
        Assert.Equal(2, await bin.EmptyAsync());
        Assert.Equal(40, (await (await Runs.OpenAsync(sharing)).IntervalAsync(0)).Detail.BasePointMw[1], 6);

        await bin.DeleteAsync(ItemKind.Run, sharing);
        await bin.EmptyAsync();
        await using var db = Database();
        Assert.Equal(
            (0, 0, 1),
            (await db.Cases.CountAsync(), await db.RunChunks.CountAsync(), await db.Reports.CountAsync())
        );
    }

    protected override void Configure(IServiceCollection services)
    {
        if (shared is not null)
        {
            services.AddSingleton(shared);
        }
    }
}
