using PricingDashboard.Benchmarks;

Dictionary<string, Func<Task>> benchmarks = new()
{
    ["dispatch"] = DispatchBenchmark.RunAsync,
    ["stages"] = StageBenchmark.RunAsync,
    ["hard-grids"] = HardGridBenchmark.RunAsync,
    ["stored"] = StoredRunBenchmark.RunAsync,
    ["history"] = HistoryBenchmark.RunAsync,
    ["reading"] = ReadingBenchmark.RunAsync,
    ["slider"] = SliderBenchmark.RunAsync,
    ["co-optimization"] = CoOptimizationBenchmark.RunAsync,
    ["day-ahead"] = DayAheadBenchmark.RunAsync,
    ["load"] = LoadBenchmark.RunAsync,
};
if (args.Except(benchmarks.Keys).Any() || !Directory.Exists(Repository.Shared("data")))
{
    Console.Error.WriteLine(
        $"Name any of {string.Join(", ", benchmarks.Keys)}, or none for all. They need the public data in ../shared."
    );
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}"
);
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    await benchmarks[name]();
}

return 0;
