using System.Diagnostics.Metrics;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Counts runs from the database when a listener asks, so the figures cover every machine that prices them.
/// </summary>
public sealed class RunMeter
{
    public const string Name = "PricingDashboard.Storage";

    private readonly IDbContextFactory<PricingContext> database;

    public RunMeter(IDbContextFactory<PricingContext> database, IMeterFactory meters)
    {
        this.database = database;
        var meter = meters.Create(Name);
        meter.CreateObservableGauge("pricing.runs", CountRuns, description: "Stored runs by status.");
        meter.CreateObservableGauge(
            "pricing.intervals.waiting",
            CountWaiting,
            description: "Intervals of queued and running runs that are not priced yet."
        );
    }

    private IEnumerable<Measurement<int>> CountRuns()
    {
        using var db = database.CreateDbContext();
        var counts = db
            .Runs.GroupBy(run => run.Status)
            .Select(runs => new { runs.Key, Count = runs.Count() })
            .ToDictionary(runs => runs.Key, runs => runs.Count);
        return Enum.GetValues<RunStatus>()
            .Select(status => new Measurement<int>(
                counts.GetValueOrDefault(status),
                new KeyValuePair<string, object?>("status", status.ToString().ToLowerInvariant())
            ));
    }

    private long CountWaiting()
    {
        using var db = database.CreateDbContext();
        return db
            .Runs.Where(run => run.Status == RunStatus.Queued || run.Status == RunStatus.Running)
            .Select(run =>
                run.IntervalCount - db.RunChunks.Where(chunk => chunk.RunId == run.Id).Sum(chunk => chunk.IntervalCount)
            )
            .AsEnumerable()
            .Sum(waiting => (long)waiting);
    }
}
