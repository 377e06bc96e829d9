using System.Data.Common;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Npgsql;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>
/// What a worker does. Any job may be repeated, on any machine: it prices only what the database lacks.
/// </summary>
internal sealed class RunJobs(
    StorageOptions options,
    JobQueues queues,
    RunStates states,
    RunMarkets markets,
    RunChunks chunks,
    ChunkPricer pricer,
    ILogger<RunJobs> logger
)
{
    /// <summary>Quick chunks share a job for this long, so that queueing costs little beside pricing.</summary>
    internal static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(500);

    private readonly List<(string RunId, CancellationTokenSource Interruption)> underWay = [];

    /// <summary>The runs that this process is pricing.</summary>
    public string[] UnderWay
    {
        get
        {
            lock (underWay)
            {
                return [.. underWay.Select(job => job.RunId).Distinct()];
            }
        }
    }

    /// <summary>Every run enters by the short queue. A long one moves on to the back of the other.</summary>
    public Task StartAsync(string runId, CancellationToken stopping) =>
        GuardAsync(
            runId,
            async cancellation =>
            {
                if ((await states.UnfinishedAmongAsync([runId], cancellation)).Count == 0)
                {
                    return;
                }

                if (PricingSlots.IsShort((await markets.GetAsync(runId)).Market))
                {
                    await TakeTurnAsync(runId, Lane.Whole, cancellation);
                }
                else
                {
                    queues.AddTurn(runId, Lane.Whole, JobQueues.Long);
                }
            },
            stopping
        );

    public Task ContinueAsync(string runId, int first, int stride, CancellationToken stopping) =>
        GuardAsync(runId, cancellation => TakeTurnAsync(runId, new(first, stride), cancellation), stopping);

    public void Interrupt(string runId)
    {
        lock (underWay)
        {
            underWay.FindAll(job => job.RunId == runId).ForEach(job => _ = job.Interruption.CancelAsync());
        }
    }

    private static bool IsOutage(Exception? failure) =>
        failure is not null && (failure is NpgsqlException { IsTransient: true } || IsOutage(failure.InnerException));

    // Prices the lane's next missing chunks, and sends the rest to the back of the queue.
    private async Task TakeTurnAsync(string runId, Lane lane, CancellationToken cancellation)
    {
        if (!await RoomWait.WriteAsync(runId, () => states.BeginAsync(runId), cancellation))
        {
            return;
        }

        var (market, _) = await markets.GetAsync(runId);
        var queue = PricingSlots.IsShort(market) ? JobQueues.Short : JobQueues.Long;
        var lanes = lane.Split(market.IsRampLinked ? 1 : queues.FleetWorkers, market.ChunkCount);
        lanes[1..].ForEach(other => queues.AddTurn(runId, other, queue));
        lane = lanes[0];

        var stored = await chunks.StoredAsync(runId, lane.First, cancellation);
        var clock = new Stopwatch();
        foreach (var chunk in lane.Chunks(market.ChunkCount).Where(chunk => !stored.Contains(chunk)))
        {
            if (clock.Elapsed > Turn)
            {
                queues.AddTurn(runId, lane with { First = chunk }, queue);
                return;
            }

            clock.Start();
            if (!await pricer.PriceAsync(runId, market, chunk, cancellation) && options.UsesPostgreSql)
            {
                // A takeover doubled this lane, and the job that stored the chunk goes on with it. On SQLite that job
                // is another server's, and would be lost with it.
                break;
            }
        }

        if (await chunks.CountAsync(runId, cancellation) == market.ChunkCount)
        {
            var warnings = market.Warnings.Union(await chunks.WarningsAsync(runId, cancellation));
            await RoomWait.WriteAsync(
                runId,
                () => states.FinishAsync(runId, RunStatus.Done, warnings: warnings),
                cancellation
            );
        }
    }

    private async Task GuardAsync(string runId, Func<CancellationToken, Task> work, CancellationToken stopping)
    {
        using var interruption = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        lock (underWay)
        {
            underWay.Add((runId, interruption));
        }

        try
        {
            await work(interruption.Token);
        }
        catch (Exception) when (interruption.IsCancellationRequested)
        {
            // Either the run has finished, or this process is stopping and Hangfire puts the job back.
            stopping.ThrowIfCancellationRequested();
        }
        catch (Exception outage) when (IsOutage(outage))
        {
            logger.LogWarning(
                "Run {Run} lost the database, and resumes once it is back: {Cause}",
                runId,
                outage.GetBaseException().Message
            );
        }
        catch (Exception failure)
        {
            await FailAsync(runId, failure);
        }
        finally
        {
            lock (underWay)
            {
                underWay.Remove((runId, interruption));
            }
        }
    }

    private async Task FailAsync(string runId, Exception failure)
    {
        var explained = failure is PricingException or InputException;
        logger.LogError(
            explained ? null : failure,
            "Run {Run} failed: {Cause}",
            runId,
            failure.Message.ReplaceLineEndings(" ")
        );
        try
        {
            await states.FinishAsync(
                runId,
                RunStatus.Failed,
                explained ? failure.Message : "The run met an internal error. The server's log has the details."
            );
        }
        catch (Exception unrecorded) when (unrecorded is DbException or InputException)
        {
            logger.LogError(
                unrecorded,
                "The failure of run {Run} could not be stored. The next start resumes it.",
                runId
            );
        }

        Interrupt(runId);
    }
}
