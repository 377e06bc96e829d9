using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Database;

/// <summary>How the SQLite database is opened and brought up to date.</summary>
public static class SqliteDatabase
{
    public const string FileName = "pricing-dashboard.db";

    private static readonly DurableCommits Durable = new();

    public static void Configure(DbContextOptionsBuilder options, string directory)
    {
        var connection = new SqliteConnectionStringBuilder
        {
            DataSource = Path.Combine(directory, FileName),
            DefaultTimeout = 120,
        };
        options
            .UseSqlite(connection.ToString(), sqlite => sqlite.MigrationsAssembly("PricingDashboard.Migrations.Sqlite"))
            .AddInterceptors(Durable, FullDisk.Interceptor);
    }

    /// <summary>Creates the database, or backs it up and migrates it.</summary>
    /// <exception cref="InputException">It is damaged or from a newer release, and was not touched.</exception>
    internal static async Task PrepareAsync(PricingContext db, string directory, CancellationToken cancellation)
    {
        var path = Path.Combine(directory, FileName);
        using var alone = await StoreLock.ForMigrationAsync(directory, cancellation);
        var applied = File.Exists(path) ? SqliteFile.Migrations(path) : [];
        if (KnownMigrations.Pending(db, applied, path).Length > 0)
        {
            if (applied.Count > 0)
            {
                SqliteFile.Copy(path, BackupStore.NewPath(directory, "before-upgrade"));
            }

            // EF's own lock is a row, which outlives a killed process. Ours does not, so a row that is there now is
            // stale.
            await db.Database.ExecuteSqlRawAsync(
                "PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock",
                cancellation
            );
            await db.Database.MigrateAsync(cancellation);
        }

        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL", cancellation);
    }

    /// <summary>A commit returns only once it is on the disk, whatever the library's build defaults to.</summary>
    private sealed class DurableCommits : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText =
                "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = 67108864";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(
            DbConnection connection,
            ConnectionEndEventData eventData,
            CancellationToken cancellationToken = default
        )
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
