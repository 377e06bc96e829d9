using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PricingDashboard.Formats;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// Every PGLib-OPF file under PGLIB_DIRECTORY, with all contingencies. A price has passed the optimality check, and a
/// refusal ends the benchmark.
/// </summary>
internal static partial class HardGridBenchmark
{
    /// <summary>On smaller grids B is a few milliseconds, and a ratio would measure HTTP.</summary>
    private const int TimedBuses = 1000;

    private static readonly string[] Versions = ["plain-dc", "ordc-2015"];

    public static async Task RunAsync()
    {
        await using var server = await ServerProcess.StartAsync();
        using var client = new Client(server);
        var folder = Environment.GetEnvironmentVariable("PGLIB_DIRECTORY") ?? Repository.Shared("data/networks");
        var paths = Directory
            .EnumerateFiles(folder, "*.m", SearchOption.AllDirectories)
            .Where(path => CaseName().IsMatch(path))
            .OrderBy(Buses)
            .ThenBy(Path.GetFileName, StringComparer.Ordinal);
        Header(["Grid", "B", .. Versions.SelectMany(version => new[] { version, "Ratio", "Constraints" })]);
        foreach (var path in paths)
        {
            var unit = Buses(path) >= TimedBuses ? BaselineOf(path) : null;
            List<string> cells = [CaseName().Match(path).Groups["name"].Value, unit is { } b ? Time(b) : ""];
            foreach (var version in Versions)
            {
                var (seconds, constraints) = await PriceAsync(client, path, version);
                cells.AddRange(Time(seconds), unit is null ? "" : $"{seconds / unit:0.0#} B", $"{constraints}");
            }

            Row([.. cells]);
        }
    }

    private static async Task<(double Seconds, int Constraints)> PriceAsync(Client client, string path, string version)
    {
        InputFile file = new(Path.GetFileName(path), await File.ReadAllBytesAsync(path));
        byte[] answer = [];
        var seconds = await SecondsAsync(async () =>
            answer = await client.UploadAsync($"/api/price?version={version}&detail=summary&contingencies=all", [file])
        );
        return (seconds, JsonNode.Parse(answer)!["intervals"]![0]!["constraints"]!.AsArray().Count);
    }

    private static int Buses(string path) =>
        int.Parse(CaseName().Match(path).Groups["buses"].Value, CultureInfo.InvariantCulture);

    /// <summary>The plain and the congested ("api") files. The others only tighten angle limits.</summary>
    [GeneratedRegex(@"pglib_opf_case(?<name>(?<buses>\d+)[a-z]*_[a-z]+(_[a-z]+)?(__api)?)\.m$")]
    private static partial Regex CaseName();
}
