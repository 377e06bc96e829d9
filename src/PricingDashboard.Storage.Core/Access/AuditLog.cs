using Microsoft.EntityFrameworkCore;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public sealed record AuditEntry(DateTimeOffset Time, string? Actor, string Action, string? Subject, string? Detail);

/// <summary>Who did what, and when. Entries are only ever added.</summary>
public sealed class AuditLog(IDbContextFactory<PricingContext> database)
{
    /// <summary>
    /// For what is done without saving a case, report, version or run: those are recorded by <see cref="WriteGuard"/>.
    /// </summary>
    public async Task RecordAsync(string action, string? subject = null, string? detail = null)
    {
        await using var db = await database.CreateDbContextAsync();
        db.Note(action, subject, detail);
        await db.SaveChangesAsync();
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<AuditEntry>> ListAsync(int skip, int take, CancellationToken cancellation = default)
    {
        Actor.Require(Role.Admin);
        await using var db = await database.CreateDbContextAsync(cancellation);
        var rows = await db
            .Audit.AsNoTracking()
            .OrderByDescending(row => row.Time)
            .ThenBy(row => row.Id)
            .Skip(skip)
            .Take(take)
            .ToListAsync(cancellation);
        return rows.ConvertAll(row => new AuditEntry(
            new(row.Time.Ticks, TimeSpan.Zero),
            row.Actor,
            row.Action,
            row.Subject,
            row.Detail
        ));
    }
}

internal static class AuditNotes
{
    /// <summary>Adds an entry in the current actor's name, to be stored by the context's next save.</summary>
    public static void Note(this PricingContext db, string action, string? subject = null, string? detail = null) =>
        db.Audit.Add(
            new AuditRow
            {
                Id = Guid.NewGuid().ToString("N"),
                Time = DateTime.UtcNow,
                Actor = Actor.Current.Name,
                Action = action,
                Subject = subject,
                Detail = detail,
            }
        );
}
