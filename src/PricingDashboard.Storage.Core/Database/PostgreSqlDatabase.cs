using Hangfire.PostgreSql;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// What only one machine may do at a time. The values are the keys of advisory locks, so they never change.
/// </summary>
internal enum SharedWork
{
    Preparation = 7_301_001,
    Recovery = 7_301_002,
    SampleReport = 7_301_003,
}

/// <summary>All that is particular to PostgreSQL.</summary>
public static class PostgreSqlDatabase
{
    public static void Configure(DbContextOptionsBuilder options, string connectionString) =>
        options
            .UseNpgsql(connectionString, postgres =>
                postgres.MigrationsAssembly("PricingDashboard.Migrations.PostgreSql")
            )
            .AddInterceptors(FullDisk.Interceptor);

    /// <summary>
    /// Waits for other machines, and keeps them waiting until it is disposed or this process dies. Null without a
    /// connection string.
    /// </summary>
    /// <exception cref="InputException">
    /// The connection string is malformed, or the database cannot be opened.
    /// </exception>
    internal static async Task<NpgsqlConnection?> LockAsync(
        string? connectionString,
        SharedWork work,
        CancellationToken cancellation
    )
    {
        if (string.IsNullOrWhiteSpace(connectionString))
        {
            return null;
        }

        var connection = Unpooled(connectionString);
        try
        {
            await connection.OpenAsync(cancellation);
            await using var command = new NpgsqlCommand($"SELECT pg_advisory_lock({(int)work})", connection);
            await command.ExecuteNonQueryAsync(cancellation);
            return connection;
        }
        catch (Exception failure)
            when (failure is NpgsqlException or System.Net.Sockets.SocketException or ArgumentException)
        {
            await connection.DisposeAsync();
            throw new InputException(
                $"The PostgreSQL database in Storage:ConnectionString cannot be opened: {failure.Message}"
            );
        }
    }

    internal static Task LockUntilCommitAsync(PricingContext db, SharedWork work, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({(long)work})", cancellation);

    /// <summary>Makes or upgrades the tables, Hangfire's too.</summary>
    /// <param name="db">The database.</param>
    /// <param name="alone">The connection that holds the lock for preparation.</param>
    /// <param name="cancellation">Stops waiting.</param>
    /// <exception cref="InputException">A newer release made the database, which is left untouched.</exception>
    internal static async Task PrepareAsync(PricingContext db, NpgsqlConnection alone, CancellationToken cancellation)
    {
        // Asked of a database without its table, the provider logs an error.
        await db.GetService<IHistoryRepository>().CreateIfNotExistsAsync(cancellation);
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellation)).ToList();
        if (KnownMigrations.Pending(db, applied, "The PostgreSQL database").Length > 0)
        {
            if (applied.Count > 0)
            {
                await CopyTablesAsync(alone, $"backup_{applied[^1]}", cancellation);
            }

            db.Database.SetCommandTimeout(0);
            await db.Database.MigrateAsync(cancellation);
        }

        try
        {
            PostgreSqlObjectsInstaller.Install(alone);
        }
        catch (PostgresException refusal)
        {
            throw new InputException(
                $"The schema 'hangfire' cannot be made in the PostgreSQL database: {refusal.MessageText}"
            );
        }
    }

    /// <summary>The quoted names of the tables in the schema that the stores use.</summary>
    internal static async Task<List<string>> TablesAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(
            "SELECT ARRAY(SELECT quote_ident(tablename) FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1)",
            connection
        );
        return [.. (string[])(await command.ExecuteScalarAsync(cancellation))!];
    }

    /// <summary>The backup before a migration: every table's rows, at one moment, in a schema of their own.</summary>
    internal static async Task CopyTablesAsync(
        NpgsqlConnection connection,
        string schema,
        CancellationToken cancellation
    )
    {
        await using var snapshot = await connection.BeginTransactionAsync(
            System.Data.IsolationLevel.RepeatableRead,
            cancellation
        );
        var copies = (await TablesAsync(connection, cancellation)).Select(table =>
            $"CREATE TABLE \"{schema}\".{table} AS TABLE {table};"
        );
        await using var command = new NpgsqlCommand(
            $"DROP SCHEMA IF EXISTS \"{schema}\" CASCADE; CREATE SCHEMA \"{schema}\"; {string.Concat(copies)}",
            connection
        );
        await command.ExecuteNonQueryAsync(cancellation);
        await snapshot.CommitAsync(cancellation);
    }

    // A pooled connection would keep its lock after it is closed.
    private static NpgsqlConnection Unpooled(string connectionString)
    {
        try
        {
            return new(
                new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }.ToString()
            );
        }
        catch (ArgumentException)
        {
            // The parser's own message can quote the password.
            throw new InputException(
                "Storage:ConnectionString is not a PostgreSQL connection string, "
                    + "such as Host=db;Database=pricing;Username=pricing."
            );
        }
    }
}
