using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Runs: a stored case under a version, priced in the background.</summary>
public sealed class RunStore : IDisposable
{
    private readonly IDbContextFactory<PricingContext> database;
    private readonly CaseStore cases;
    private readonly VersionStore versions;
    private readonly RunStates states;
    private readonly RunMarkets markets;
    private readonly RunChunks chunks;
    private readonly IRunQueue queue;
    private readonly RecentCache<string, RunReader> readers = new(capacity: 6);
    private readonly SemaphoreSlim starting = new(1);

    internal RunStore(
        IDbContextFactory<PricingContext> database, CaseStore cases, VersionStore versions, RunStates states, RunMarkets markets, RunChunks chunks, IRunQueue queue)
    {
        (this.database, this.cases, this.versions) = (database, cases, versions);
        (this.states, this.markets, this.chunks, this.queue) = (states, markets, chunks, queue);
    }

    /// <summary>Queues a new run and gives its id.</summary>
    /// <exception cref="InputException">There is no such case or version.</exception>
    public async Task<string> StartAsync(string caseId, string versionId, RunOptions? options = null, CancellationToken cancellation = default) =>
        await AddAsync(await PlanAsync(caseId, versionId, options ?? new(), cancellation), cancellation);

    /// <summary>The id of an equal run that is queued, running or done; else of a new one.</summary>
    /// <exception cref="InputException">There is no such case or version.</exception>
    public async Task<string> FindOrStartAsync(string caseId, string versionId, RunOptions? options = null, CancellationToken cancellation = default)
    {
        var planned = await PlanAsync(caseId, versionId, options ?? new(), cancellation);
        await starting.WaitAsync(cancellation);
        try
        {
            await using var db = await database.CreateDbContextAsync(cancellation);
            var equal = await db.Runs.Where(run => run.Fingerprint == planned.Fingerprint && run.Status != RunStatus.Failed && run.Status != RunStatus.Cancelled)
                .OrderBy(run => run.CreatedAt).Select(run => run.Id).FirstOrDefaultAsync(cancellation);
            return equal ?? await AddAsync(planned, cancellation);
        }
        finally
        {
            starting.Release();
        }
    }

    public async Task<StoredRun?> FindAsync(string id, CancellationToken cancellation = default) =>
        (await QueryAsync(runs => runs.Where(run => run.Id == id), cancellation)).SingleOrDefault();

    /// <summary>Newest first; of one case, or of all.</summary>
    public async Task<IReadOnlyList<StoredRun>> ListAsync(string? caseId = null, CancellationToken cancellation = default) =>
        await QueryAsync(runs => runs.Where(run => caseId == null || run.CaseId == caseId).OrderByDescending(run => run.CreatedAt), cancellation);

    /// <summary>Stops a run, keeping what it has priced. False if it is unknown or had finished.</summary>
    public async Task<bool> CancelAsync(string id)
    {
        var cancelled = await states.FinishAsync(id, RunStatus.Cancelled);
        if (cancelled)
        {
            queue.Interrupt(id);
        }

        return cancelled;
    }

    /// <summary>The results so far. Readers of runs that are done are kept, so opening one again is quick.</summary>
    /// <exception cref="InputException">There is no such run.</exception>
    public async Task<RunReader> OpenAsync(string id, CancellationToken cancellation = default)
    {
        var run = await FindAsync(id, cancellation) ?? throw new InputException($"There is no run '{id}'.");
        return await (run.Status == RunStatus.Done ? readers.GetAsync(id, ReadAsync) : Task.Run(ReadAsync, cancellation)).WaitAsync(cancellation);

        async Task<RunReader> ReadAsync()
        {
            var (market, version) = await markets.GetAsync(id);
            return new RunReader(run, market, version, await chunks.SummariesAsync(id, CancellationToken.None), chunks);
        }
    }

    public void Dispose() => starting.Dispose();

    private static DateTimeOffset? Utc(DateTime? time) => time is { } known ? new DateTimeOffset(known.Ticks, TimeSpan.Zero) : null;

    private async Task<RunRow> PlanAsync(string caseId, string versionId, RunOptions options, CancellationToken cancellation)
    {
        var source = await cases.FindAsync(caseId, cancellation) ?? throw CaseStore.Unknown(caseId);
        var version = await versions.GetAsync(versionId, cancellation);
        options = options with { Time = source.FirstTime is null && options.Time is { } time ? CentralTime.Of(time) : null };
        var inputs = StoredJson.Write(new { caseId, version.Id, version.Parameters, options });
        return new RunRow
        {
            Id = Names.NewId(),
            CaseId = caseId,
            VersionId = version.Id,
            VersionName = version.Name,
            Fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(inputs))),
            IntervalCount = source.Counts.Intervals,
            CreatedAt = DateTime.UtcNow,
            Options = StoredJson.Write(options),
            Version = StoredJson.Write(version),
        };
    }

    private async Task<string> AddAsync(RunRow run, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        db.Runs.Add(run);

        // Not cancellable: a run that is stored must also be queued.
        await db.SaveChangesAsync(CancellationToken.None);
        queue.Enqueue(run.Id);
        return run.Id;
    }

    private async Task<List<StoredRun>> QueryAsync(Func<IQueryable<RunRow>, IQueryable<RunRow>> choose, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await choose(db.Runs).Select(run => new StoredRun
        {
            Id = run.Id,
            Status = run.Status,
            IntervalsDone = db.RunChunks.Where(chunk => chunk.RunId == run.Id).Sum(chunk => chunk.IntervalCount),
            IntervalCount = run.IntervalCount,
            CaseId = run.CaseId,
            CaseName = db.Cases.Where(row => row.Id == run.CaseId).Select(row => row.Name).Single(),
            VersionId = run.VersionId,
            VersionName = run.VersionName,
            Options = StoredJson.Read<RunOptions>(run.Options),
            CreatedAt = Utc(run.CreatedAt).GetValueOrDefault(),
            StartedAt = Utc(run.StartedAt),
            FinishedAt = Utc(run.FinishedAt),
            Error = run.Error,
            Warnings = StoredJson.Read<string[]>(run.Warnings),
        }).ToListAsync(cancellation);
    }
}
