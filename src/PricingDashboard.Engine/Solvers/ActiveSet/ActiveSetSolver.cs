using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The fast path: an exact dual active-set method. Prices move, columns follow their curves, and each step solves the
/// optimality equations of the marginal columns and binding rows. A step costs about the square of the binding rows.
/// See docs/solver.md.
/// </summary>
internal sealed class ActiveSetSolver : ICurveSolver
{
    public const double ToleranceMw = 1e-7;

    /// <summary>Full steps in a row after which what is left of the mismatch is rounding.</summary>
    private const int MaxRefinements = 4;

    private readonly CurveProgram program;
    private readonly bool perturb;
    private readonly ColumnPositions columns;
    private readonly Basis basis;
    private readonly NewtonStep step;
    private readonly ViolatedRows violated;
    private double[] duals = [];
    private double[] priceChanges = [];

    public ActiveSetSolver(CurveProgram program, bool perturb = true)
    {
        this.program = program;
        this.perturb = perturb;
        columns = new(program);
        basis = new(program);
        step = new(program, basis, columns);
        violated = new(program, basis);
    }

    private enum Progress
    {
        Refined,
        Changed,
        Stuck,
    }

    public Solution? Solve(CancellationToken cancellation)
    {
        Extend();
        if (perturb && !Ascend(perturbed: true, cancellation))
        {
            return null;
        }

        var perturbed = columns.ValuesWithinLimits();
        var marginals = Ascend(perturbed: false, cancellation)
            ? Enumerable.Range(0, basis.Count).Select(basis.ColumnAt)
            : null;
        return marginals is null
            ? null
            : new(columns.ValuesWithinLimits(), [.. duals], marginals.Count(j => j >= 0))
            {
                PerturbedValues = perturbed,
            };
    }

    public void Dispose() { }

    private void Extend()
    {
        var known = duals.Length;
        Array.Resize(ref duals, program.Rows.Count);
        Array.Resize(ref priceChanges, program.Columns.Count);
        basis.Extend();
        violated.Extend();
        for (var row = known; row < duals.Length; row++)
        {
            if (program.Rows[row].IsEquality)
            {
                basis.AddRow(row);
            }
        }

        columns.Extend();
    }

    private bool Ascend(bool perturbed, CancellationToken cancellation)
    {
        var refinements = 0;
        step.Mismatch.Forget();
        for (var budget = 500 + (40 * program.Rows.Count); budget > 0 && basis.RefactorizeIfDue(); budget--)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.Respond();
            if (step.Balance(perturbed) <= ToleranceMw || refinements == MaxRefinements)
            {
                refinements = 0;
                var row = violated.Steepest(columns.Values, perturbed);
                if (SteeperBasic(row?.Steepness ?? 0) is int position)
                {
                    columns.Release(basis.ColumnAt(position));
                    if (!basis.Release(position))
                    {
                        return false;
                    }
                }
                else if (row is { Row: var index })
                {
                    violated.Bind(index);
                }
                else if (step.Mismatch.IsFresh)
                {
                    return true;
                }
                else
                {
                    step.Mismatch.Forget();
                    continue;
                }

                step.Balance(perturbed);
            }

            var progress = step.Compute() ? Move() : Progress.Stuck;
            if (progress == Progress.Stuck)
            {
                return false;
            }

            refinements = progress == Progress.Refined ? refinements + 1 : 0;
            if (refinements > 0)
            {
                step.Mismatch.Forget();
            }
        }

        return false;
    }

    /// <summary>
    /// Goes as far along the step as pays, or until a column becomes basic or a shadow price reaches zero.
    /// </summary>
    private Progress Move()
    {
        var direction = step.Direction;
        var rows = basis.Rows;
        var limit = double.PositiveInfinity;
        var leaving = -1;
        var negligible = 1e-10 * Math.Abs(TensorPrimitives.MaxMagnitude(direction));
        step.FindPriceChanges(priceChanges);
        for (var k = 0; k < rows.Count; k++)
        {
            var row = program.Rows[rows[k]];
            if (!row.IsEquality && direction[k] > negligible && -duals[rows[k]] / direction[k] < limit)
            {
                limit = Math.Max(0, -duals[rows[k]] / direction[k]);
                leaving = k;
            }
        }

        // A basic column's price should not move, so its change shows how much of the others' is rounding.
        for (var position = 0; position < rows.Count; position++)
        {
            var column = basis.ColumnAt(position);
            if (column >= 0)
            {
                negligible = Math.Max(negligible, 100 * Math.Abs(priceChanges[column]));
                priceChanges[column] = 0;
            }
        }

        var (length, crossed, basic) = columns.Advance(priceChanges, negligible, step.Gain, limit);
        if (!double.IsFinite(length))
        {
            return Progress.Stuck;
        }

        for (var k = 0; k < rows.Count; k++)
        {
            var moved = duals[rows[k]] + (length * direction[k]);
            duals[rows[k]] = program.Rows[rows[k]].IsEquality ? moved : Math.Min(0, moved);
        }

        if (basic >= 0)
        {
            return basis.Enter(basic) ? Progress.Changed : Progress.Stuck;
        }

        if (length < limit)
        {
            return crossed ? Progress.Changed : Progress.Refined;
        }

        duals[rows[leaving]] = 0;
        return basis.RemoveRow(leaving) ? Progress.Changed : Progress.Stuck;
    }

    /// <summary>
    /// The position of the column that is furthest off its flat piece for each unit that its release would move the
    /// duals, if any is steeper than this.
    /// </summary>
    private int? SteeperBasic(double most)
    {
        int? worst = null;
        for (var position = 0; position < basis.Count; position++)
        {
            var column = basis.ColumnAt(position);
            var excess = column >= 0 ? columns.Excess(column) : 0;
            var steepness =
                excess > ToleranceMw ? excess / TensorPrimitives.Norm<double>(basis.InverseRow(position)) : 0;
            if (steepness > most)
            {
                worst = position;
                most = steepness;
            }
        }

        return worst;
    }
}
