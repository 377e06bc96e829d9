using System.Globalization;
using System.Text;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>
/// Synthetic files at a usual size and at ten times it. Reading is linear if time and memory grow about tenfold.
/// </summary>
internal static class ReadingBenchmark
{
    public static Task RunAsync()
    {
        Header("Input", "Usual size", "Ten times", "Processor time", "Ratio", "Allocated", "Ratio");
        Compare("10,000 buses", 10_000, buses => Case(buses, 1), files => CaseReader.Read(files));
        Compare(
            "A month of loads at 10 buses",
            8_640,
            intervals => Case(10, intervals),
            files => CaseReader.Read(files)
        );
        Compare("A month of adders", 8_640, Adders, files => ReportReader.Read(files));
        return Task.CompletedTask;
    }

    private static void Compare(string name, int usual, Func<int, InputFile[]> make, Action<InputFile[]> read)
    {
        var small = make(usual);
        var large = make(10 * usual);

        // Not counted: it gives the runtime time to compile the readers fully.
        read(large);
        var one = Cost(() => read(small), 10);
        var ten = Cost(() => read(large), 1);
        Row(
            name,
            Bytes(small),
            Bytes(large),
            $"{Time(one.Seconds)}, {Time(ten.Seconds)}",
            $"{ten.Seconds / one.Seconds:0.0}",
            $"{Size(one.Bytes)}, {Size(ten.Bytes)}",
            $"{(double)ten.Bytes / one.Bytes:0.0}"
        );

        static string Bytes(InputFile[] files) => $"{files.Sum(file => file.Bytes.Length) / 1e6:0.0} MB";
    }

    private static (double Seconds, long Bytes) Cost(Action work, int runs)
    {
        GC.Collect();
        var busy = Environment.CpuUsage.TotalTime;
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (var run = 0; run < runs; run++)
        {
            work();
        }

        return (
            (Environment.CpuUsage.TotalTime - busy).TotalSeconds / runs,
            (GC.GetAllocatedBytesForCurrentThread() - allocated) / runs
        );
    }

    private static InputFile[] Case(int buses, int intervals) =>
        [
            Csv("buses", "bus,kv", buses, b => $"B{b},345"),
            Csv("branches", "branch,from_bus,to_bus,reactance_pu,normal_mw", buses, b =>
                $"L{b},B{b},B{(b + 1) % buses},0.01,500"
            ),
            Csv("resources", "resource,bus,lsl_mw,hsl_mw", buses / 5, r => $"G{r},B{5 * r},0,200"),
            Csv("offers", "resource,mw,price", buses / 5 * 2, row => $"G{row / 2},{row % 2 * 200},{20 + (row % 2)}"),
            Csv("loads", "time,bus,load_mw", buses * intervals, row =>
                $"{Start(row / buses)},B{row % buses},{row % 40}.5"
            ),
        ];

    private static InputFile[] Adders(int runs) =>
        [
            Csv("adders", "SCEDTimestamp,SystemLambda,RTOLCAP,RTOFFCAP,RTORPA", runs, run =>
                $"{Start(run)},{run % 90}.25,9000,1000,0"
            ),
        ];

    private static string Start(int interval) =>
        new DateTime(2016, 1, 1).AddMinutes(5 * interval).ToString("yyyy-MM-dd HH:mm'Z'", CultureInfo.InvariantCulture);

    private static InputFile Csv(string name, string header, int rows, Func<int, string> row) =>
        new(
            $"{name}.csv",
            Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)))
        );
}
