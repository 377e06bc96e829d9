using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PricingDashboard.Application;

namespace PricingDashboard.Storage;

/// <summary>
/// On PostgreSQL, heeds what happened on other machines: a run cancelled, a worker killed, a run stored but never
/// queued.
/// </summary>
internal sealed class FleetWatch(
    StorageOptions options,
    CurrentEngine engine,
    PostgreSqlJobs shared,
    JobQueues queues,
    RunJobs jobs,
    RunStates states,
    TimeProvider clock,
    ILogger<FleetWatch> logger
) : BackgroundService
{
    private List<string> suspects = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), clock);
        var failing = false;
        while (options is { UsesPostgreSql: true, PricesRuns: true } && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                var underWay = jobs.UnderWay;
                underWay
                    .Except(await states.UnfinishedAmongAsync(underWay, stoppingToken))
                    .ToList()
                    .ForEach(jobs.Interrupt);
                await shared.RecoverAsync(engine.Revision, QueueStranded, stoppingToken);
                failing = false;
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                logger.Log(
                    failing ? LogLevel.Debug : LogLevel.Warning,
                    "The database does not answer: {Cause}",
                    failure.GetBaseException().Message
                );
                failing = true;
            }
        }
    }

    // A new run has no job for a moment, so it must be seen without one twice.
    private void QueueStranded(List<string> stranded)
    {
        stranded.Intersect(suspects).ToList().ForEach(queues.AddStart);
        suspects = [.. stranded.Except(suspects)];
    }
}
