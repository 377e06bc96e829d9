namespace PricingDashboard.Engine.Solvers;

/// <summary>One method of solving a curve programme.</summary>
internal sealed record SolverPath(string Name, Func<CurveProgram, ICurveSolver> Open)
{
    public static SolverPath ActiveSet { get; } = new("active-set", program => new ActiveSetSolver(program));
    public static SolverPath Glop { get; } = new("glop", program => new GlopSolver(program));
    public static IReadOnlyList<SolverPath> FastThenGeneral { get; } = [ActiveSet, Glop];
}
