using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// Browser sessions read a run of the Texas sample while the server prices a year of the 2,000-bus grid.
/// </summary>
internal static class LoadBenchmark
{
    public static async Task RunAsync()
    {
        var count = Setting("LOAD_SESSIONS", 25);
        var working = Setting("LOAD_SECONDS", 120);
        var resting = Setting("LOAD_REST_SECONDS", 210);
        await using var server = await ServerProcess.StartAsync();
        using var client = new Client(server);
        var run = await client.RunAsync(new { caseId = "sample-texas" });
        var year = await client.StoreAsync([
            Workload.Shared(Workload.Texas),
            Workload.Shared("texas/scenarios_ACTIVSg2000.m"),
        ]);
        var before = server.MemoryBytes;

        var sessions = Enumerable.Range(0, count).Select(seed => new LoadSession(seed)).ToList();
        using var stop = new CancellationTokenSource();
        int priced;
        using (var playwright = await Playwright.CreateAsync())
        {
            await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Path });
            foreach (var session in sessions)
            {
                await session.OpenAsync(browser, new(server.Address, $"/runs/{run}"));
            }

            stop.CancelAfter(TimeSpan.FromSeconds(working));
            var pricing = KeepPricingAsync(client, year, stop.Token);
            await Task.WhenAll(sessions.Select(session => session.WorkAsync(stop.Token)));
            priced = await pricing;
        }

        var peak = server.PeakMemoryBytes;
        var rest = Stopwatch.StartNew();
        await Task.Delay(TimeSpan.FromSeconds(resting));
        var logged = server.Log.Where(line =>
            line.Contains("Z Error ", StringComparison.Ordinal)
            || line.Contains("Z Critical ", StringComparison.Ordinal)
        );
        List<string> errors = [.. sessions.SelectMany(session => session.Errors), .. logged];
        var times = sessions.SelectMany(session => session.Times).ToList();

        Header("Interaction", "Count", "Median", "95th percentile", "Slowest");
        foreach (
            var (name, seconds) in times
                .GroupBy(time => time.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => (kind.Key, kind.AsEnumerable()))
                .Append(("All", times))
        )
        {
            var sorted = seconds.Select(time => time.Seconds).Order().ToList();
            Row(name, $"{sorted.Count}", Percentile(sorted, 0.5), Percentile(sorted, 0.95), Percentile(sorted, 1));
        }

        Console.WriteLine();
        Header(
            "Sessions",
            "Errors",
            "Intervals priced meanwhile",
            "Memory before",
            "At peak",
            $"After {rest.Elapsed.TotalSeconds:0} s"
        );
        Row($"{count}", $"{errors.Count}", $"{priced:N0}", Size(before), Size(peak), Size(server.MemoryBytes));
        errors.Distinct().Take(10).ToList().ForEach(Console.WriteLine);
    }

    /// <summary>
    /// Starts another year whenever one is done, each with a cap of its own so that none shares a dispatch. Gives the
    /// intervals priced.
    /// </summary>
    private static async Task<int> KeepPricingAsync(Client client, string caseId, CancellationToken stop)
    {
        var priced = 0;
        for (var cap = 5000; !stop.IsCancellationRequested; cap++)
        {
            var id = await client.StartAsync(
                new
                {
                    caseId,
                    contingencies = "all",
                    overrides = new { transmissionCaps = new { baseCase = cap } },
                }
            );
            JsonNode run;
            do
            {
                await Task.Delay(500, CancellationToken.None);
                run = JsonNode.Parse(await client.GetAsync($"/api/runs/{id}"))!;
            } while ((string?)run["status"] is "queued" or "running" && !stop.IsCancellationRequested);

            priced +=
                (string?)run["status"] == "failed"
                    ? throw new InvalidOperationException(run.ToJsonString())
                    : (int)run["intervalsDone"]!;
            await client.CancelAsync(id);
        }

        return priced;
    }

    private static string Percentile(List<double> sorted, double share) =>
        sorted.Count == 0 ? "" : Time(sorted[(int)Math.Ceiling(share * sorted.Count) - 1]);

    private static int Setting(string name, int otherwise) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : otherwise;
}
