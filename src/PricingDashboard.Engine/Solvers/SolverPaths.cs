namespace PricingDashboard.Engine.Optimization;

internal enum SolverPath
{
    ActiveSet,
    Glop,
}

internal static class SolverPaths
{
    public static IReadOnlyList<SolverPath> FastThenGeneral { get; } = [SolverPath.ActiveSet, SolverPath.Glop];

    public static ICurveSolver Open(this SolverPath path, CurveProgram program) =>
        path == SolverPath.Glop ? new GlopSolver(program) : new ActiveSetSolver(program);

    /// <summary>The first answer in which the check finds no fault.</summary>
    /// <exception cref="PricingException">No path gave one.</exception>
    public static T FirstProven<T>(
        this IReadOnlyList<SolverPath> paths,
        DateTimeOffset time,
        Func<SolverPath, T?> solve,
        Func<T, IReadOnlyList<string>> check
    )
        where T : class
    {
        IReadOnlyList<string> faults = [];
        foreach (var path in paths)
        {
            var answer = solve(path);
            using var stage = new Stage("check");
            faults = answer is null ? ["the solver did not finish"] : check(answer);
            if (answer is not null && faults.Count == 0)
            {
                return answer;
            }
        }

        throw new PricingException(
            $"{CentralTime.Label(time)} has no price, because no answer passed the optimality check: "
                + $"{string.Join("; ", faults.Take(3))}."
        );
    }
}
