using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Formats;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// What co-optimization costs beside the ORDC, in processor time, and how far lambda plus RTORPA is from its lambda.
/// </summary>
internal static class CoOptimizationBenchmark
{
    public static Task RunAsync()
    {
        var sample = Directory
            .GetFiles(Path.Combine(Repository.Root, "wwwroot", "samples", "texas"), "*.csv")
            .Order()
            .Select(path => new InputFile(Path.GetFileName(path), File.ReadAllBytes(path)));
        Header(
            "Case",
            "ordc-2023",
            "rtc-2025",
            "Ratio",
            "Mean price under the ORDC",
            "Mean co-optimized price",
            "Median gap"
        );
        Compare("Texas sample", [.. sample], ContingencyScope.Listed);
        Compare("2,000 buses, all contingencies", Workload.TexasDay.Files, ContingencyScope.All);
        return Task.CompletedTask;
    }

    private static void Compare(string name, IReadOnlyList<InputFile> files, ContingencyScope scope)
    {
        var marketCase = CaseReader.Read(files).Case;
        var ordc = Price(BuiltInVersions.Ordc2023);
        var rtc = Price(BuiltInVersions.Rtc2025);
        var gaps = ordc.Prices.Zip(rtc.Prices, (a, b) => Math.Abs(a - b)).Order().ToList();
        Row(
            name,
            Time(ordc.Seconds),
            Time(rtc.Seconds),
            $"{rtc.Seconds / ordc.Seconds:0.0}",
            $"{ordc.Prices.Average():0.00}",
            $"{rtc.Prices.Average():0.00}",
            $"{gaps[gaps.Count / 2]:0.00}"
        );

        (double Seconds, List<double> Prices) Price(ParameterVersion version)
        {
            var start = Environment.CpuUsage.TotalTime;
            var prices = Market
                .Create(marketCase, version.Parameters, new() { Contingencies = scope })
                .Price()
                .Select(result => result.Summary.PriceAt(result.Summary.SystemLambda))
                .ToList();
            return ((Environment.CpuUsage.TotalTime - start).TotalSeconds, prices);
        }
    }
}
