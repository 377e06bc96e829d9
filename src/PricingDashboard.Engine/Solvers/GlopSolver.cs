using Google.OrTools.LinearSolver;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The general path, on OR-Tools' GLOP. Each slope is a staircase whose fine steps are re-centred on the last answer
/// and narrowed threefold each round, until no step hides a price difference.
/// </summary>
internal sealed class GlopSolver : ICurveSolver
{
    private const int FineSteps = 7;
    private const int MaxRounds = 80;
    private const double PriceResolution = 2e-6;
    private const double MwResolution = 2e-6;
    private const double DropTolerance = 1e-11;

    private readonly CurveProgram program;
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private readonly List<Staircase> slopes = [];

    public GlopSolver(CurveProgram program)
    {
        this.program = program;
        objective = solver.Objective();
        solver.SetSolverSpecificParametersAsString(
            "use_dual_simplex:true use_preprocessing:false change_status_to_imprecise:false"
        );
    }

    public Solution? Solve(CancellationToken cancellation)
    {
        program.Columns.Skip(columns.Count).ToList().ForEach(AddColumn);
        while (rows.Count < program.Rows.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            AddRow(program.Rows[rows.Count]);
        }

        slopes.ForEach(slope => slope.Reopen());
        if (!Narrow(row => row.PerturbedBound, cancellation) || !Narrow(row => row.Bound, cancellation))
        {
            return null;
        }

        var values = columns.Select(
            (column, j) =>
                Math.Clamp(
                    column.SolutionValue(),
                    program.Columns[j].Vertices[0].Mw,
                    program.Columns[j].Vertices[^1].Mw
                )
        );
        return new(
            [.. values],
            [.. rows.Select((row, i) => program.Rows[i].IsEquality ? row.DualValue() : Math.Min(0, row.DualValue()))],
            0
        );
    }

    public void Dispose() => solver.Dispose();

    private bool Narrow(Func<Row, double> boundOf, CancellationToken cancellation)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var bound = boundOf(program.Rows[i]);
            rows[i].SetBounds(program.Rows[i].IsEquality ? bound : double.NegativeInfinity, bound);
        }

        for (var round = 0; round < MaxRounds; round++)
        {
            if (Interruptible.Run(solver, solver.Solve, cancellation) != Solver.ResultStatus.OPTIMAL)
            {
                return false;
            }

            // Every answer is read before any step changes, since a change voids the solution.
            var unsettled = slopes
                .Select(slope => (Slope: slope, Fill: slope.Fill()))
                .Where(s => !s.Slope.IsSettled(s.Fill))
                .ToList();
            if (unsettled.Count == 0)
            {
                return true;
            }

            unsettled.ForEach(s => s.Slope.Recentre(s.Fill));
        }

        return false;
    }

    private void AddColumn(Column column)
    {
        var vertices = column.Vertices;
        if (vertices.Length == 1 || (vertices.Length == 2 && vertices[0].Price == vertices[1].Price))
        {
            columns.Add(Step(vertices[0].Mw, vertices[^1].Mw, vertices[0].Price));
            return;
        }

        columns.Add(Step(vertices[0].Mw, vertices[^1].Mw, 0));
        var sum = solver.MakeConstraint(vertices[0].Mw, vertices[0].Mw);
        sum.SetCoefficient(columns[^1], 1);
        foreach (var (from, to) in column.Pieces())
        {
            var steps = Enumerable
                .Range(0, to.Price == from.Price ? 1 : FineSteps + 2)
                .Select(_ => Step(0, to.Mw - from.Mw, from.Price))
                .ToArray();
            Array.ForEach(steps, step => sum.SetCoefficient(step, -1));
            if (steps.Length > 1)
            {
                slopes.Add(new(objective, steps, from, to));
            }
        }
    }

    private Variable Step(double low, double high, double price)
    {
        var step = solver.MakeNumVar(low, high - low >= Column.Unlimited / 2 ? double.PositiveInfinity : high, "");
        objective.SetCoefficient(step, price);
        return step;
    }

    private void AddRow(Row row)
    {
        rows.Add(solver.MakeConstraint());
        foreach (var column in Enumerable.Range(0, row.Dense.Length).Concat(row.Terms.Select(term => term.Column)))
        {
            // Coefficients that are only rounding would wreck GLOP's scaling.
            if (Math.Abs(row[column]) > DropTolerance)
            {
                rows[^1].SetCoefficient(columns[column], row[column]);
            }
        }
    }

    /// <summary>
    /// One slope as a coarse step, a window of fine steps, and another coarse step, each at its mean price.
    /// </summary>
    private sealed class Staircase(Objective objective, Variable[] steps, OfferPoint from, OfferPoint to)
    {
        private readonly double width = to.Mw - from.Mw;
        private readonly double slope = (to.Price - from.Price) / (to.Mw - from.Mw);
        private double low;
        private double high;

        public double Fill() => steps.Sum(step => step.SolutionValue());

        public void Reopen() => SetWindow(0, width);

        public bool IsSettled(double fill)
        {
            var step = (high - low) / FineSteps;
            return IsInside(fill) && (step < MwResolution || (step * slope < PriceResolution && step < 1e-3));
        }

        /// <summary>An answer at the window's edge wants to go further, so that window widens instead.</summary>
        public void Recentre(double fill)
        {
            var span = Math.Min(width, IsInside(fill) ? (high - low) / 3 : (high - low) * 3);
            var start = Math.Clamp(fill - (span / 2), 0, width - span);
            SetWindow(start, start == width - span ? width : start + span);
        }

        private bool IsInside(double fill)
        {
            var margin = (high - low) / (10 * FineSteps);
            return (low == 0 || fill > low + margin) && (high == width || fill < high - margin);
        }

        private void SetWindow(double start, double end)
        {
            low = start;
            high = end;
            var left = 0.0;
            for (var k = 0; k < steps.Length; k++)
            {
                var right = k > FineSteps ? width : low + ((high - low) * k / FineSteps);
                steps[k].SetUb(Math.Max(0, right - left));
                objective.SetCoefficient(steps[k], from.Price + (slope * (left + right) / 2));
                left = right;
            }
        }
    }
}
