using Microsoft.Extensions.Logging;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Storage;

/// <summary>
/// Works out studies in the background, and keeps the latest in memory. Their many variants never become runs.
/// </summary>
public sealed class StudyStore(CaseStore cases, RunStore runs, PricingSlots slots, ILogger<StudyStore> logger)
    : IDisposable
{
    private const int MaxKept = 64;

    private readonly OrderedDictionary<string, Job> jobs = [];
    private readonly StudyEvaluator evaluator = new(cases, runs, slots);

    /// <summary>An equal study that is under way or done; else a new one.</summary>
    /// <exception cref="InputException">
    /// There is no such case, or too many studies are waiting.
    /// </exception>
    public async Task<Study> FindOrStartAsync(StudyRequest request, CancellationToken cancellation = default)
    {
        var source = await cases.LoadForPricingAsync(request.CaseId, cancellation);
        lock (jobs)
        {
            if (Find(request.Id) is { Status: not (RunStatus.Failed or RunStatus.Cancelled) } equal)
            {
                return equal;
            }

            Actor.Require(Database.Role.Analyst, "Nobody has worked this out lately. Starting a study");
            if (!jobs.Remove(request.Id) && jobs.Count == MaxKept)
            {
                jobs.Remove(
                    jobs.FirstOrDefault(entry => entry.Value.Study.IsFinished).Key
                        ?? throw new InputException($"{MaxKept} studies are under way. Wait for one, or cancel it.")
                );
            }

            var job = jobs[request.Id] = new(new(request), new());
            _ = RecordAsync(job, StartAsync(job, source));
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

    /// <summary>
    /// A study with a variant that does not fit its case fails at once, without waiting for its turn.
    /// </summary>
    private Task<Headlines[]> StartAsync(Job job, MarketCase source)
    {
        var request = job.Study.Request;
        var variants = request.Design.Variants;
        try
        {
            foreach (var variant in variants)
            {
                ZonalRules.EnsureFit(source, variant, request.Options);
            }
        }
        catch (InputException misfit)
        {
            return Task.FromException<Headlines[]>(misfit);
        }

        var work = new Work(Market.Create(source, variants[0], request.Options), variants.Count);
        return slots.StudyAsync(work, EvaluationOf(job), job.Interruption.Token);
    }

    // It holds only the job, so a study that waits for its turn keeps no case in memory.
    private Func<Task<Headlines[]>> EvaluationOf(Job job) =>
        () =>
        {
            Update(job, study => study with { Status = RunStatus.Running });
            return evaluator.EvaluateAsync(
                job.Study.Request,
                done => Update(job, study => study with { Progress = done }),
                job.Interruption.Token
            );
        };

    private async Task RecordAsync(Job job, Task<Headlines[]> evaluation)
    {
        try
        {
            var results = await evaluation.ConfigureAwait(false);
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
    }

    private sealed class Job(Study study, CancellationTokenSource interruption)
    {
        public Study Study { get; set; } = study;
        public CancellationTokenSource Interruption => interruption;
    }
}
