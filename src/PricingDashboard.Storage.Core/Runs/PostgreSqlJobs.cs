using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Hangfire's tables in PostgreSQL, and the two things asked of them that its own interface cannot do.
/// </summary>
public sealed class PostgreSqlJobs(StorageOptions options, IDbContextFactory<PricingContext> database)
{
    public JobStorage CreateStorage()
    {
        var takeover = TimeSpan.FromSeconds(options.TakeoverSeconds);
        var settings = new PostgreSqlStorageOptions
        {
            // Start-up makes the tables, under its lock.
            PrepareSchemaIfNecessary = false,

            // Listening instead would hold a connection for every idle worker.
            QueuePollInterval = TimeSpan.FromMilliseconds(200),
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = takeover,
            DistributedLockTimeout = takeover,
            JobExpirationCheckInterval = TimeSpan.FromMinutes(1),
        };
        return new PostgreSqlStorage(new NpgsqlConnectionFactory(options.ConnectionString, settings), settings);
    }

    /// <summary>
    /// Puts dead workers' jobs back, and hands over the unfinished runs, up to an engine revision, that have no job.
    /// Other machines wait meanwhile, or each would queue the same run.
    /// </summary>
    public async Task RecoverAsync(int revision, Action<List<string>> queueStranded, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        await PostgreSqlDatabase.LockUntilCommitAsync(db, SharedWork.Recovery, cancellation);
        await ReleaseAbandonedAsync(db, options.TakeoverSeconds, cancellation);
        queueStranded(await StrandedRunsAsync(db, revision, cancellation));
        await transaction.CommitAsync(cancellation);
    }

    /// <summary>
    /// Hangfire takes up a dead worker's job only when no other is waiting, which on a busy fleet is never.
    /// </summary>
    private static Task<int> ReleaseAbandonedAsync(PricingContext db, int seconds, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"UPDATE hangfire.jobqueue SET fetchedat = NULL WHERE fetchedat < now() - make_interval(secs => {seconds})",
            cancellation
        );

    /// <summary>
    /// Unfinished runs that no job will continue. One statement sees a lane's job or the next, which is queued before
    /// it ends.
    /// </summary>
    internal static Task<List<string>> StrandedRunsAsync(
        PricingContext db,
        int revision,
        CancellationToken cancellation
    ) =>
        db
            .Database.SqlQuery<string>(
                $"""
                SELECT run."Id" AS "Value" FROM "Runs" run
                WHERE run."Status" IN ('Queued', 'Running') AND run."EngineRevision" <= {revision} AND NOT EXISTS (
                    SELECT FROM hangfire.jobqueue queued JOIN hangfire.job ON job.id = queued.jobid
                    WHERE job.arguments ->> 0 = to_json(run."Id")::text)
                ORDER BY run."CreatedAt"
                """
            )
            .ToListAsync(cancellation);
}
