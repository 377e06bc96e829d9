using Hangfire;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PricingDashboard.Storage;

/// <summary>Queues runs, and keeps this process's workers going for as long as its host.</summary>
internal sealed class RunQueue(
    StorageOptions options,
    JobQueues queues,
    RunJobs jobs,
    RunStates states,
    ILogger<RunQueue> logger
) : IHostedService, IRunQueue
{
    private BackgroundJobServer[] servers = [];

    public void Enqueue(string runId)
    {
        try
        {
            queues.AddStart(runId);
        }
        catch (BackgroundJobClientException failure) when (options.UsesPostgreSql)
        {
            logger.LogWarning(failure, "Run {Run} is stored but not queued. A worker will find it.", runId);
        }
    }

    public void Interrupt(string runId) => jobs.Interrupt(runId);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!options.PricesRuns)
        {
            return;
        }

        servers = queues.StartWorkers(jobs);

        // A job for no run, so that the first real one does not wait for Hangfire's code to be compiled.
        Enqueue("");
        if (!options.UsesPostgreSql)
        {
            (await states.UnfinishedAsync(cancellationToken)).ForEach(Enqueue);
        }
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        var stopping = Interlocked.Exchange(ref servers, []);
        Array.ForEach(stopping, server => server.SendStop());
        foreach (var server in stopping)
        {
            await server.WaitForShutdownAsync(CancellationToken.None);
            server.Dispose();
        }
    }
}
