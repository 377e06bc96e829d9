using System.Diagnostics.Metrics;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>Where the time goes, with the intervals priced one after another.</summary>
internal static class StageBenchmark
{
    private static readonly string[] Stages =
    [
        "read",
        "factor",
        "outage factors",
        "solve",
        "screen",
        "add rows",
        "check",
    ];

    public static async Task RunAsync()
    {
        var spent = new Dictionary<string, double>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == Stage.MeterName)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>(
            (_, seconds, tags, _) => spent[$"{tags[0].Value}"] = spent.GetValueOrDefault($"{tags[0].Value}") + seconds
        );
        listener.Start();
        Header(["Work", "Time", .. Stages, "rest"]);
        foreach (var work in Workload.All)
        {
            Price(work);
            spent.Clear();
            var total = await SecondsAsync(() => Task.Run(() => Price(work)));
            Row([
                work.Name,
                Time(total),
                .. Stages
                    .Select(stage => spent.GetValueOrDefault(stage))
                    .Append(total - spent.Values.Sum())
                    .Select(seconds => $"{seconds / total:0%}"),
            ]);
        }
    }

    private static int Price(Workload work) =>
        Market
            .Create(Read(work).Case, BuiltInVersions.Ordc2015.Parameters, new() { Contingencies = work.Contingencies })
            .Price()
            .Count();

    private static CaseReading Read(Workload work)
    {
        using var stage = new Stage("read");
        return CaseReader.Read(work.Files);
    }
}
