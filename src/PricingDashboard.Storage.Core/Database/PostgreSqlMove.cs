using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// Copies a SQLite store into an empty PostgreSQL database: every table of the model, a row at a time, all or nothing.
/// </summary>
public static class PostgreSqlMove
{
    /// <returns>The number of rows in each table.</returns>
    /// <exception cref="InputException">Nothing was moved, for the reason given.</exception>
    public static async Task<IReadOnlyDictionary<string, long>> RunAsync(
        string directory,
        string? connectionString,
        CancellationToken cancellation = default
    )
    {
        await using var source = await OpenSourceAsync(directory, cancellation);
        await using var alone = await PostgreSqlDatabase.LockAsync(
            connectionString,
            SharedWork.Preparation,
            cancellation
        ) ?? throw new InputException("Name the PostgreSQL database with Storage:ConnectionString.");
        await using var target = Context(options => PostgreSqlDatabase.Configure(options, alone.ConnectionString));
        target.Database.SetDbConnection(alone);
        try
        {
            await EnsureEmptyAsync(alone, cancellation);
            await PostgreSqlDatabase.PrepareAsync(target, alone, cancellation);

            // A deferred transaction reads one moment of the store, and blocks no writer.
            await source.Database.OpenConnectionAsync(cancellation);
            await source.Database.ExecuteSqlRawAsync("BEGIN DEFERRED", cancellation);
            await using var transaction = await target.Database.BeginTransactionAsync(cancellation);
            var counts = new OrderedDictionary<string, long>();
            foreach (var table in target.Model.GetEntityTypes().OrderBy(Depth))
            {
                counts[table.GetTableName()!] = await MoveAsync(table, source, target, alone, cancellation);
            }

            await transaction.CommitAsync(cancellation);
            return counts;
        }
        catch (System.Data.Common.DbException failure)
        {
            throw new InputException($"Nothing was moved: {failure.Message}");
        }
    }

    private static async Task<PricingContext> OpenSourceAsync(string directory, CancellationToken cancellation)
    {
        var path = Path.Combine(directory, SqliteDatabase.FileName);
        if (!File.Exists(path))
        {
            throw new InputException($"There is no store to move at {path}. Name its folder with Storage:Directory.");
        }

        var source = Context(options => SqliteDatabase.Configure(options, directory));
        source.Database.SetConnectionString($"{source.Database.GetConnectionString()};Pooling=False");
        string cause;
        try
        {
            if (
                (await source.Database.GetAppliedMigrationsAsync(cancellation)).SequenceEqual(
                    source.Database.GetMigrations()
                )
            )
            {
                return source;
            }

            cause = "is from another release. Start the newer release on it once, and move it with that";
        }
        catch (System.Data.Common.DbException failure)
        {
            cause = $"cannot be read: {failure.Message.TrimEnd('.')}";
        }

        await source.DisposeAsync();
        throw new InputException($"The store at {path} {cause}.");
    }

    private static async Task EnsureEmptyAsync(NpgsqlConnection target, CancellationToken cancellation)
    {
        foreach (
            var table in (await PostgreSqlDatabase.TablesAsync(target, cancellation)).Except([
                "\"__EFMigrationsHistory\"",
            ])
        )
        {
            await using var command = new NpgsqlCommand($"SELECT EXISTS (SELECT FROM {table})", target);
            if (await command.ExecuteScalarAsync(cancellation) is true)
            {
                throw new InputException(
                    $"The PostgreSQL database is not empty: {table} has rows. "
                        + "Move into a new one, before any server starts on it."
                );
            }
        }
    }

    private static async Task<long> MoveAsync(
        IEntityType table,
        PricingContext source,
        PricingContext target,
        NpgsqlConnection connection,
        CancellationToken cancellation
    )
    {
        var name = $"\"{table.GetTableName()}\"";
        var columns = table.GetProperties().ToList();
        var count = 0L;
        var sum = BigInteger.Zero;
        var copy =
            $"COPY {name} ({string.Join(", ", columns.Select(column => $"\"{column.GetColumnName()}\""))}) "
            + "FROM STDIN (FORMAT BINARY)";
        await using (var writer = await connection.BeginBinaryImportAsync(copy, cancellation))
        {
            foreach (var row in Rows(source, table))
            {
                await writer.WriteRowAsync(cancellation, row);
                count += 1;
                sum += Hash(row);
            }

            await writer.CompleteAsync(cancellation);
        }

        // A sum of hashes, because the two databases sort text differently.
        if (
            Rows(target, table)
                .Aggregate((0L, BigInteger.Zero), (read, row) => (read.Item1 + 1, read.Item2 + Hash(row)))
            != (count, sum)
        )
        {
            throw new InputException($"Nothing was moved: the table {name} read back differently from PostgreSQL.");
        }

        foreach (
            var numbered in columns
                .Where(column => column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType == typeof(int))
                .Select(column => column.GetColumnName())
        )
        {
            await using var command = new NpgsqlCommand(
                $"SELECT setval(pg_get_serial_sequence('{name}', '{numbered}'), max(\"{numbered}\")) FROM {name}",
                connection
            );
            await command.ExecuteNonQueryAsync(cancellation);
        }

        return count;
    }

    /// <summary>Each row's values as PostgreSQL holds them.</summary>
    private static IEnumerable<object?[]> Rows(PricingContext db, IEntityType table) =>
        (
            (IEnumerable<object>)
                typeof(PostgreSqlMove)
                    .GetMethod(nameof(All), BindingFlags.NonPublic | BindingFlags.Static)!
                    .MakeGenericMethod(table.ClrType)
                    .Invoke(null, [db])!
        ).Select(row =>
            table
                .GetProperties()
                .Select(column =>
                    column.GetGetter().GetClrValue(row) switch
                    {
                        // Its times are UTC, to the microsecond.
                        DateTime time => ToMicroseconds(time),
                        DateTimeOffset time => ToMicroseconds(time.UtcDateTime),
                        var value => column.GetTypeMapping().Converter is { } converter
                            ? converter.ConvertToProvider(value)
                            : value,
                    }
                )
                .ToArray()
        );

    private static IQueryable<T> All<T>(PricingContext db)
        where T : class => db.Set<T>().IgnoreQueryFilters().AsNoTracking();

    private static DateTime ToMicroseconds(DateTime time) =>
        new(time.Ticks - (time.Ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);

    private static BigInteger Hash(object?[] row) =>
        new(
            SHA256.HashData([
                .. row.SelectMany(value =>
                    SHA256.HashData(
                        value switch
                        {
                            null => [],
                            byte[] bytes => bytes,
                            _ => Encoding.UTF8.GetBytes(
                                string.Create(
                                    CultureInfo.InvariantCulture,
                                    $"={(value is DateTime time ? time.Ticks : value)}"
                                )
                            ),
                        }
                    )
                ),
            ])
        );

    /// <summary>A table comes after those that it refers to.</summary>
    private static int Depth(IEntityType table) =>
        table
            .GetForeignKeys()
            .Where(key => key.PrincipalEntityType != table)
            .Select(key => 1 + Depth(key.PrincipalEntityType))
            .DefaultIfEmpty()
            .Max();

    private static PricingContext Context(Action<DbContextOptionsBuilder> configure)
    {
        var options = new DbContextOptionsBuilder<PricingContext>();
        configure(options);
        return new(options.Options);
    }
}
