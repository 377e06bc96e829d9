using System.Data.Common;
using Microsoft.Extensions.Logging;
using Npgsql;
using PricingDashboard.Application;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>
/// What a worker does. Any job may be repeated, on any machine: it prices only what the database lacks.
/// </summary>
/// <remarks>Stored jobs name this type and the signatures of its two jobs, so those never change.</remarks>
internal sealed class RunJobs(
    StorageOptions options,
    CurrentEngine engine,
    JobQueues queues,
    RunStates states,
    RunMarkets markets,
    RunChunks chunks,
    ChunkPricer pricer,
    RoomWait room,
    TimeProvider clock,
    ILogger<RunJobs> logger
)
{
    internal const string EngineChanged = "The engine was upgraded before the run was done, and cannot add to it.";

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
                if (new Work((await markets.GetAsync(runId)).Market).IsShort)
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
        if (!await room.WriteAsync(runId, () => states.BeginAsync(runId), cancellation))
        {
            return;
        }

        var (market, _) = await markets.GetAsync(runId);
        var queue = new Work(market).IsShort ? JobQueues.Short : JobQueues.Long;
        var lanes = lane.Split(market.IsRampLinked ? 1 : queues.FleetWorkers, market.ChunkCount);
        lanes[1..].ForEach(other => queues.AddTurn(runId, other, queue));
        lane = lanes[0];

        var stored = await chunks.StoredAsync(runId, lane.First, cancellation);
        long? began = null;
        foreach (var chunk in lane.Chunks(market.ChunkCount).Where(chunk => !stored.Contains(chunk)))
        {
            if (began is { } start && clock.GetElapsedTime(start) > Turn)
            {
                queues.AddTurn(runId, lane with { First = chunk }, queue);
                return;
            }

            began ??= clock.GetTimestamp();
            if (!await pricer.PriceAsync(runId, market, chunk, cancellation) && options.UsesPostgreSql)
            {
                // A takeover doubled this lane, and the job that stored the chunk goes on with it. On SQLite that job
                // is another server's, and would be lost with it.
                break;
            }
        }

        if (await chunks.CountAsync(runId, cancellation) == market.ChunkCount)
        {
            await pricer.SwitchCapsAsync(runId, market, cancellation);
            var warnings = market.Warnings.Union(await chunks.WarningsAsync(runId, cancellation));
            await room.WriteAsync(
                runId,
                () => states.FinishAsync(runId, RunStatus.Done, warnings: warnings, unsecured: market.UnsecuredOutages),
                cancellation
            );
        }
    }

    // No run may hold chunks of two revisions. One of an older engine can never be finished, and one of a newer engine
    // is left for the workers who have it.
    private async Task<bool> IsOursToPriceAsync(string runId, CancellationToken cancellation)
    {
        var revision = await states.RevisionIfUnfinishedAsync(runId, cancellation);
        if (revision < engine.Revision)
        {
            await room.WriteAsync(
                runId,
                () => states.FinishAsync(runId, RunStatus.Failed, EngineChanged),
                cancellation
            );
        }

        return revision == engine.Revision;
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
            if (await IsOursToPriceAsync(runId, interruption.Token))
            {
                await work(interruption.Token);
            }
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
