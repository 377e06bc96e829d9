using PricingDashboard.Application;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage;

/// <summary>Runs: a stored case under a version, priced in the background.</summary>
public sealed class RunStore : IDisposable
{
    private readonly CurrentEngine engine;
    private readonly VersionStore versions;
    private readonly RunRecords records;
    private readonly RunStates states;
    private readonly RunStarter starter;
    private readonly RunReaders readers;
    private readonly ChunkPricer pricer;
    private readonly IRunQueue queue;
    private readonly RoomWait room;
    private readonly AuditLog audit;

    internal RunStore(
        CurrentEngine engine,
        VersionStore versions,
        RunRecords records,
        RunStates states,
        RunStarter starter,
        RunReaders readers,
        ChunkPricer pricer,
        IRunQueue queue,
        RoomWait room,
        AuditLog audit
    )
    {
        this.engine = engine;
        this.versions = versions;
        this.records = records;
        this.states = states;
        this.starter = starter;
        this.readers = readers;
        this.pricer = pricer;
        this.queue = queue;
        this.room = room;
        this.audit = audit;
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
    public Task<string> StartAsync(
        string caseId,
        ParameterVersion version,
        RunOptions? options = null,
        CancellationToken cancellation = default
    ) => starter.StartAsync(caseId, version, options ?? new(), cancellation);

    /// <summary>The id of an equal run of this engine that is queued, running or done; else of a new one.</summary>
    /// <exception cref="InputException">There is no such case or version.</exception>
    public async Task<string> FindOrStartAsync(
        string caseId,
        string versionId,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var version = await versions.GetAsync(versionId, cancellation);
        return await starter.FindOrStartAsync(caseId, version, options ?? new(), cancellation);
    }

    /// <summary>
    /// The same for a stored run's case, options and own copy of its version, which may have had overrides or be
    /// deleted. The stored run stays as it is.
    /// </summary>
    /// <exception cref="InputException">Its case is deleted.</exception>
    public async Task<string> PriceAgainAsync(StoredRun run, CancellationToken cancellation = default)
    {
        var inputs = await records.InputsAsync(run.Id, cancellation);
        return await starter.FindOrStartAsync(inputs.CaseId, inputs.Version, inputs.Options, cancellation);
    }

    public async Task<StoredRun?> FindAsync(string id, CancellationToken cancellation = default) =>
        await records.FindAsync(id, cancellation) is { } run ? AsItStands(run) : null;

    /// <summary>Newest first; of one case, or of all.</summary>
    public async Task<IReadOnlyList<StoredRun>> ListAsync(
        string? caseId = null,
        CancellationToken cancellation = default
    ) => (await records.ListAsync(caseId, cancellation)).ConvertAll(AsItStands);

    /// <summary>What a running run's market is doing within its chunk, where it says.</summary>
    public Task<string?> ProgressAsync(StoredRun run) =>
        Task.FromResult(room.Holds(run.Id) ? RoomWait.Notice : pricer.ProgressOf(run.Id));

    /// <summary>Stops a run, keeping what it has priced. False if it is unknown or had finished.</summary>
    public async Task<bool> CancelAsync(string id)
    {
        var cancelled = await states.FinishAsync(id, RunStatus.Cancelled);
        if (cancelled)
        {
            queue.Interrupt(id);
            await audit.RecordAsync("Cancelled run", id);
        }

        return cancelled;
    }

    /// <summary>The results so far. Readers of runs that are done are kept, so opening one again is quick.</summary>
    /// <exception cref="InputException">There is no such run.</exception>
    public async Task<RunReader> OpenAsync(string id, CancellationToken cancellation = default)
    {
        var run = await FindAsync(id, cancellation) ?? throw new InputException($"There is no run '{id}'.");
        return await readers.OpenAsync(run, cancellation);
    }

    public void Dispose() => starter.Dispose();

    /// <summary>A finished run with the dispatch that this market would give, if there is one.</summary>
    internal async Task<RunReader?> FindDispatchAsync(string caseId, Market market, CancellationToken cancellation) =>
        await starter.FindDispatchAsync(caseId, market, cancellation) is { } id
            ? await OpenAsync(id, cancellation)
            : null;

    // Adds what only this process knows.
    private StoredRun AsItStands(StoredRun run) =>
        run with
        {
            IsOutdated = run.EngineRevision < engine.Revision,
            Error = run.Error ?? (room.Holds(run.Id) ? RoomWait.Notice : null),
        };
}
