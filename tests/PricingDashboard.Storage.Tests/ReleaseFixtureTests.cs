using System.Text;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Tests;

/// <summary>Every release must open the databases of those before it. Never edit a released fixture to pass.</summary>
public sealed class ReleaseFixtureTests : StorageHost
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetFiles(Fixtures, "*.db").Select(path => Path.GetFileName(path))];

    private static string Fixtures => Path.Combine(Repository.Root, "tests", "Fixtures");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_released_database_opens_whole(string file)
    {
        await StopAsync();
        BackupRestore.Run(Path.Combine(Fixtures, file), Folder);
        await RestartAsync();

        await AssertInputsAsync();
        var runs = await Runs.ListAsync();
        Assert.Equal(Enumerable.Repeat(RunStatus.Done, 5), runs.Select(run => run.Status));

        // The line holds G1 to 60 MW and G2 makes the rest. Reserves are below X, so lambda ($30) and the adder make
        // VOLL.
        foreach (var (version, voll) in new[] { ("ordc-2015", 9000), ("high-voll", 12_000) })
        {
            var reader = await OpenAsync("Rising", version);
            Assert.Equal((version == "high-voll", 30), (reader.Run.DispatchRunId is not null, reader.Summaries.Count));
            await foreach (var (summary, detail) in reader.IntervalsAsync())
            {
                AssertClose(
                    [60, 40 + summary.Index, 10, 30],
                    [.. detail.BasePointMw, .. reader.Market.Lmps(summary.Index, detail.Prices)]
                );
                AssertClose([20, voll - 30], [detail.Prices.Constraints.Single().ShadowPrice, summary.Adders!.Rtorpa]);
            }
        }

        await AssertIntervalAsync("Day-ahead", "ordc-2015", [60, 40], [10, 30]);

        // G1 backs down 20 MW for the RRS that G2 cannot give: its $2 offer, and the $20 that it gives up.
        var rrs = (await AssertIntervalAsync("Services", "rtc-2025", [80, 70], [30]))
            .Summaries[0]
            .Services.Single(service => service.AwardedMw > 0);
        AssertClose([22, 40], [rrs.Mcpc, rrs.AwardedMw]);

        // Schedules put 0.3 × 200 + 0.2 × 200 = 100 MW on a limit of 80, so 40 MW move from West ($15) to North ($50).
        await AssertIntervalAsync("Zones", "zonal-2005", [260, 240], [15, 50]);

        // An old case prices anew under an old version: twice the load leaves G2 140 MW.
        var derived = (await Cases.ListAsync()).Single(stored => stored.Name == "Derived");
        var fresh = await Runs.OpenAsync((await FinishedAsync(await Runs.StartAsync(derived.Id, "high-voll"))).Id);
        AssertClose([60, 140], (await fresh.IntervalAsync(0)).Detail.BasePointMw);

        Task<RunReader> OpenAsync(string name, string version) =>
            Runs.OpenAsync(runs.Single(run => (run.CaseName, run.VersionId) == (name, version)).Id);

        async Task<RunReader> AssertIntervalAsync(string name, string version, double[] basePoints, double[] prices)
        {
            var reader = await OpenAsync(name, version);
            var (_, detail) = Assert.Single(await reader.IntervalsAsync().ToListAsync());
            Assert.Equal(name == "Day-ahead", reader.Run.Options.Market == MarketKind.DayAhead);
            AssertClose([.. basePoints, .. prices], [.. detail.BasePointMw, .. reader.Market.Lmps(0, detail.Prices)]);
            return reader;
        }
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual.Select(value => Math.Round(value, 4)));

    private async Task AssertInputsAsync()
    {
        var binned = Assert.Single(await Get<RecycleBin>().ListAsync());
        Assert.True(await Get<RecycleBin>().RestoreAsync(binned.Kind, binned.Id));
        Assert.Equal(
            TwoBusFiles.Tables(),
            (await Cases.FilesAsync(binned.Id)).ToDictionary(
                file => file.Name,
                file => Encoding.UTF8.GetString(file.Bytes)
            )
        );

        var cases = await Cases.ListAsync();
        Assert.Equal(
            ["Binned", "Day-ahead", "Derived", "Rising", "Services", "Zones"],
            cases.Select(stored => stored.Name).Order()
        );
        foreach (var stored in cases)
        {
            Assert.Equal(stored.Counts, CaseCounts.Of(await Cases.LoadAsync(stored.Id)));
            Assert.Equal(stored.FileNames, (await Cases.FilesAsync(stored.Id)).Select(file => file.Name));
        }

        Assert.Equal(2, cases.Single(stored => stored.Name == "Derived").Derivation!.Changes.Single().Factor);
        Assert.True(await Versions.GetAsync("high-voll") is { ParentId: "ordc-2015", Parameters.Ordc.Voll: 12_000 });

        var reports = Get<ReportStore>();
        var report = Assert.Single(await reports.ListAsync());
        var adders = (await reports.LoadAsync(report.Id)).Adders!;
        AssertClose([24, 30, 5000, 4500], [.. adders.SystemLambda!, .. adders.Rtolcap!]);
        Assert.Equal(new DateTimeOffset(2015, 6, 1, 15, 0, 12, TimeSpan.Zero), adders.Times[0]);
        Assert.Equal("adders.csv", Assert.Single(await reports.FilesAsync(report.Id)).Name);
    }
}
