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

    private static readonly Counter<long> HandOvers = new Meter(Stage.MeterName).CreateCounter<long>(
        HandOversName,
        description: "Solves that one solver handed to the next, because it did not finish or failed the check."
    );

    public CancellationToken Cancellation => cancellation;

    /// <exception cref="PricingException">No answer passed.</exception>
    public ScedAnswer Solve(ScedStep step) =>
        FirstProven(
            step.Time,
            path => ScedClearing.Clear(step, path, cancellation),
            answer => OptimalityCheck.Faults(step, answer)
        );

    /// <param name="hour">With its commitment fixed.</param>
    /// <exception cref="PricingException">No answer passed.</exception>
    public HourAnswer Solve(MarketHour hour) =>
        FirstProven(
            hour.Step.Time,
            path => HourClearing.Clear(hour, path, cancellation),
            answer => DayAheadCheck.Faults(hour, answer)
        );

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
                + $"{string.Join("; ", faults.Take(3))}."
        );
    }
}
