using System.Diagnostics;
using System.Globalization;

namespace PricingDashboard.Benchmarks;

internal static class Measure
{
    private static readonly Dictionary<string, double> Baselines = [];

    /// <summary>B: the seconds of one plain dispatch of a shared case on HiGHS, measured in this run.</summary>
    public static double Baseline(string casePath)
    {
        if (!Baselines.TryGetValue(casePath, out var seconds))
        {
            Baselines[casePath] = seconds = BaselineOf(Repository.Shared($"data/{casePath}"))
                ?? throw new InvalidOperationException($"The baseline could not dispatch {casePath}.");
        }

        return seconds;
    }

    /// <summary>Null for a file that HiGHS cannot dispatch without penalties.</summary>
    public static double? BaselineOf(string path)
    {
        using var python = Process.Start(
            new ProcessStartInfo("/usr/bin/python3", ["-B", Repository.Shared("tools/baseline.py"), path])
            {
                RedirectStandardOutput = true,
            }
        )!;
        return double.TryParse(python.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture, out var seconds)
            ? seconds
            : null;
    }

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>After one run that is not counted. The work is told which run it is, from 0.</summary>
    public static async Task<double> MedianSecondsAsync(int runs, Func<int, Task> work)
    {
        var times = new List<double>();
        for (var run = 0; run <= runs; run++)
        {
            times.Add(await SecondsAsync(() => work(run)));
        }

        return times.Skip(1).Order().ElementAt(runs / 2);
    }

    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine($"|{string.Concat(cells.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds < 1 ? $"{seconds * 1000:0} ms" : $"{seconds:0.0#} s";

    public static string Size(long bytes) => $"{bytes / 1e6:N0} MB";
}
