using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace PricingDashboard.Engine;

/// <summary>Times one stage of pricing for whoever listens to the meter. Stages do not nest.</summary>
public readonly struct Stage : IDisposable
{
    public const string MeterName = "PricingDashboard.Engine";

    private static readonly Counter<double> Seconds = new Meter(MeterName).CreateCounter<double>(
        "pricing.stage.duration",
        "s",
        "Time spent in each stage of pricing."
    );

    private readonly string name;
    private readonly long start;

    public Stage(string name)
    {
        this.name = name;
        start = Seconds.Enabled ? Stopwatch.GetTimestamp() : 0;
    }

    public void Dispose()
    {
        if (start != 0)
        {
            Seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds, new KeyValuePair<string, object?>("stage", name));
        }
    }
}
