using System.Text;
using System.Text.RegularExpressions;
using PricingDashboard.Formats;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// Stored runs of the Texas grid with all contingencies: a tenth of a year and a year, each on a fresh server, and a
/// day priced again.
/// </summary>
internal static partial class StoredRunBenchmark
{
    public static async Task RunAsync()
    {
        var unit = Baseline(Workload.Texas);
        Header("Work", "Time", "Ratio", "Target", "Peak memory", "Stored");
        foreach (
            var (name, stride, target) in new[]
            {
                ("Every tenth hour, 879 intervals", 10, ""),
                ("A year, 8,784 intervals", 1, "150 B, 1 GB, 200 MB"),
            }
        )
        {
            await using var server = await ServerProcess.StartAsync("--Storage:LoadSamples=false");
            using var client = new Client(server);
            var files = new[] { Workload.Shared(Workload.Texas), Scenarios(stride) };
            var seconds = await SecondsAsync(async () =>
                await client.RunAsync(new { caseId = await client.StoreAsync(files), contingencies = "all" })
            );
            Row(
                name,
                Time(seconds),
                $"{seconds / unit:0.#} B",
                target,
                Size(server.PeakMemoryBytes),
                Size(server.StoredBytes)
            );
        }

        await using var warm = await ServerProcess.StartAsync();
        using var again = new Client(warm);
        var caseId = await again.StoreAsync(Workload.TexasDay.Files);
        await again.RunAsync(new { caseId, contingencies = "all" });
        var repriced = await MedianSecondsAsync(5, async run =>
        {
            var overrides = new { ordc = new { voll = 5000 + run } };
            var id = await again.RunAsync(
                new
                {
                    caseId,
                    contingencies = "all",
                    overrides,
                }
            );
            await again.GetAsync($"/api/runs/{id}/intervals/200?detail=summary");
        });
        Row(
            "A stored day under another VOLL, and one interval of it read",
            Time(repriced),
            $"{repriced / unit:0.00#} B",
            "0.1 B",
            "",
            ""
        );
    }

    private static InputFile Scenarios(int stride)
    {
        var year = Workload.Shared("texas/scenarios_ACTIVSg2000.m");
        var kept = ChangeRow()
            .Replace(Encoding.UTF8.GetString(year.Bytes), row =>
                (int.Parse(row.Groups[1].ValueSpan, provider: null) - 1) % stride == 0 ? row.Value : ""
            );
        return year with { Bytes = Encoding.UTF8.GetBytes(kept) };
    }

    [GeneratedRegex(@"^\t(\d+)\t.*\n", RegexOptions.Multiline)]
    private static partial Regex ChangeRow();
}
