using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// Whole requests to POST /api/price. The server keeps nothing between them, so each meets its network for the first
/// time.
/// </summary>
internal static class DispatchBenchmark
{
    public static async Task RunAsync()
    {
        await using var server = await ServerProcess.StartAsync();
        using var client = new Client(server);
        Header("Work", "B", "Time", "Ratio", "Target", "Peak memory so far");
        foreach (var work in Workload.All)
        {
            var unit = Baseline(work.Network);
            var seconds = await MedianSecondsAsync(5, _ =>
                client.UploadAsync(
                    $"/api/price?version=ordc-2015&detail=summary&contingencies={work.Contingencies}",
                    work.Files
                )
            );
            Row(
                work.Name,
                Time(unit),
                Time(seconds),
                $"{seconds / unit:0.00#} B",
                work.Target is null ? "" : $"{work.Target} B",
                Size(server.PeakMemoryBytes)
            );
        }
    }
}
