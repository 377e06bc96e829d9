using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Immutable uploads of ERCOT's reports, each with the files that it was read from.</summary>
public sealed class ReportStore(IDbContextFactory<PricingContext> database, InputLimits limits)
{
    private readonly RecentCache<string, PublishedData> loaded = new(capacity: 4);

    /// <summary>Reads the files and stores them as one report. Without a name it takes the first file's.</summary>
    /// <exception cref="InputException">A file is refused, and nothing is stored.</exception>
    public Task<StoredReport> AddAsync(
        string? name,
        IReadOnlyList<InputFile> files,
        CancellationToken cancellation = default
    ) => Task.Run(() => SaveAsync(Names.NewId(), name, files, isSample: false, cancellation), cancellation);

    /// <summary>Samples first, then the newest.</summary>
    public async Task<IReadOnlyList<StoredReport>> ListAsync(CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db
            .Reports.NotDeleted()
            .OrderByDescending(row => row.IsSample)
            .ThenByDescending(row => row.CreatedAt)
            .Select(row => row.Facts)
            .ToListAsync(cancellation);
        return facts.ConvertAll(StoredJson.Read<StoredReport>);
    }

    public async Task<StoredReport?> FindAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var facts = await db
            .Reports.NotDeleted()
            .Where(row => row.Id == id)
            .Select(row => row.Facts)
            .SingleOrDefaultAsync(cancellation);
        return facts is null ? null : StoredJson.Read<StoredReport>(facts);
    }

    /// <exception cref="InputException">There is no such report.</exception>
    public async Task<PublishedData> LoadAsync(string id, CancellationToken cancellation = default)
    {
        // The database is asked before the cache, since another server may have deleted it.
        _ = await FindAsync(id, cancellation) ?? throw Unknown(id);
        return await loaded
            .GetAsync(id, async () =>
            {
                await using var db = await database.CreateDbContextAsync();
                var content = await db
                    .Reports.NotDeleted()
                    .Where(row => row.Id == id)
                    .Select(row => row.Content)
                    .SingleOrDefaultAsync();
                return StoredJson.Unpack<PublishedData>(content ?? throw Unknown(id));
            })
            .WaitAsync(cancellation);
    }

    /// <summary>The uploaded bytes, in the order of <see cref="StoredReport.FileNames"/>.</summary>
    public async Task<IReadOnlyList<InputFile>> FilesAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Files(db, id)
            .OrderBy(file => file.Position)
            .Select(file => new InputFile(file.Name, StoredBytes.Unpack(file.Content)))
            .ToListAsync(cancellation);
    }

    /// <summary>One uploaded file, by its position in <see cref="StoredReport.FileNames"/>.</summary>
    public async Task<InputFile?> FileAsync(string id, int position, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Files(db, id)
            .Where(file => file.Position == position)
            .Select(file => new InputFile(file.Name, StoredBytes.Unpack(file.Content)))
            .SingleOrDefaultAsync(cancellation);
    }

    internal async Task<bool> IsTakenAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.Reports.AnyAsync(row => row.Id == id, cancellation);
    }

    internal async Task<StoredReport> SaveAsync(
        string id,
        string? name,
        IReadOnlyList<InputFile> files,
        bool isSample,
        CancellationToken cancellation
    )
    {
        var data = ReportReader.Read(files, isSample ? null : limits);
        DateTimeOffset[]?[] series =
        [
            data.Adders?.Times,
            data.Lambda?.Times,
            data.QuarterHourAdders?.Times,
            data.Lmps?.Times,
            data.SettlementPrices?.Times,
            data.Mcpcs?.Times,
            [.. data.ShadowPrices.Select(row => row.Time)],
        ];
        var times = series.SelectMany(each => each ?? []).Select(time => (DateTimeOffset?)time);
        var facts = new StoredReport(
            id,
            Names.Checked(string.IsNullOrWhiteSpace(name) ? Path.GetFileNameWithoutExtension(files[0].Name) : name)
        )
        {
            Author = Actor.Current.Name,
            IsSample = isSample,
            CreatedAt = DateTimeOffset.UtcNow,
            FirstTime = times.Min(),
            LastTime = times.Max(),
            HasReserves = data.Adders?.Rtolcap is not null,
            HasPositions = data.Positions.Count > 0,
            Reports = data.Reports,
            Warnings = data.Warnings,
            FileNames = [.. files.Select(file => file.Name)],
        };

        await using var db = await database.CreateDbContextAsync(cancellation);
        db.Add(
            new ReportRow
            {
                Id = id,
                IsSample = isSample,
                CreatedAt = facts.CreatedAt.UtcDateTime,
                Facts = StoredJson.Write(facts),
                Content = StoredJson.Pack(data),
            }
        );
        db.AddRange(
            files.Select(
                (file, i) =>
                    new ReportFileRow
                    {
                        ReportId = id,
                        Position = i,
                        Name = file.Name,
                        Content = StoredBytes.Pack(file.Bytes),
                    }
            )
        );
        await db.SaveChangesAsync(cancellation);
        await loaded.GetAsync(id, () => Task.FromResult(data));
        return facts;
    }

    private static InputException Unknown(string id) => new($"There is no report '{id}'.");

    private static IQueryable<ReportFileRow> Files(PricingContext db, string id) =>
        db.ReportFiles.Where(file =>
            file.ReportId == id && db.Reports.Any(row => row.Id == id && row.DeletedAt == null)
        );
}
