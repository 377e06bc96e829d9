using Hangfire;
using Hangfire.Common;
using Hangfire.InMemory;
using Hangfire.Logging;
using Hangfire.States;
using Hangfire.Storage;
using Microsoft.Extensions.Logging;
using LogLevel = Hangfire.Logging.LogLevel;

namespace PricingDashboard.Storage;

/// <summary>
/// Hangfire's two queues, in memory or in PostgreSQL. Each host has its own: none of Hangfire's global storage or
/// filters is used.
/// </summary>
internal sealed class JobQueues : IDisposable
{
    // Hangfire takes from queues in the order given, or on PostgreSQL in the alphabet's.
    public const string Short = "1-short";
    public const string Long = "2-long";

    private readonly StorageOptions options;
    private readonly JobFilterCollection filters = [];
    private readonly Lazy<JobStorage> storage;

    public JobQueues(StorageOptions options, PostgreSqlJobs shared, ILogger<JobQueues> logger)
    {
        this.options = options;
        GlobalConfiguration
            .Configuration.SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
            .UseSimpleAssemblyNameTypeSerializer()
            .UseLogProvider(new Logging(logger));
        filters.Add(new ForgetFinished());
        storage = new(() => options.UsesPostgreSql ? shared.CreateStorage() : new InMemoryStorage());
    }

    /// <summary>How many chunks of long runs all machines can price at once.</summary>
    public int FleetWorkers =>
        options.UsesPostgreSql
            ? storage
                .Value.GetMonitoringApi()
                .Servers()
                .Where(server => server.Queues.Contains(Long))
                .Sum(server => server.WorkersCount)
            : options.Workers;

    internal IMonitoringApi Monitoring => storage.Value.GetMonitoringApi();

    public void AddStart(string runId) =>
        Add(Job.FromExpression<RunJobs>(jobs => jobs.StartAsync(runId, CancellationToken.None)), Short);

    public void AddTurn(string runId, Lane lane, string queue) =>
        Add(
            Job.FromExpression<RunJobs>(jobs =>
                jobs.ContinueAsync(runId, lane.First, lane.Stride, CancellationToken.None)
            ),
            queue
        );

    /// <summary>
    /// Workers who take short runs first, and one more who takes nothing else and so is never stuck in a long solve.
    /// </summary>
    public BackgroundJobServer[] StartWorkers(RunJobs jobs) =>
        [StartServer(jobs, options.Workers, Short, Long), StartServer(jobs, 1, Short)];

    public void Dispose()
    {
        if (storage is { IsValueCreated: true, Value: IDisposable held })
        {
            held.Dispose();
        }
    }

    private void Add(Job job, string queue) =>
        new BackgroundJobClient(storage.Value, filters).Create(job, new EnqueuedState(queue));

    private BackgroundJobServer StartServer(RunJobs jobs, int workers, params string[] queues) =>
        new(
            new BackgroundJobServerOptions
            {
                WorkerCount = workers,
                Queues = queues,
                Activator = new Activation(jobs),
                FilterProvider = filters,
            },
            storage.Value
        );

    private sealed class Activation(RunJobs jobs) : JobActivator
    {
        public override object ActivateJob(Type jobType) => jobs;
    }

    /// <summary>The chunks are the record of what is done, so a job is of no use once it has ended.</summary>
    private sealed class ForgetFinished : IElectStateFilter, IApplyStateFilter
    {
        public void OnStateElection(ElectStateContext context)
        {
            if (context.CandidateState is FailedState)
            {
                context.CandidateState = new DeletedState();
            }
        }

        public void OnStateApplied(ApplyStateContext context, IWriteOnlyTransaction transaction) =>
            context.JobExpirationTimeout = TimeSpan.FromSeconds(10);

        public void OnStateUnapplied(ApplyStateContext context, IWriteOnlyTransaction transaction) { }
    }

    private sealed class Logging(ILogger logger) : ILogProvider, ILog
    {
        public ILog GetLogger(string name) => this;

        public bool Log(LogLevel logLevel, Func<string>? messageFunc, Exception? exception = null)
        {
            if (logLevel >= LogLevel.Warn && messageFunc is not null)
            {
                logger.LogWarning(exception, "Hangfire: {Message}", messageFunc());
            }

            return logLevel >= LogLevel.Warn;
        }
    }
}
