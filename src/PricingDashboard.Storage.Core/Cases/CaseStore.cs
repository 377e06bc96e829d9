using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Immutable cases, each with the files that it was read from.</summary>
public sealed class CaseStore(IDbContextFactory<PricingContext> database, InputLimits limits)
{
    private readonly RecentCache<string, MarketCase> loaded = new(capacity: 4);

    /// <summary>Reads the files and stores the case. Without a name it takes the first file's.</summary>
    /// <exception cref="InputException">A file is refused, and nothing is stored.</exception>
    public Task<StoredCase> AddAsync(
        string? name,
        IReadOnlyList<InputFile> files,
        CaseReadOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        Task.Run(
            () =>
            {
                var reading = CaseReader.Read(files, (options ?? new()) with { Limits = limits });
                var chosen =
                    string.IsNullOrWhiteSpace(name) && files.Count > 0
                        ? Path.GetFileNameWithoutExtension(files[0].Name)
                        : name;
                return SaveAsync(Describe(Names.NewId(), chosen, reading, files), reading.Case, files, cancellation);
            },
            cancellation
        );

    /// <summary>Stores a changed copy of a case. Without a name it takes the parent's and the first change.</summary>
    /// <exception cref="InputException">There is no such case, or a change does not fit it.</exception>
    public Task<StoredCase> DeriveAsync(
        string parentId,
        string? name,
        IReadOnlyList<CaseChange> changes,
        CancellationToken cancellation = default
    ) =>
        Task.Run(
            async () =>
            {
                var parent = await FindAsync(parentId, cancellation) ?? throw Unknown(parentId);
                if (changes.Count == 0)
                {
                    throw new InputException("Add at least one change.");
                }

                var changed = CaseChanges.Apply(await LoadAsync(parentId, cancellation), changes);
                var others = changes.Count > 1 ? $" (first of {changes.Count} changes)" : "";
                var chosen = string.IsNullOrWhiteSpace(name)
                    ? $"{Brief(parent.Name)}: {Brief(changed.Descriptions[0].Split(" (was ")[0])}{others}"
                    : name;
                var facts = new StoredCase(Names.NewId(), Names.Checked(chosen))
                {
                    CreatedAt = DateTimeOffset.UtcNow,
                    Author = Actor.Current.Name,
                    Counts = parent.Counts,
                    FirstTime = parent.FirstTime,
                    LastTime = parent.LastTime,
                    Warnings = [.. changed.Warnings.Union(parent.Warnings)],
                    Derivation = new(parent.Id, parent.Name, changes, changed.Descriptions),
                };
                return await SaveAsync(facts, changed.Case, [], cancellation);

                static string Brief(string text) =>
                    text.Length <= 80 ? text : text[..(char.IsHighSurrogate(text[78]) ? 78 : 79)] + "…";
            },
            cancellation
        );

    /// <summary>Samples first, then the newest.</summary>
    public async Task<IReadOnlyList<StoredCase>> ListAsync(CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db
            .Cases.NotDeleted()
            .OrderByDescending(row => row.IsSample)
            .ThenByDescending(row => row.CreatedAt)
            .Select(row => row.Facts)
            .ToListAsync(cancellation);
        return facts.ConvertAll(StoredJson.Read<StoredCase>);
    }

    public async Task<StoredCase?> FindAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db
            .Cases.NotDeleted()
            .Where(row => row.Id == id)
            .Select(row => row.Facts)
            .SingleOrDefaultAsync(cancellation);
        return facts is null ? null : StoredJson.Read<StoredCase>(facts);
    }

    /// <exception cref="InputException">There is no such case.</exception>
    public async Task<MarketCase> LoadAsync(string id, CancellationToken cancellation = default)
    {
        // The database is asked before the cache, since another server may have deleted it.
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.Cases.NotDeleted().AnyAsync(row => row.Id == id, cancellation)
            ? await LoadKeptAsync(id).WaitAsync(cancellation)
            : throw Unknown(id);
    }

    /// <summary>The case of a run, which outlives its deletion.</summary>
    public async Task<StoredCase> OfRunAsync(StoredRun run, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db
            .Cases.Where(row => row.Id == run.CaseId)
            .Select(row => row.Facts)
            .SingleOrDefaultAsync(cancellation);
        return StoredJson.Read<StoredCase>(facts ?? throw Unknown(run.CaseId));
    }

    /// <summary>The uploaded bytes, in the order of <see cref="StoredCase.FileNames"/>.</summary>
    public async Task<IReadOnlyList<InputFile>> FilesAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Files(db, id)
            .OrderBy(file => file.Position)
            .Select(file => new InputFile(file.Name, StoredBytes.Unpack(file.Content)))
            .ToListAsync(cancellation);
    }

    /// <summary>One uploaded file, by its position in <see cref="StoredCase.FileNames"/>.</summary>
    public async Task<InputFile?> FileAsync(string id, int position, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Files(db, id)
            .Where(file => file.Position == position)
            .Select(file => new InputFile(file.Name, StoredBytes.Unpack(file.Content)))
            .SingleOrDefaultAsync(cancellation);
    }

    internal static InputException Unknown(string id) => new($"There is no case '{id}'.");

    /// <summary>Deleted or not.</summary>
    internal Task<MarketCase> LoadKeptAsync(string id) => loaded.GetAsync(id, async () =>
        {
            await using var db = await database.CreateDbContextAsync();
            var content = await db.Cases.Where(row => row.Id == id).Select(row => row.Content).SingleOrDefaultAsync();
            return StoredJson.Unpack<MarketCase>(content is { Length: > 0 } ? content : throw Unknown(id));
        });

    internal async Task<bool> IsTakenAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.Cases.AnyAsync(row => row.Id == id, cancellation);
    }

    internal static StoredCase Describe(string id, string? name, CaseReading reading, IReadOnlyList<InputFile> files) =>
        new(id, Names.Checked(name))
        {
            CreatedAt = DateTimeOffset.UtcNow,
            Author = Actor.Current.Name,
            Counts = CaseCounts.Of(reading.Case),
            FirstTime = reading.Case.Times is [var first, ..] ? CentralTime.Of(first) : null,
            LastTime = reading.Case.Times is [.., var last] ? CentralTime.Of(last) : null,
            Tables = reading.Tables,
            Warnings = reading.Warnings,
            FileNames = [.. files.Select(file => file.Name)],
        };

    internal async Task<StoredCase> SaveAsync(
        StoredCase facts,
        MarketCase content,
        IReadOnlyList<InputFile> files,
        CancellationToken cancellation
    )
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        db.Cases.Add(
            new CaseRow
            {
                Id = facts.Id,
                Name = facts.Name,
                IsSample = facts.IsSample,
                CreatedAt = facts.CreatedAt.UtcDateTime,
                Facts = StoredJson.Write(facts),
                Content = StoredJson.Pack(content),
            }
        );
        db.CaseFiles.AddRange(
            files.Select(
                (file, i) =>
                    new CaseFileRow
                    {
                        CaseId = facts.Id,
                        Position = i,
                        Name = file.Name,
                        Content = StoredBytes.Pack(file.Bytes),
                    }
            )
        );
        await db.SaveChangesAsync(cancellation);
        await loaded.GetAsync(facts.Id, () => Task.FromResult(content));
        return facts;
    }

    private static IQueryable<CaseFileRow> Files(PricingContext db, string id) =>
        db.CaseFiles.Where(file => file.CaseId == id && db.Cases.Any(row => row.Id == id && row.DeletedAt == null));
}
