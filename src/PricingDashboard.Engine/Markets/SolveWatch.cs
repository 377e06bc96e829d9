using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Markets;

/// <summary>Follows a solve through its rounds of contingency analysis, and says how far a long one has come.</summary>
internal sealed class SolveWatch(DateTimeOffset time, TimeProvider clock, Action<string?>? report) : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);

    private readonly long start = clock.GetTimestamp();
    private int rounds;
    private int rows;
    private bool hasReported;

    public string Position => $"round {rounds} of contingency analysis, with {rows:N0} rows in the model";

    public SolverPath Following(SolverPath path) =>
        path with
        {
            Open = program => new FollowedSolver(this, program, path.Open(program)),
        };

    public void Dispose()
    {
        if (hasReported)
        {
            report?.Invoke(null);
        }
    }

    private void BeginRound(CurveProgram program)
    {
        rounds++;
        rows = program.Rows.Count;
        if (clock.GetElapsedTime(start) >= Quiet)
        {
            hasReported = true;
            report?.Invoke($"{CentralTime.Label(time)}: {Position}");
        }
    }

    private sealed class FollowedSolver(SolveWatch watch, CurveProgram program, ICurveSolver solver) : ICurveSolver
    {
        public Solution? Solve(CancellationToken cancellation)
        {
            watch.BeginRound(program);
            return solver.Solve(cancellation);
        }

        public void Dispose() => solver.Dispose();
    }
}
