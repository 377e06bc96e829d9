using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Moves runs between statuses, each in one conditional statement: a finished run never changes again.
/// </summary>
public sealed class RunStates(IDbContextFactory<PricingContext> database)
{
    public async Task<List<string>> UnfinishedAsync(CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Unfinished(db).OrderBy(run => run.CreatedAt).Select(run => run.Id).ToListAsync(cancellation);
    }

    public async Task<List<string>> UnfinishedAmongAsync(string[] ids, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Unfinished(db).Where(run => ids.Contains(run.Id)).Select(run => run.Id).ToListAsync(cancellation);
    }

    /// <summary>The engine revision of a run that is queued or running; null for any other.</summary>
    public async Task<int?> RevisionIfUnfinishedAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Unfinished(db)
            .Where(run => run.Id == id)
            .Select(run => (int?)run.EngineRevision)
            .SingleOrDefaultAsync(cancellation);
    }

    /// <returns>False if the run has finished.</returns>
    public async Task<bool> BeginAsync(string id)
    {
        var now = DateTime.UtcNow;
        await using var db = await database.CreateDbContextAsync();
        return await Unfinished(db)
                .Where(run => run.Id == id)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(run => run.Status, RunStatus.Running)
                        .SetProperty(run => run.StartedAt, run => run.StartedAt ?? now)
                ) > 0;
    }

    /// <returns>False if the run had finished already.</returns>
    public async Task<bool> FinishAsync(
        string id,
        RunStatus status,
        string? error = null,
        IEnumerable<string>? warnings = null,
        IReadOnlyList<UnsecuredOutage>? unsecured = null
    )
    {
        var now = DateTime.UtcNow;
        var listed = StoredJson.Write(warnings ?? []);
        var outages = unsecured is null ? null : StoredJson.Pack(unsecured);
        await using var db = await database.CreateDbContextAsync();
        return await Unfinished(db)
                .Where(run => run.Id == id)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(run => run.Status, status)
                        .SetProperty(run => run.FinishedAt, now)
                        .SetProperty(run => run.Error, error)
                        .SetProperty(run => run.Warnings, listed)
                        .SetProperty(run => run.UnsecuredOutages, outages)
                ) > 0;
    }

    private static IQueryable<RunRow> Unfinished(PricingContext db) =>
        db.Runs.Where(run => run.Status == RunStatus.Queued || run.Status == RunStatus.Running);
}
