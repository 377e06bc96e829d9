using System.Data.Common;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Diagnostics;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Every write passes here: it needs an analyst, and what is saved gets its author and an audit entry in the same
/// transaction.
/// </summary>
internal sealed class WriteGuard : DbCommandInterceptor, ISaveChangesInterceptor
{
    public static WriteGuard Instance { get; } = new();

    public InterceptionResult<int> SavingChanges(DbContextEventData eventData, InterceptionResult<int> result)
    {
        if (Actor.Current == Actor.Server || eventData.Context is not PricingContext db)
        {
            return result;
        }

        foreach (
            var entry in db
                .ChangeTracker.Entries()
                .Where(entry => entry.State != EntityState.Unchanged && !HasOwnRules(entry.Entity))
                .ToList()
        )
        {
            Actor.Require(
                Role.Analyst,
                entry is { Entity: RunRow, State: EntityState.Added }
                    ? "Nobody has priced this yet. Starting a run"
                    : "Saving"
            );
            if (entry.Entity is IOwnedRow row && Deed(entry, row) is { } deed)
            {
                row.Author = entry.State == EntityState.Added ? Actor.Current.Name : row.Author;
                var (kind, name) = Describe(row);
                db.Note($"{deed} {kind}", row.Id, name);
            }
        }

        return result;
    }

    public ValueTask<InterceptionResult<int>> SavingChangesAsync(
        DbContextEventData eventData,
        InterceptionResult<int> result,
        CancellationToken cancellationToken = default
    ) => new(SavingChanges(eventData, result));

    public override InterceptionResult<int> NonQueryExecuting(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<int> result
    )
    {
        if (
            eventData.CommandSource
            is CommandSource.ExecuteUpdate
                or CommandSource.ExecuteDelete
                or CommandSource.ExecuteSqlRaw
        )
        {
            Actor.Require(Role.Analyst);
        }

        return result;
    }

    public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<int> result,
        CancellationToken cancellationToken = default
    ) => new(NonQueryExecuting(command, eventData, result));

    // Signing in and a viewer's own password and tokens write these; their stores check who may.
    private static bool HasOwnRules(object row) =>
        row is Account or IdentityUserLogin<string> or ApiTokenRow or AuditRow or DataProtectionKey;

    private static string? Deed(EntityEntry entry, IOwnedRow row) =>
        entry.State switch
        {
            EntityState.Added => "Added",
            EntityState.Deleted => "Purged",
            _ when row.IsPurged && entry.Property(nameof(row.IsPurged)).IsModified => "Purged",
            _ when entry.Property(nameof(row.DeletedAt)).IsModified => row.DeletedAt is null ? "Restored" : "Deleted",
            _ => null,
        };

    private static (string Kind, string? Name) Describe(IOwnedRow row) =>
        row switch
        {
            CaseRow stored => ("case", StoredJson.Read<StoredCase>(stored.Facts).Name),
            ReportRow report => ("report", StoredJson.Read<StoredReport>(report.Facts).Name),
            RunRow run => ("run", $"Case {run.CaseId} under {run.VersionName}"),
            VersionRow version => (
                "version",
                StoredJson.Read<Engine.Parameters.ParameterVersion>(version.Document).Name
            ),
            _ => (row.GetType().Name, null),
        };
}
