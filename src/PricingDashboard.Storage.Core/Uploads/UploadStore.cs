using BitFaster.Caching;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Immutable uploads of one kind: the facts that a list shows, the content as it was read, and the files.
/// </summary>
/// <param name="database">Where they are.</param>
/// <param name="kind">What a message calls one.</param>
internal sealed class UploadStore<TRow, TFileRow, TFacts, TContent>(
    IDbContextFactory<PricingContext> database,
    string kind
)
    where TRow : UploadRow
    where TFileRow : UploadFileRow, new()
    where TFacts : class
{
    private readonly IAsyncCache<string, TContent> loaded = Caches.Create<string, TContent>(capacity: 4);

    public InputException Unknown(string id) => new($"There is no {kind} '{id}'.");

    public async Task SaveAsync(
        TRow row,
        TFacts facts,
        TContent content,
        IReadOnlyList<InputFile> files,
        CancellationToken cancellation
    )
    {
        row.Facts = StoredJson.Write(facts);
        row.Content = StoredJson.Pack(content);
        await using var db = await database.CreateDbContextAsync(cancellation);
        db.Add(row);
        foreach (var (position, file) in files.Index())
        {
            db.Add(
                new TFileRow
                {
                    UploadId = row.Id,
                    Position = position,
                    Name = file.Name,
                    Content = StoredBytes.Pack(file.Bytes),
                }
            );
        }

        await db.SaveChangesAsync(cancellation);
        loaded.AddOrUpdate(row.Id, content);
    }

    /// <summary>Samples first, then the newest.</summary>
    public async Task<IReadOnlyList<TFacts>> ListAsync(CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db.Set<TRow>()
            .NotDeleted()
            .OrderByDescending(row => row.IsSample)
            .ThenByDescending(row => row.CreatedAt)
            .Select(row => row.Facts)
            .ToListAsync(cancellation);
        return facts.ConvertAll(StoredJson.Read<TFacts>);
    }

    public async Task<TFacts?> FindAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await FactsAsync(One(db, id).NotDeleted(), cancellation);
    }

    /// <summary>Deleted or not.</summary>
    public async Task<TFacts?> FindKeptAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await FactsAsync(One(db, id), cancellation);
    }

    public async Task<bool> IsTakenAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await One(db, id).AnyAsync(cancellation);
    }

    /// <exception cref="InputException">There is no such upload.</exception>
    public async Task<TContent> LoadAsync(string id, CancellationToken cancellation)
    {
        // The database is asked before the cache, since another server may have deleted it.
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await One(db, id).NotDeleted().AnyAsync(cancellation)
            ? await LoadKeptAsync(id).WaitAsync(cancellation)
            : throw Unknown(id);
    }

    /// <summary>Deleted or not.</summary>
    public Task<TContent> LoadKeptAsync(string id) => loaded.GetAsync(id, () => UnpackAsync(id));

    /// <summary>In the order of their upload: all, or the one at a position.</summary>
    public async Task<List<InputFile>> FilesAsync(string id, int? position, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var upload = One(db, id).NotDeleted();
        return await db.Set<TFileRow>()
            .Where(file => file.UploadId == id && (position == null || file.Position == position) && upload.Any())
            .OrderBy(file => file.Position)
            .Select(file => new InputFile(file.Name, StoredBytes.Unpack(file.Content)))
            .ToListAsync(cancellation);
    }

    private static IQueryable<TRow> One(PricingContext db, string id) => db.Set<TRow>().Where(row => row.Id == id);

    private static async Task<TFacts?> FactsAsync(IQueryable<TRow> one, CancellationToken cancellation)
    {
        var facts = await one.Select(row => row.Facts).SingleOrDefaultAsync(cancellation);
        return facts is null ? null : StoredJson.Read<TFacts>(facts);
    }

    private async Task<TContent> UnpackAsync(string id)
    {
        await using var db = await database.CreateDbContextAsync();
        var content = await One(db, id).Select(row => row.Content).SingleOrDefaultAsync();
        return StoredJson.Unpack<TContent>(content is { Length: > 0 } ? content : throw Unknown(id));
    }
}
