using System.Data;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>What is deleted, and the removal of what no run needs. It stops no work: the application does.</summary>
public sealed class BinStore(IDbContextFactory<PricingContext> database)
{
    /// <summary>The latest deletion first.</summary>
    public async Task<IReadOnlyList<BinItem>> ListAsync(CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var live = db.Runs.NotDeleted();
        IQueryable<BinItem>[] kinds =
        [
            db
                .Cases.InBin()
                .Select(row =>
                    Item(
                        ItemKind.Case,
                        row.Id,
                        row.Name,
                        row.Author,
                        row.DeletedAt,
                        live.Count(run => run.CaseId == row.Id)
                    )
                ),
            db
                .Reports.InBin()
                .Select(row =>
                    Item(ItemKind.Report, row.Id, StoredJson.Read<Named>(row.Facts).Name, row.Author, row.DeletedAt, 0)
                ),
            db
                .Versions.InBin()
                .Select(row =>
                    Item(
                        ItemKind.Version,
                        row.Id,
                        StoredJson.Read<Named>(row.Document).Name,
                        row.Author,
                        row.DeletedAt,
                        live.Count(run => run.VersionId == row.Id)
                    )
                ),
            db
                .Runs.InBin()
                .Join(
                    db.Cases,
                    row => row.CaseId,
                    source => source.Id,
                    (row, source) =>
                        Item(
                            ItemKind.Run,
                            row.Id,
                            source.Name + " under " + row.VersionName,
                            row.Author,
                            row.DeletedAt,
                            live.Count(run => run.DispatchRunId == row.Id)
                        )
                ),
        ];
        List<BinItem> items = [];
        foreach (var kind in kinds)
        {
            items.AddRange(await kind.ToListAsync(cancellation));
        }

        return [.. items.OrderByDescending(item => item.DeletedAt)];
    }

    /// <summary>Moves a thing to the bin. False if there is no such thing.</summary>
    /// <exception cref="InputException">It is a built-in version.</exception>
    public async Task<bool> DeleteAsync(ItemKind kind, string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        switch (await db.TrackAsync(kind, id, cancellation))
        {
            case null or { DeletedAt: not null }:
                return false;
            case VersionRow { CreatedAt: null }:
                throw new InputException($"The version '{id}' is built in, and cannot be deleted.");
            case var row:
                row.DeletedAt = DateTime.UtcNow;
                await db.SaveChangesAsync(cancellation);
                return true;
        }
    }

    /// <summary>False if it is not in the bin.</summary>
    public async Task<bool> RestoreAsync(ItemKind kind, string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(
            IsolationLevel.Serializable,
            cancellation
        );
        if (await db.TrackAsync(kind, id, cancellation) is not { DeletedAt: not null } row)
        {
            return false;
        }

        row.DeletedAt = null;
        await db.SaveChangesAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        return true;
    }

    /// <summary>
    /// Deletes these for good, or by default all that is in the bin, and says how many. One that was restored meanwhile
    /// is left alone.
    /// </summary>
    public async Task<int> EmptyAsync(IEnumerable<BinItem>? items = null, CancellationToken cancellation = default)
    {
        Actor.Require(Role.Admin);
        items ??= await ListAsync(cancellation);
        await using var db = await database.CreateDbContextAsync(cancellation);

        // Serializable, so that removing a case can never cascade to a run that was stored meanwhile.
        await using var transaction = await db.Database.BeginTransactionAsync(
            IsolationLevel.Serializable,
            cancellation
        );
        var count = 0;
        foreach (var item in items)
        {
            if (await db.TrackAsync(item.Kind, item.Id, cancellation) is { DeletedAt: not null } row)
            {
                row.IsPurged = true;
                count += 1;
            }
        }

        await db.SaveChangesAsync(cancellation);
        await RemoveUnneededAsync(db, cancellation);
        await transaction.CommitAsync(cancellation);
        return count;
    }

    private static BinItem Item(
        ItemKind kind,
        string id,
        string name,
        string? author,
        DateTime? deletedAt,
        int usedByRuns
    ) => new(kind, id, name, author, new(deletedAt.GetValueOrDefault().Ticks, TimeSpan.Zero), usedByRuns);

    // Samples and versions leave an empty row behind, so that their ids are never used again.
    private static async Task RemoveUnneededAsync(PricingContext db, CancellationToken cancellation)
    {
        await db
            .Runs.Where(run => run.IsPurged && !db.Runs.Any(other => other.DispatchRunId == run.Id && !other.IsPurged))
            .ExecuteDeleteAsync(cancellation);
        await RemoveUploadsAsync(
            db.Cases,
            db.CaseFiles,
            row => !db.Runs.Any(run => run.CaseId == row.Id),
            cancellation
        );
        await RemoveUploadsAsync(db.Reports, db.ReportFiles, row => true, cancellation);
        await db
            .Versions.Where(row => row.IsPurged)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Document, ""), cancellation);
    }

    private static async Task RemoveUploadsAsync<TRow, TFileRow>(
        IQueryable<TRow> uploads,
        IQueryable<TFileRow> files,
        Expression<Func<TRow, bool>> isUnneeded,
        CancellationToken cancellation
    )
        where TRow : UploadRow
        where TFileRow : UploadFileRow
    {
        var purged = uploads.Where(row => row.IsPurged);
        await files.Where(file => purged.Any(row => row.Id == file.UploadId)).ExecuteDeleteAsync(cancellation);

        var unneeded = purged.Where(isUnneeded);
        await unneeded.Where(row => !row.IsSample).ExecuteDeleteAsync(cancellation);
        await unneeded.ExecuteUpdateAsync(
            set => set.SetProperty(row => row.Content, Array.Empty<byte>()),
            cancellation
        );
    }

    private sealed record Named(string Name);
}
