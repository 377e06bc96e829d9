using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// On PostgreSQL, heeds what happened on other machines: a run cancelled, a worker killed, a run stored but never
/// queued.
/// </summary>
internal sealed class FleetWatch(
    StorageOptions options,
    IDbContextFactory<PricingContext> database,
    JobQueues queues,
    RunJobs jobs,
    RunStates states,
    ILogger<FleetWatch> logger
) : BackgroundService
{
    private List<string> suspects = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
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
                await RecoverAsync(stoppingToken);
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

    private async Task RecoverAsync(CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);

        // One machine at a time, or each would queue the same run.
        await PostgreSqlDatabase.LockUntilCommitAsync(db, SharedWork.Recovery, cancellation);
        await PostgreSqlJobs.ReleaseAbandonedAsync(db, options.TakeoverSeconds, cancellation);

        // A new run has no job for a moment, so it must be seen without one twice.
        var stranded = await PostgreSqlJobs.StrandedRunsAsync(db, cancellation);
        stranded.Intersect(suspects).ToList().ForEach(queues.AddStart);
        suspects = [.. stranded.Except(suspects)];
        await transaction.CommitAsync(cancellation);
    }
}
