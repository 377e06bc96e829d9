using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Formats;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>The Texas sample's 24 hours, committed to the default gap and priced, from a cold start.</summary>
internal static class DayAheadBenchmark
{
    public static async Task RunAsync()
    {
        var files = Directory.GetFiles(Path.Combine(Repository.Root, "wwwroot", "samples", "texas"), "*.csv");
        var sample = CaseReader
            .Read([.. files.Order().Select(file => new InputFile(Path.GetFileName(file), File.ReadAllBytes(file)))])
            .Case;
        var market = Market.Create(sample, BuiltInVersions.Default.Parameters, new() { Market = MarketKind.DayAhead });
        List<IntervalResult> hours = [];
        var busy = Environment.CpuUsage.TotalTime;
        var seconds = await SecondsAsync(() => Task.Run(() => hours.AddRange(market.Price())));
        var search = hours[0].Detail.Commitment!.Search;
        Header("Work", "Time", "Processor time", "Target", "Gap", "Rounds");
        Row(
            $"Texas sample, {hours.Count} hours",
            Time(seconds),
            Time((Environment.CpuUsage.TotalTime - busy).TotalSeconds),
            "60 s",
            $"{search.Gap:0.00%}",
            $"{search.Rounds}"
        );
    }
}
