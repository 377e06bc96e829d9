using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Tests.Support;

namespace PricingDashboard.StoreDriver;

/// <summary>
/// Writes the small database that later releases must open. ReleaseFixtureTests works out its prices by hand.
/// </summary>
internal static class Fixture
{
    private static readonly Dictionary<string, string> Services = new()
    {
        ["buses.csv"] = "bus,load_mw\n1,150\n",
        ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG1,1,0,100\nG2,1,0,100\n",
        ["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,100,10\nG2,0,30\nG2,100,30\n",
        ["as_offers.csv"] = "resource,service,mw,price\nG1,rrs,60,2\nG2,rrs,20,5\n",
        ["as_demand.csv"] = "service,mw,price\nrrs,40,100\n",
    };

    private static readonly Dictionary<string, string> Zones = new()
    {
        ["buses.csv"] = "bus,load_mw\nWest,100\nNorth,400\n",
        ["constraints.csv"] = "constraint,limit_mw\nWN,80\n",
        ["shift_factors.csv"] = "constraint,bus,shift_factor\nWN,West,0.3\nWN,North,-0.2\n",
        ["portfolios.csv"] = "qse,zone,schedule_mw\nA,West,300\nB,North,200\n",
        ["balancing_bids.csv"] = "qse,zone,direction,mw,price\nA,West,down,100,15\nB,North,up,70,50\n",
    };

    private static readonly Dictionary<string, string> Adders = new()
    {
        ["adders.csv"] =
            "SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTOLCAP\n"
            + "06/01/2015 10:00:12,N,24,5000\n06/01/2015 10:05:10,N,30,4500\n",
    };

    public static async Task WriteAsync(string file)
    {
        var folder = Directory.CreateTempSubdirectory("pricing-fixture-");
        using (var host = await Driver.StartAsync(folder.FullName))
        {
            await FillAsync(host.Services);
            await host.StopAsync();

            // Every start stores the built-in versions anew, and they would be a third of the file.
            await using var db = await host
                .Services.GetRequiredService<IDbContextFactory<PricingContext>>()
                .CreateDbContextAsync();
            await db.Database.ExecuteSqlRawAsync("DELETE FROM Versions WHERE BuiltInOrder IS NOT NULL");
        }

        Console.WriteLine(BackupStore.Write(folder.FullName, file));
        SqliteConnection.ClearAllPools();
        folder.Delete(recursive: true);
    }

    private static async Task FillAsync(IServiceProvider services)
    {
        var cases = services.GetRequiredService<CaseStore>();
        var runs = services.GetRequiredService<RunStore>();
        var rules = BuiltInVersions.Default;
        var version = await services
            .GetRequiredService<VersionStore>()
            .AddAsync(
                "High VOLL",
                rules.Parameters with
                {
                    Ordc = rules.Parameters.Ordc! with { Voll = 12_000 },
                },
                rules.Id
            );
        await services.GetRequiredService<ReportStore>().AddAsync("Adders", Driver.Files(Adders));

        var rising = await AddAsync("Rising", TwoBusFiles.WithRisingLoad(30));
        await RunAsync(rising, rules.Id);
        await RunAsync(rising, version.Id);
        await RunAsync(
            await AddAsync("Day-ahead", TwoBusFiles.Tables()),
            rules.Id,
            new() { Market = MarketKind.DayAhead }
        );
        await RunAsync(await AddAsync("Services", Services), "rtc-2025");
        await RunAsync(await AddAsync("Zones", Zones), "zonal-2005");
        await cases.DeriveAsync(rising, "Derived", [new(CaseChangeKind.ScaleLoad) { Factor = 2 }]);
        await services
            .GetRequiredService<RecycleBin>()
            .DeleteAsync(ItemKind.Case, await AddAsync("Binned", TwoBusFiles.Tables()));

        async Task<string> AddAsync(string name, Dictionary<string, string> tables) =>
            (await cases.AddAsync(name, Driver.Files(tables))).Id;

        async Task RunAsync(string caseId, string versionId, RunOptions? options = null) =>
            await runs.FinishedAsync(await runs.StartAsync(caseId, versionId, options));
    }
}
