using System.Collections.Concurrent;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>Prices runs in this process. A few are under way at once and take turns by chunk, so a long one does not hold up a short one.</summary>
internal sealed class LocalRunQueue(
    StorageOptions options, RunStates states, RunMarkets markets, RunChunks chunks, ChunkPricer pricer, ILogger<LocalRunQueue> logger)
    : BackgroundService, IRunQueue
{
    private const int RunsAtOnce = 4;

    private readonly Channel<string> waiting = Channel.CreateUnbounded<string>();
    private readonly ConcurrentDictionary<string, CancellationTokenSource> underWay = new();
    private readonly SemaphoreSlim workers = new(options.Workers);

    public void Enqueue(string runId) => waiting.Writer.TryWrite(runId);

    public void Interrupt(string runId)
    {
        lock (underWay)
        {
            _ = underWay.GetValueOrDefault(runId)?.CancelAsync();
        }
    }

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        (await states.UnfinishedAsync(cancellationToken)).ForEach(Enqueue);
        await base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        workers.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Parallel.ForEachAsync(
        waiting.Reader.ReadAllAsync(stoppingToken), new ParallelOptions { MaxDegreeOfParallelism = RunsAtOnce, CancellationToken = stoppingToken }, RunAsync);

    private async ValueTask RunAsync(string runId, CancellationToken stopping)
    {
        using var interruption = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        if (!underWay.TryAdd(runId, interruption))
        {
            return;
        }

        try
        {
            if (await states.BeginAsync(runId))
            {
                await PriceAsync(runId, interruption.Token);
            }
        }
        catch (Exception) when (interruption.IsCancellationRequested)
        {
            // Either it is marked cancelled, or the server is stopping and the next start resumes it.
        }
        catch (Exception failure)
        {
            await FailAsync(runId, failure);
        }
        finally
        {
            lock (underWay)
            {
                underWay.TryRemove(runId, out _);
            }
        }
    }

    private async Task PriceAsync(string runId, CancellationToken cancellation)
    {
        var (market, _) = await markets.GetAsync(runId);
        var pace = new ParallelOptions { MaxDegreeOfParallelism = market.IsRampLinked ? 1 : options.Workers, CancellationToken = cancellation };
        await Parallel.ForAsync(0, market.ChunkCount, pace, async (chunk, token) =>
        {
            await workers.WaitAsync(token);
            try
            {
                await pricer.PriceAsync(runId, chunk, token);
            }
            finally
            {
                workers.Release();
            }
        });
        await states.FinishAsync(runId, RunStatus.Done, warnings: market.Warnings.Union(await chunks.WarningsAsync(runId, cancellation)));
    }

    private async Task FailAsync(string runId, Exception failure)
    {
        var explained = failure is PricingException or InputException;
        logger.LogError(explained ? null : failure, "Run {Run} failed: {Cause}", runId, failure.Message.ReplaceLineEndings(" "));
        try
        {
            await states.FinishAsync(runId, RunStatus.Failed, explained ? failure.Message : "The run met an internal error. The server's log has the details.");
        }
        catch (System.Data.Common.DbException unrecorded)
        {
            logger.LogError(unrecorded, "The failure of run {Run} could not be stored. The next start resumes it.", runId);
        }
    }
}
