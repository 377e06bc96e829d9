using System.Diagnostics.Metrics;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Markets;

/// <summary>Tries each solver in turn, and gives the first answer that passes the optimality check.</summary>
internal sealed class ProvenSolver(IReadOnlyList<SolverPath> paths, CancellationToken cancellation)
{
    public const string HandOversName = "pricing.solver.handovers";

    private const string Advice =
        "Try listed contingencies or none, a version with lower shadow price caps, "
        + "or higher ratings on the branches that are overloaded whatever the dispatch.";

    private const string StoreAdvice =
        "It was scheduling the day's stores. Try no contingencies, or fewer stores: like ones at a bus can be merged.";

    /// <summary>For one solve, on all paths together: the clock never decides which of them gives the answer.</summary>
    public static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(10);

    private static readonly Counter<long> HandOvers = new Meter(Stage.MeterName).CreateCounter<long>(
        HandOversName,
        description: "Solves that one solver handed to the next, because it did not finish or failed the check."
    );

    public CancellationToken Cancellation => cancellation;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Says how far a long solve has come, and null when it is over.</summary>
    public Action<string?>? ReportProgress { get; init; }

    /// <exception cref="PricingException">No answer passed within the time limit.</exception>
    public ScedAnswer Solve(ScedStep step) =>
        InTime(
            step.Time,
            (path, limited) => ScedClearing.Clear(step, path, limited),
            answer => OptimalityCheck.Faults(step, answer)
        );

    /// <param name="hour">With its commitment fixed.</param>
    /// <exception cref="PricingException">No answer passed within the time limit.</exception>
    public HourAnswer Solve(MarketHour hour) =>
        InTime(
            hour.Step.Time,
            (path, limited) => HourClearing.Clear(hour, path, limited),
            answer => DayAheadCheck.Faults(hour, answer)
        );

    /// <summary>The solves of a day's stores, whose answer is proven hour by hour.</summary>
    /// <exception cref="PricingException">They passed the time limit.</exception>
    public T SolveStores<T>(DateTimeOffset time, Func<IReadOnlyList<SolverPath>, CancellationToken, T> solve) =>
        Watched(time, StoreAdvice, (watch, limited) => solve([.. paths.Select(watch.Following)], limited));

    private T InTime<T>(DateTimeOffset time, Func<SolverPath, CancellationToken, T?> solve, Func<T, List<string>> check)
        where T : class =>
        Watched(time, Advice, (watch, limited) =>
            FirstProven(time, path => solve(watch.Following(path), limited), check)
        );

    private T Watched<T>(DateTimeOffset time, string advice, Func<SolveWatch, CancellationToken, T> solve)
    {
        using var watch = new SolveWatch(time, Clock, ReportProgress);
        using var deadline = new CancellationTokenSource(TimeLimit, Clock);
        using var limited = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            return solve(watch, limited.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new PricingException(
                $"{CentralTime.Label(time)} has no price, because its solve was stopped after "
                    + $"{TimeLimit.TotalMinutes} minutes, in {watch.Position}. {advice}"
            );
        }
    }

    private T FirstProven<T>(DateTimeOffset time, Func<SolverPath, T?> solve, Func<T, List<string>> check)
        where T : class
    {
        List<string> faults = [];
        foreach (var (position, path) in paths.Index())
        {
            var answer = solve(path);
            using var stage = new Stage("check");
            faults = answer is null ? ["the solver did not finish"] : check(answer);
            if (answer is not null && faults.Count == 0)
            {
                return answer;
            }

            if (position + 1 < paths.Count)
            {
                HandOvers.Add(
                    1,
                    new("to", paths[position + 1].Name),
                    new("cause", answer is null ? "unfinished" : "check")
                );
            }
        }

        throw new PricingException(
            $"{CentralTime.Label(time)} has no price, because no answer passed the optimality check: "
                + $"{string.Join("; ", faults.Take(3))}. {Advice}"
        );
    }
}
