using Google.OrTools.LinearSolver;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// A programme on one of OR-Tools' solvers, on one thread so that it repeats. Between solves, columns may change and
/// both lists may grow.
/// </summary>
internal sealed class LinearModel : IDisposable
{
    // What is switched off costs more time on a commitment than it saves.
    private const string ScipSettings = """
        constraints/components/maxprerounds = 0
        constraints/linear/presolpairwise = FALSE
        heuristics/completesol/maxunknownrate = 1
        propagating/symmetry/freq = -1
        propagating/symmetry/maxprerounds = 0
        presolving/domcol/maxrounds = 0
        presolving/dualsparsify/maxrounds = 0
        presolving/sparsify/maxrounds = 0
        presolving/maxrestarts = 0
        propagating/probing/maxprerounds = 0
        separating/maxroundsroot = 3
        separating/maxrounds = 0
        """;

    private const string GlopSettings =
        "use_dual_simplex:true use_preprocessing:false change_status_to_imprecise:false";

    private readonly bool isRelaxed;
    private readonly Solver solver;
    private readonly List<Variable> variables = [];
    private int rowCount;

    /// <param name="isRelaxed">
    /// GLOP, with binaries free between 0 and 1 and each solve starting from the last; else SCIP.
    /// </param>
    public LinearModel(bool isRelaxed)
    {
        this.isRelaxed = isRelaxed;
        solver = Solver.CreateSolver(isRelaxed ? "GLOP" : "SCIP");
        solver.SetSolverSpecificParametersAsString(isRelaxed ? GlopSettings : ScipSettings);
    }

    public void Load(IReadOnlyList<LinearColumn> columns, IReadOnlyList<LinearRow> rows)
    {
        var objective = solver.Objective();
        foreach (var (j, column) in columns.Index())
        {
            if (j == variables.Count)
            {
                variables.Add(
                    solver.MakeVar(column.Low, column.High, column.IsBinary && !isRelaxed, column.Label.ToString())
                );
            }

            variables[j].SetBounds(column.Low, column.High);
            objective.SetCoefficient(variables[j], column.Cost);
        }

        for (; rowCount < rows.Count; rowCount++)
        {
            using var row = solver.MakeConstraint(
                rows[rowCount].Low,
                rows[rowCount].High,
                rows[rowCount].Label.ToString()
            );
            Array.ForEach(rows[rowCount].Terms, term => row.SetCoefficient(variables[term.Column], term.Coefficient));
        }
    }

    public void StartFrom(double[] values) => solver.SetHint([.. variables], values);

    /// <summary>Null where no answer was found in time.</summary>
    public MixedSolution? Solve(double gap, TimeSpan limit, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (limit.TotalMilliseconds < 1)
        {
            return null;
        }

        using var settings = new MPSolverParameters();
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        solver.SetTimeLimit((long)Math.Ceiling(limit.TotalMilliseconds));

        var status = Interruptible.Run(solver, () => solver.Solve(settings), cancellation);
        var isFinished = status == Solver.ResultStatus.OPTIMAL;
        var objective = solver.Objective();
        return isFinished || (status == Solver.ResultStatus.FEASIBLE && !isRelaxed)
            ? new(
                [.. variables.Select(variable => variable.SolutionValue())],
                objective.Value(),
                isRelaxed ? objective.Value() : objective.BestBound(),
                isFinished
            )
            : null;
    }

    public void Dispose() => solver.Dispose();
}
