using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// A write that found no room, and was rolled back. Pages show it like any refusal, and the API answers 507.
/// </summary>
public sealed class StorageFullException()
    : InputException(
        "The server's disk is full, so this was not saved. "
            + "What was saved before is whole. Try again when an administrator has made room."
    );

/// <summary>
/// Turns either database's "disk full", wherever in a write it comes, into <see cref="StorageFullException"/>.
/// </summary>
internal sealed class FullDisk : SaveChangesInterceptor, IDbCommandInterceptor, IDbTransactionInterceptor
{
    private const int SqliteFull = 13;
    private const int SqliteCannotGrowWalIndex = 4874;
    private const string PostgreSqlDiskFull = "53100";

    public static FullDisk Interceptor { get; } = new();

    public static bool Caused(Exception? failure) =>
        failure is not null
        && (
            Caused(failure.InnerException)
            || failure
                is StorageFullException
                    or SqliteException { SqliteErrorCode: SqliteFull }
                    or SqliteException { SqliteExtendedErrorCode: SqliteCannotGrowWalIndex }
                    or DbException { SqlState: PostgreSqlDiskFull }
        );

    public override Task SaveChangesFailedAsync(
        DbContextErrorEventData eventData,
        CancellationToken cancellationToken = default
    ) => Explain(eventData.Exception);

    public Task CommandFailedAsync(
        DbCommand command,
        CommandErrorEventData eventData,
        CancellationToken cancellationToken = default
    ) => Explain(eventData.Exception);

    public Task TransactionFailedAsync(
        DbTransaction transaction,
        TransactionErrorEventData eventData,
        CancellationToken cancellationToken = default
    ) => Explain(eventData.Exception);

    private static Task Explain(Exception failure) =>
        Caused(failure) ? throw new StorageFullException() : Task.CompletedTask;
}
