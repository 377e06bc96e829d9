using PricingDashboard.Storage;

namespace PricingDashboard.Application;

/// <summary>
/// Runs for a caller who cannot wait for them: each lookup gives what was asked for, or says why not.
/// </summary>
public static class RunLookup
{
    /// <exception cref="NotFoundException">There is no such run.</exception>
    public static async Task<StoredRun> GetAsync(
        this RunStore runs,
        string id,
        CancellationToken cancellation = default
    ) => await runs.FindAsync(id, cancellation) ?? throw new NotFoundException("run", id);

    /// <exception cref="NotFoundException">There is no such run.</exception>
    /// <exception cref="RunStatusException">It is not done, with the consequence given.</exception>
    public static async Task<RunReader> OpenDoneAsync(
        this RunStore runs,
        string id,
        string consequence,
        CancellationToken cancellation = default
    )
    {
        var run = await runs.GetAsync(id, cancellation);
        return run.Status == RunStatus.Done
            ? await runs.OpenAsync(id, cancellation)
            : throw new RunStatusException(run, consequence);
    }

    /// <exception cref="NotFoundException">There is no such run or interval.</exception>
    /// <exception cref="RunStatusException">The interval is not priced.</exception>
    public static async Task<RunReader> OpenThroughAsync(
        this RunStore runs,
        string id,
        int interval,
        CancellationToken cancellation = default
    )
    {
        var run = await runs.GetAsync(id, cancellation);
        if (interval < 0 || interval >= run.IntervalCount)
        {
            throw new NotFoundException($"There is no interval {interval}: the run has 0 to {run.IntervalCount - 1}.");
        }

        var reader = run.IntervalsDone > interval ? await runs.OpenAsync(id, cancellation) : null;
        return reader is not null && interval < reader.Summaries.Count
            ? reader
            : throw new RunStatusException(run, $"Interval {interval} is not priced");
    }
}
