using Microsoft.Extensions.Logging;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;

namespace PricingDashboard.Storage;

/// <summary>
/// Works out studies in the background, and keeps the latest in memory. Their many variants never become runs.
/// </summary>
public sealed class StudyStore(CaseStore cases, RunStore runs, PricingSlots slots, ILogger<StudyStore> logger)
    : IDisposable
{
    private const int MostKept = 64;

    private readonly OrderedDictionary<string, Job> jobs = [];
    private readonly SemaphoreSlim quickTurns = new(2);
    private readonly SemaphoreSlim shortTurns = new(2);
    private readonly SemaphoreSlim longTurns = new(2);

    /// <summary>An equal study that is under way or done; else a new one.</summary>
    /// <exception cref="InputException">There is no such case, or too many studies are waiting.</exception>
    public async Task<Study> FindOrStartAsync(StudyRequest request, CancellationToken cancellation = default)
    {
        var source = await cases.FindAsync(request.CaseId, cancellation) ?? throw CaseStore.Unknown(request.CaseId);

        // A study of a day or less never waits for studies of a year to end, nor one of a few intervals for those of a
        // day.
        var turns =
            (long)source.Counts.Intervals * request.Design.Variants.Count <= PricingSlots.MostShortIntervals
                ? quickTurns
            : source.Counts.Intervals <= PricingSlots.MostShortIntervals ? shortTurns
            : longTurns;
        lock (jobs)
        {
            if (Find(request.Id) is { Status: not (RunStatus.Failed or RunStatus.Cancelled) } equal)
            {
                return equal;
            }

            Actor.Require(Database.Role.Analyst, "Nobody has worked this out lately. Starting a study");
            if (!jobs.Remove(request.Id) && jobs.Count == MostKept)
            {
                jobs.Remove(
                    jobs.FirstOrDefault(entry => entry.Value.Study.IsFinished).Key
                        ?? throw new InputException($"{MostKept} studies are under way. Wait for one, or cancel it.")
                );
            }

            var job = jobs[request.Id] = new(new(request), new());
            _ = Task.Run(() => WorkAsync(job, turns), CancellationToken.None);
            return job.Study;
        }
    }

    public Study? Find(string id)
    {
        lock (jobs)
        {
            return jobs.GetValueOrDefault(id)?.Study;
        }
    }

    /// <summary>Nothing happens to a study that is unknown or has finished.</summary>
    public void Cancel(string id)
    {
        Actor.Require(Database.Role.Analyst);
        lock (jobs)
        {
            if (jobs.TryGetValue(id, out var job))
            {
                Update(job, study => study with { Status = RunStatus.Cancelled });
                _ = job.Interruption.CancelAsync();
            }
        }
    }

    public void Dispose()
    {
        lock (jobs)
        {
            jobs.Keys.ToList().ForEach(Cancel);
        }
    }

    private void Update(Job job, Func<Study, Study> change)
    {
        lock (jobs)
        {
            job.Study = job.Study.IsFinished ? job.Study : change(job.Study);
        }
    }

    private async Task WorkAsync(Job job, SemaphoreSlim turns)
    {
        await turns.WaitAsync();
        try
        {
            Update(job, study => study with { Status = RunStatus.Running });
            var results = await EvaluateAsync(
                job.Study.Request,
                done => Update(job, study => study with { Progress = done }),
                job.Interruption.Token
            );
            Update(job, study => study with { Status = RunStatus.Done, Progress = 1, Results = results });
        }
        catch (Exception) when (job.Interruption.IsCancellationRequested)
        {
            // It is marked cancelled already.
        }
        catch (Exception failure)
        {
            var explained = failure is PricingException or InputException;
            logger.LogError(
                explained ? null : failure,
                "Study {Study} failed: {Cause}",
                job.Study.Request.Id,
                failure.Message.ReplaceLineEndings(" ")
            );
            var error = explained
                ? failure.Message
                : "The study met an internal error. The server's log has the details.";
            Update(job, study => study with { Status = RunStatus.Failed, Error = error });
        }
        finally
        {
            turns.Release();
        }
    }

    // Each dispatch is read or priced once, and streams past every variant that shares it.
    private async Task<Headlines[]> EvaluateAsync(
        StudyRequest request,
        Action<double> report,
        CancellationToken cancellation
    )
    {
        var source = await cases.LoadAsync(request.CaseId, cancellation);
        var variants = request.Design.Variants;
        var dispatches = Enumerable
            .Range(0, variants.Count)
            .GroupBy(v => Fingerprint.Of(variants[v].ForDispatch()))
            .ToList();
        var results = new Headlines[variants.Count];
        foreach (var (d, sharing) in dispatches.Index())
        {
            var tallies = sharing
                .Select(v =>
                    (Variant: v, Tally: new HeadlineTally(Market.Create(source, variants[v], request.Options)))
                )
                .ToList();
            var market = tallies[0].Tally.Market;
            var stored = await runs.FindDispatchAsync(request.CaseId, market, cancellation);
            await foreach (
                var result in stored?.IntervalsAsync(cancellation)
                    ?? market.PriceAheadAsync(slots, dispatches.Count, cancellation)
            )
            {
                cancellation.ThrowIfCancellationRequested();
                tallies.ForEach(entry => entry.Tally.Add(result));
                report((d + ((result.Summary.Index + 1.0) / market.IntervalCount)) / dispatches.Count);
            }

            tallies.ForEach(entry => results[entry.Variant] = entry.Tally.Finish(request.GasPrice));
        }

        return results;
    }

    private sealed class Job(Study study, CancellationTokenSource interruption)
    {
        public Study Study { get; set; } = study;
        public CancellationTokenSource Interruption => interruption;
    }
}
