using Google.OrTools.LinearSolver;

namespace PricingDashboard.Engine.Solvers;

/// <summary>Lets a solve inside OR-Tools be cancelled.</summary>
internal static class Interruptible
{
    public static Solver.ResultStatus Run(
        Solver solver,
        Func<Solver.ResultStatus> solve,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();

        // A solver forgets an interruption that comes before its search begins, so it is repeated.
        var solving = Task.Factory.StartNew(
            solve,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (!solving.Wait(250, CancellationToken.None))
        {
            if (cancellation.IsCancellationRequested)
            {
                solver.InterruptSolve();
            }
        }

        cancellation.ThrowIfCancellationRequested();
        return solving.Result;
    }
}
