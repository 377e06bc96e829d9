using System.IO.Compression;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// ERCOT's reports at full size: a synthetic year of adders, and a generated day of the 60-day disclosure.
/// </summary>
internal static class HistoryBenchmark
{
    public static async Task RunAsync()
    {
        var unit = Baseline(Workload.Texas);
        var year = Year();
        Header("Work", "Time", "Ratio", "Peak memory of the server", "Target");
        await using (var server = await ServerProcess.StartAsync("--Storage:LoadSamples=false"))
        {
            using var client = new Client(server);
            var first = await SecondsAsync(() => client.UploadAsync("/api/backcast?version=ordc-2023", year));
            Show(
                "A year of adders from CSV through POST /api/backcast, as a server's first request",
                first,
                server,
                ""
            );
            var warm = await MedianSecondsAsync(3, _ => client.UploadAsync("/api/backcast?version=ordc-2023", year));
            Show("The same, warm", warm, server, "2 s, 300 MB");
        }

        var intervals = ReportReader.Read(year).ToBackcast();
        Show(
            "A further version",
            await MedianSecondsAsync(5, _ =>
                Task.Run(() => new BackcastRun(intervals, RulesCalendar.Of(BuiltInVersions.Ordc2015)))
            ),
            null,
            "0.2 s"
        );

        using var day = new MemoryStream();
        DisclosureFiles.WriteDay(day);
        await using var fresh = await ServerProcess.StartAsync("--Storage:LoadSamples=false");
        using var uploader = new Client(fresh);
        var caseId = "";
        var stored = await SecondsAsync(async () =>
            caseId = await uploader.StoreAsync([new("60d_SCED_Gen_Resource_Data.csv", day.ToArray())])
        );
        Show($"A day of the 60-day disclosure, {Size(day.Length)}, read and stored", stored, fresh, "1 GB");
        Show("Its 288 SCED runs cleared", await SecondsAsync(() => uploader.RunAsync(new { caseId })), fresh, "");

        void Show(string work, double seconds, ServerProcess? server, string target) =>
            Row(
                work,
                Time(seconds),
                $"{seconds / unit:0.0#} B",
                server is null ? "" : Size(server.PeakMemoryBytes),
                target
            );
    }

    private static InputFile[] Year()
    {
        using var zip = ZipFile.OpenRead(
            Path.Combine(Repository.Root, "wwwroot", "samples", "adder-year", "np6-323-synthetic-2023.zip")
        );
        using var csv = zip.Entries.Single().Open();
        using var bytes = new MemoryStream();
        csv.CopyTo(bytes);
        return [new(zip.Entries[0].Name, bytes.ToArray())];
    }
}
