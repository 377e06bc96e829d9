using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace PricingDashboard.Storage.Database;

/// <summary>All that is particular to SQLite.</summary>
public static class SqliteDatabase
{
    public const string FileName = "pricing-dashboard.db";

    public static void Configure(DbContextOptionsBuilder options, string directory)
    {
        var connection = new SqliteConnectionStringBuilder { DataSource = Path.Combine(directory, FileName), DefaultTimeout = 120 };
        options.UseSqlite(connection.ToString(), sqlite => sqlite.MigrationsAssembly("PricingDashboard.Migrations.Sqlite"));
    }

    internal static async Task PrepareAsync(PricingContext db, string directory, CancellationToken cancellation)
    {
        Directory.CreateDirectory(directory);

        // Migrating takes a lock that outlives a killed process, so an up-to-date database is left alone.
        if ((await db.Database.GetPendingMigrationsAsync(cancellation)).Any())
        {
            await db.Database.MigrateAsync(cancellation);
        }

        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL", cancellation);
    }
}
