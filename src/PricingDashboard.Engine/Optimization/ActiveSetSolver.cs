using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Optimization;

/// <summary>
/// The fast path: an exact dual active-set method. Prices move, columns follow their curves, and each step solves the
/// optimality equations of the marginal columns and binding rows. It suits programmes with few binding rows.
/// </summary>
internal sealed class ActiveSetSolver(CurveProgram program, bool nudge = true) : ICurveSolver
{
    private const double ToleranceMw = 1e-7;

    /// <summary>Full steps in a row after which what is left of the mismatch is rounding.</summary>
    private const int MostRefinements = 4;

    private readonly ColumnPositions columns = new(program);
    private readonly NewtonStep step = new();
    private readonly List<int> active = [];
    private double[] duals = [];
    private bool[] isActive = [];
    private double[] priceChanges = [];
    private bool nudged;

    public Solution? Solve(CancellationToken cancellation)
    {
        TakeInGrowth();
        nudged = nudge;
        if (nudged && !Ascend(cancellation))
        {
            return null;
        }

        nudged = false;
        return Ascend(cancellation) ? new(columns.ValuesWithinLimits(), [.. duals], columns.Pinned.Count) : null;
    }

    public void Dispose() => step.Dispose();

    private void TakeInGrowth()
    {
        var known = duals.Length;
        Array.Resize(ref duals, program.Rows.Count);
        Array.Resize(ref isActive, program.Rows.Count);
        Array.Resize(ref priceChanges, program.Columns.Count);
        for (var row = known; row < duals.Length; row++)
        {
            if (program.Rows[row].IsEquality)
            {
                Activate(row);
            }
        }

        columns.TakeInGrowth();
    }

    private bool Ascend(CancellationToken cancellation)
    {
        var refinements = 0;
        for (var budget = 500 + (40 * program.Rows.Count); budget > 0; budget--)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.Respond();
            if (!step.Compute(program, active, columns, nudged))
            {
                return false;
            }

            if (step.LargestMismatch > ToleranceMw && step.Gain > 0 && columns.Pinned.Count < active.Count && refinements < MostRefinements)
            {
                var outcome = Move();
                if (outcome is null)
                {
                    return false;
                }

                refinements = outcome.Value ? 0 : refinements + 1;
                continue;
            }

            refinements = 0;
            columns.SetPinnedFill(step.PinnedFill);
            if (!columns.ReleaseWorstPinned(ToleranceMw) && !ActivateMostViolated())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes as far along the step as pays. True if the marginal columns or binding rows changed; null if nothing stops it.</summary>
    private bool? Move()
    {
        var direction = step.Direction;
        var (limit, leaving) = (double.PositiveInfinity, -1);
        var size = Math.Abs(TensorPrimitives.MaxMagnitude(direction));
        Array.Clear(priceChanges);
        for (var k = 0; k < active.Count; k++)
        {
            var row = program.Rows[active[k]];
            row.AddTo(priceChanges, direction[k]);
            if (!row.IsEquality && direction[k] > 1e-11 * size && -duals[active[k]] / direction[k] < limit)
            {
                (limit, leaving) = (Math.Max(0, -duals[active[k]] / direction[k]), k);
            }
        }

        // A pinned column's price should not move, so its change shows how much of the others' is rounding.
        var negligible = 1e-10 * size;
        columns.Pinned.ForEach(column => negligible = Math.Max(negligible, 100 * Math.Abs(priceChanges[column])));
        var (length, crossed) = columns.Advance(priceChanges, negligible, step.Gain, limit, out var pinned);
        if (!double.IsFinite(length))
        {
            return null;
        }

        for (var k = 0; k < active.Count; k++)
        {
            var moved = duals[active[k]] + (length * direction[k]);
            duals[active[k]] = program.Rows[active[k]].IsEquality ? moved : Math.Min(0, moved);
        }

        if (pinned || length < limit)
        {
            return crossed;
        }

        (duals[active[leaving]], isActive[active[leaving]]) = (0, false);
        active.RemoveAt(leaving);
        return true;
    }

    private bool ActivateMostViolated()
    {
        var (worst, most) = (-1, ToleranceMw);
        for (var i = 0; i < duals.Length; i++)
        {
            var row = program.Rows[i];
            if (!isActive[i] && row.Activity(columns.Values) - (nudged ? row.NudgedBound : row.Bound) is var excess && excess > most)
            {
                (worst, most) = (i, excess);
            }
        }

        if (worst >= 0)
        {
            Activate(worst);
        }

        return worst >= 0;
    }

    private void Activate(int row)
    {
        active.Add(row);
        isActive[row] = true;
    }
}
