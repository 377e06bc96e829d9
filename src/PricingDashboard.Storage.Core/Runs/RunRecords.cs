using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>A finished run whose chunks another will read, and the other's own adders for each interval.</summary>
public sealed record BorrowedDispatch(string RunId, IReadOnlyList<ReserveAdders?> Adders);

/// <summary>
/// The results that are stored with a run and not in its chunks. Each is null where the run has not stored it.
/// </summary>
public sealed record RunReadings(
    IReadOnlyList<UnsecuredOutage>? UnsecuredOutages,
    IReadOnlyList<ReserveAdders?>? Adders
);

/// <summary>The stored runs: what each was asked, and where it stands.</summary>
public sealed class RunRecords(IDbContextFactory<PricingContext> database)
{
    /// <summary>Stores a queued run, or one that is done if the dispatch that it borrows is still there.</summary>
    public async Task<(string Id, RunStatus Status)> AddAsync(
        RunInputs inputs,
        int intervalCount,
        BorrowedDispatch? borrowed,
        CancellationToken cancellation
    )
    {
        var run = new RunRow
        {
            Id = Names.NewId(),
            CaseId = inputs.CaseId,
            VersionId = inputs.Version.Id,
            VersionName = inputs.Version.Name,
            Fingerprint = inputs.Key,
            DispatchKey = inputs.DispatchKey,
            IntervalCount = intervalCount,
            CreatedAt = DateTime.UtcNow,
            Options = StoredJson.Write(inputs.Options),
            Version = StoredJson.Write(inputs.Version),
            EngineRevision = inputs.EngineRevision,
            Adders = borrowed is null ? null : StoredJson.Pack(borrowed.Adders),
        };
        await using var db = await database.CreateDbContextAsync(cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        if (borrowed is not null && await HoldAsync(db, borrowed.RunId, cancellation))
        {
            var lender = await One(db, borrowed.RunId)
                .Select(row => new { row.Warnings, row.UnsecuredOutages })
                .SingleAsync(cancellation);
            run.DispatchRunId = borrowed.RunId;
            run.Warnings = lender.Warnings;
            run.UnsecuredOutages = lender.UnsecuredOutages;
            run.Status = RunStatus.Done;
            run.StartedAt = run.FinishedAt = run.CreatedAt;
        }
        else
        {
            run.Adders = null;
        }

        db.Runs.Add(run);

        // Not cancellable: a run that is stored must also be queued.
        await db.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
        return (run.Id, run.Status);
    }

    public async Task<StoredRun?> FindAsync(string id, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await Describe(db, One(db, id).NotDeleted()).SingleOrDefaultAsync(cancellation);
    }

    /// <summary>Newest first; of one case, or of all.</summary>
    public async Task<List<StoredRun>> ListAsync(string? caseId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var runs = db.Runs.NotDeleted().Where(run => caseId == null || run.CaseId == caseId);
        return await Describe(db, runs.OrderByDescending(run => run.CreatedAt)).ToListAsync(cancellation);
    }

    /// <summary>The oldest run of equal inputs that is queued, running or done.</summary>
    public async Task<string?> FindEqualAsync(RunInputs inputs, CancellationToken cancellation)
    {
        var key = inputs.Key;
        await using var db = await database.CreateDbContextAsync(cancellation);
        var runs = db.Runs.Where(run =>
            run.Fingerprint == key && run.Status != RunStatus.Failed && run.Status != RunStatus.Cancelled
        );
        return await OldestAsync(runs, stored => stored.Key == key, cancellation);
    }

    /// <summary>
    /// The oldest run that is done and has, in chunks of its own, the dispatch that these inputs would give.
    /// </summary>
    public async Task<string?> FindDispatchAsync(RunInputs inputs, CancellationToken cancellation)
    {
        var key = inputs.DispatchKey;
        await using var db = await database.CreateDbContextAsync(cancellation);
        var runs = db.Runs.Where(run =>
            run.DispatchKey == key && run.Status == RunStatus.Done && run.DispatchRunId == null
        );
        return await OldestAsync(runs, stored => stored.DispatchKey == key, cancellation);
    }

    /// <summary>Deleted or not.</summary>
    public async Task<RunInputs> InputsAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await One(db, id)
            .Select(run => RunInputs.Read(run.CaseId, run.Version, run.Options, run.EngineRevision))
            .SingleAsync(cancellation);
    }

    /// <summary>Deleted or not.</summary>
    public async Task<RunReadings> ReadingsAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var run = await One(db, id).Select(row => new { row.UnsecuredOutages, row.Adders }).SingleAsync(cancellation);
        return new(
            run.UnsecuredOutages is null ? null : StoredJson.Unpack<UnsecuredOutage[]>(run.UnsecuredOutages),
            run.Adders is null ? null : StoredJson.Unpack<ReserveAdders?[]>(run.Adders)
        );
    }

    /// <summary>Gives the runs of release 0.1.0 today's keys, so that they are found for re-use.</summary>
    internal async Task RenewKeysAsync(CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var ids = await db
            .Runs.Where(run => !run.Fingerprint.StartsWith(RunInputs.KeyPrefix))
            .Select(run => run.Id)
            .ToListAsync(cancellation);
        foreach (var batch in ids.Chunk(500))
        {
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            foreach (var id in batch)
            {
                await RenewKeysAsync(db, id, cancellation);
            }

            await transaction.CommitAsync(cancellation);
        }
    }

    private static async Task RenewKeysAsync(PricingContext db, string id, CancellationToken cancellation)
    {
        if (await One(db, id).AsNoTracking().SingleOrDefaultAsync(cancellation) is not { } run)
        {
            return;
        }

        try
        {
            var inputs = RunInputs.Read(run.CaseId, run.Version, run.Options, run.EngineRevision);
            await One(db, id)
                .ExecuteUpdateAsync(
                    set =>
                        set.SetProperty(row => row.Fingerprint, inputs.Key)
                            .SetProperty(row => row.DispatchKey, inputs.DispatchKey),
                    cancellation
                );
        }
        catch (JsonException)
        {
            // A damaged run is never re-used, and must not keep the server from starting.
        }
    }

    private static IQueryable<RunRow> One(PricingContext db, string id) => db.Runs.Where(run => run.Id == id);

    // The update changes nothing, but holds the run's row: it cannot be deleted for good before another refers to it.
    private static async Task<bool> HoldAsync(PricingContext db, string id, CancellationToken cancellation) =>
        await One(db, id)
            .NotDeleted()
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPurged, false), cancellation) > 0;

    // A stored key left out the defaults of its day, which may have changed since, so each match is worked out again.
    private static async Task<string?> OldestAsync(
        IQueryable<RunRow> matches,
        Func<RunInputs, bool> isEqual,
        CancellationToken cancellation
    )
    {
        var oldest = await matches
            .NotDeleted()
            .OrderBy(run => run.CreatedAt)
            .Select(run => new
            {
                run.Id,
                Inputs = RunInputs.Read(run.CaseId, run.Version, run.Options, run.EngineRevision),
            })
            .AsAsyncEnumerable()
            .FirstOrDefaultAsync(run => isEqual(run.Inputs), cancellation);
        return oldest?.Id;
    }

    private static DateTimeOffset? Utc(DateTime? time) =>
        time is { } known ? new DateTimeOffset(known.Ticks, TimeSpan.Zero) : null;

    private static IQueryable<StoredRun> Describe(PricingContext db, IQueryable<RunRow> runs) =>
        runs.Select(run => new StoredRun
        {
            Id = run.Id,
            Status = run.Status,
            IntervalsDone = db
                .RunChunks.Where(chunk => chunk.RunId == (run.DispatchRunId ?? run.Id))
                .Sum(chunk => chunk.IntervalCount),
            IntervalCount = run.IntervalCount,
            Author = run.Author,
            CaseId = run.CaseId,
            CaseName = db.Cases.Where(row => row.Id == run.CaseId).Select(row => row.Name).Single(),
            VersionId = run.VersionId,
            VersionName = run.VersionName,
            Options = StoredJson.Read<RunOptions>(run.Options),
            CreatedAt = Utc(run.CreatedAt).GetValueOrDefault(),
            StartedAt = Utc(run.StartedAt),
            FinishedAt = Utc(run.FinishedAt),
            DispatchRunId = run.DispatchRunId,
            Error = run.Error,
            Warnings = StoredJson.Read<string[]>(run.Warnings),
            EngineRevision = run.EngineRevision,
        });
}
