using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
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
    private readonly RecentCache<string, RunReader> readers = new(capacity: 8);
    private readonly SemaphoreSlim starting = new(1);

    internal RunStore(
        IDbContextFactory<PricingContext> database,
        CaseStore cases,
        VersionStore versions,
        RunStates states,
        RunMarkets markets,
        RunChunks chunks,
        IRunQueue queue
    )
    {
        this.database = database;
        this.cases = cases;
        this.versions = versions;
        this.states = states;
        this.markets = markets;
        this.chunks = chunks;
        this.queue = queue;
    }

    /// <summary>Queues a new run and gives its id. One that can share a stored dispatch is done at once.</summary>
    /// <exception cref="InputException">There is no such case or version.</exception>
    public async Task<string> StartAsync(
        string caseId,
        string versionId,
        RunOptions? options = null,
        CancellationToken cancellation = default
    ) => await StartAsync(caseId, await versions.GetAsync(versionId, cancellation), options, cancellation);

    /// <summary>The same under a version that need not be stored.</summary>
    public async Task<string> StartAsync(
        string caseId,
        ParameterVersion version,
        RunOptions? options = null,
        CancellationToken cancellation = default
    ) => await AddAsync(await PlanAsync(caseId, version, options ?? new(), cancellation), cancellation);

    /// <summary>The id of an equal run that is queued, running or done; else of a new one.</summary>
    /// <exception cref="InputException">There is no such case or version.</exception>
    public async Task<string> FindOrStartAsync(
        string caseId,
        string versionId,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var planned = await PlanAsync(
            caseId,
            await versions.GetAsync(versionId, cancellation),
            options ?? new(),
            cancellation
        );
        await starting.WaitAsync(cancellation);
        try
        {
            await using var db = await database.CreateDbContextAsync(cancellation);
            var equal = await db
                .Runs.NotDeleted()
                .Where(run =>
                    run.Fingerprint == planned.Fingerprint
                    && run.Status != RunStatus.Failed
                    && run.Status != RunStatus.Cancelled
                )
                .OrderBy(run => run.CreatedAt)
                .Select(run => run.Id)
                .FirstOrDefaultAsync(cancellation);
            return equal ?? await AddAsync(planned, cancellation);
        }
        finally
        {
            starting.Release();
        }
    }

    public async Task<StoredRun?> FindAsync(string id, CancellationToken cancellation = default) =>
        (await QueryAsync(runs => runs.NotDeleted().Where(run => run.Id == id), cancellation)).SingleOrDefault();

    /// <summary>Newest first; of one case, or of all.</summary>
    public async Task<IReadOnlyList<StoredRun>> ListAsync(
        string? caseId = null,
        CancellationToken cancellation = default
    ) =>
        await QueryAsync(
            runs =>
                runs.NotDeleted()
                    .Where(run => caseId == null || run.CaseId == caseId)
                    .OrderByDescending(run => run.CreatedAt),
            cancellation
        );

    /// <summary>What a running run's market is doing within its chunk, where it says.</summary>
    public async Task<string?> ProgressAsync(StoredRun run) =>
        RoomWait.Holds(run.Id) ? RoomWait.Notice
        : run is { Status: RunStatus.Running, Options.Market: MarketKind.DayAhead }
            ? (await markets.GetAsync(run.Id)).Market.Progress
        : null;

    /// <summary>Stops a run, keeping what it has priced. False if it is unknown or had finished.</summary>
    public async Task<bool> CancelAsync(string id)
    {
        var cancelled = await states.FinishAsync(id, RunStatus.Cancelled);
        if (cancelled)
        {
            queue.Interrupt(id);
            await new AuditLog(database).RecordAsync("Cancelled run", id);
        }

        return cancelled;
    }

    /// <summary>The results so far. Readers of runs that are done are kept, so opening one again is quick.</summary>
    /// <exception cref="InputException">There is no such run.</exception>
    public async Task<RunReader> OpenAsync(string id, CancellationToken cancellation = default)
    {
        var run = await FindAsync(id, cancellation) ?? throw new InputException($"There is no run '{id}'.");
        return await (
            run.Status == RunStatus.Done ? readers.GetAsync(id, ReadAsync) : Task.Run(ReadAsync, cancellation)
        ).WaitAsync(cancellation);

        async Task<RunReader> ReadAsync()
        {
            var (market, version) = await markets.GetAsync(id);
            var summaries = run.DispatchRunId is { } shared
                ?
                [
                    .. (await chunks.SummariesAsync(shared, CancellationToken.None)).Select(summary =>
                        Ordc.Price(summary, market.Parameters)
                    ),
                ]
                : await chunks.SummariesAsync(id, CancellationToken.None);
            return new RunReader(run, market, version, summaries, chunks);
        }
    }

    /// <summary>A finished run with the dispatch that this market would give, if there is one.</summary>
    internal async Task<RunReader?> FindDispatchAsync(string caseId, Market market, CancellationToken cancellation)
    {
        // From the market in hand, so that a study outlives the deletion of its case.
        Engine.Zonal.ZonalRules.EnsureFit(market.Case, market.Parameters, market.Options);
        var key = DispatchKey(caseId, market.Parameters, InForce(market.Options, market.Case.Times.Count > 0));
        await using var db = await database.CreateDbContextAsync(cancellation);
        var id = await WithDispatch(db, key).Select(run => run.Id).FirstOrDefaultAsync(cancellation);
        return id is null ? null : await OpenAsync(id, cancellation);
    }

    public void Dispose() => starting.Dispose();

    private static DateTimeOffset? Utc(DateTime? time) =>
        time is { } known ? new DateTimeOffset(known.Ticks, TimeSpan.Zero) : null;

    private static RunOptions InForce(RunOptions options, bool caseHasTimes) =>
        options with
        {
            Time = !caseHasTimes && options.Time is { } time ? CentralTime.Of(time) : null,
        };

    private static string DispatchKey(string caseId, MarketParameters parameters, RunOptions options) =>
        Fingerprint.Of(
            new
            {
                caseId,
                Parameters = parameters.ForDispatch(),
                options,
            }
        );

    private static IQueryable<RunRow> WithDispatch(PricingContext db, string key) =>
        db
            .Runs.NotDeleted()
            .Where(run => run.DispatchKey == key && run.Status == RunStatus.Done && run.DispatchRunId == null)
            .OrderBy(run => run.CreatedAt);

    private async Task<RunRow> PlanAsync(
        string caseId,
        ParameterVersion version,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var source = await cases.FindAsync(caseId, cancellation) ?? throw CaseStore.Unknown(caseId);
        Engine.Zonal.ZonalRules.EnsureFit(await cases.LoadAsync(caseId, cancellation), version.Parameters, options);
        options = InForce(options, source.FirstTime is not null);
        return new RunRow
        {
            Id = Names.NewId(),
            CaseId = caseId,
            VersionId = version.Id,
            VersionName = version.Name,
            Fingerprint = Fingerprint.Of(
                new
                {
                    caseId,
                    version.Id,
                    version.Parameters,
                    options,
                }
            ),
            DispatchKey = DispatchKey(caseId, version.Parameters, options),
            IntervalCount =
                options.Market == MarketKind.RealTime
                    ? source.Counts.Intervals
                    : Market
                        .Create(await cases.LoadAsync(caseId, cancellation), version.Parameters, options)
                        .IntervalCount,
            CreatedAt = DateTime.UtcNow,
            Options = StoredJson.Write(options),
            Version = StoredJson.Write(version),
        };
    }

    private async Task<string> AddAsync(RunRow run, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);

        // The update changes nothing, but holds the other run's row: it cannot be deleted for good before this one
        // refers to it.
        if (
            await WithDispatch(db, run.DispatchKey)
                .Select(row => new { row.Id, row.Warnings })
                .FirstOrDefaultAsync(cancellation)
                is { } shared
            && await db
                .Runs.NotDeleted()
                .Where(row => row.Id == shared.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsPurged, false), cancellation) > 0
        )
        {
            run.DispatchRunId = shared.Id;
            run.Warnings = shared.Warnings;
            run.Status = RunStatus.Done;
            run.StartedAt = run.FinishedAt = run.CreatedAt;
        }

        db.Runs.Add(run);

        // Not cancellable: a run that is stored must also be queued.
        await db.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
        if (run.DispatchRunId is null)
        {
            queue.Enqueue(run.Id);
        }

        return run.Id;
    }

    private async Task<List<StoredRun>> QueryAsync(
        Func<IQueryable<RunRow>, IQueryable<RunRow>> choose,
        CancellationToken cancellation
    )
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await choose(db.Runs)
            .Select(run => new StoredRun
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
                Error = run.Error ?? (RoomWait.Holds(run.Id) ? RoomWait.Notice : null),
                Warnings = StoredJson.Read<string[]>(run.Warnings),
            })
            .ToListAsync(cancellation);
    }
}
