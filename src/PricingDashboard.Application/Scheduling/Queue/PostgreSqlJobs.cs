using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Hangfire's tables in PostgreSQL, and the two things asked of them that its own interface cannot do.
/// </summary>
internal static class PostgreSqlJobs
{
    public static JobStorage CreateStorage(StorageOptions options)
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
    /// Hangfire takes up a dead worker's job only when no other is waiting, which on a busy fleet is never.
    /// </summary>
    public static Task ReleaseAbandonedAsync(PricingContext db, int seconds, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"UPDATE hangfire.jobqueue SET fetchedat = NULL WHERE fetchedat < now() - make_interval(secs => {seconds})",
            cancellation
        );

    /// <summary>
    /// Unfinished runs that no job will continue. One statement sees a lane's job or the next, which is queued before
    /// it ends.
    /// </summary>
    public static Task<List<string>> StrandedRunsAsync(PricingContext db, CancellationToken cancellation) =>
        db
            .Database.SqlQuery<string>(
                $"""
                SELECT run."Id" AS "Value" FROM "Runs" run
                WHERE run."Status" IN ('Queued', 'Running') AND NOT EXISTS (
                    SELECT FROM hangfire.jobqueue queued JOIN hangfire.job ON job.id = queued.jobid
                    WHERE job.arguments ->> 0 = to_json(run."Id")::text)
                ORDER BY run."CreatedAt"
                """
            )
            .ToListAsync(cancellation);
}
