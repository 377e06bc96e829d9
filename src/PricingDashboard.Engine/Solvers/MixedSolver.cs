using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Solves a mixed programme whose relaxation is nearly whole, as a commitment's is, again as it grows.
/// </summary>
internal sealed class MixedSolver(MixedProgram program) : IDisposable
{
    private const double IntegralityTolerance = 1e-6;

    private readonly LinearModel relaxation = new(isRelaxed: true);

    /// <summary>The values with binaries free between 0 and 1. Null where there was no time.</summary>
    public double[]? Relax(TimeSpan limit, CancellationToken cancellation) =>
        Relax(program.Columns, limit, cancellation)?.Values;

    /// <summary>
    /// Penalties dwarf every offer, so a gap on the sum says nothing about the offers. Where any is paid, the programme
    /// is solved again with those amounts forgiven and no more allowed. Null where no answer was found in time.
    /// </summary>
    public MixedSolution? Solve(double gap, Func<TimeSpan> timeLeft, CancellationToken cancellation)
    {
        if (Search(program.Columns, gap, timeLeft, cancellation) is not { } first)
        {
            return null;
        }

        var penalty = PenaltyOf(first.Values);
        if (penalty == 0)
        {
            return first;
        }

        // An answer that is close enough even against the offers alone needs no second search.
        first = first with { Penalty = penalty, Cost = first.Cost - penalty, Bound = first.Bound - penalty };
        if (first.IsWithin(gap))
        {
            return first;
        }

        var second = Search(Forgiving(first.Values), gap, timeLeft, cancellation);
        return second?.Cost <= first.Cost + (gap * Math.Abs(first.Cost))
            ? second with
            {
                Penalty = penalty,
                IsFinished = first.IsFinished && second.IsFinished,
            }
            : first with
            {
                IsFinished = first.IsFinished && timeLeft().TotalMilliseconds >= 1,
            };
    }

    public void Dispose() => relaxation.Dispose();

    private static LinearColumn FixedIfWhole(LinearColumn column, double value)
    {
        var whole = Math.Round(value);
        return column.IsBinary && Math.Abs(value - whole) < IntegralityTolerance
            ? column with
            {
                Low = whole,
                High = whole,
            }
            : column;
    }

    private double PenaltyOf(double[] values) =>
        program
            .Columns.Zip(values, (column, value) =>
                column.IsPenalty && value > Tolerances.Primal ? column.Cost * value : 0
            )
            .Sum();

    private List<LinearColumn> Forgiving(double[] values) =>
        [
            .. program.Columns.Zip(values, (column, value) =>
                column.IsPenalty ? column with { High = Math.Max(0, value) + Tolerances.Primal, Cost = 0 } : column
            ),
        ];

    /// <summary>
    /// The relaxation gives a bound and settles most binaries, so SCIP first searches only the others. That is usually
    /// close enough.
    /// </summary>
    private MixedSolution? Search(
        List<LinearColumn> columns,
        double gap,
        Func<TimeSpan> timeLeft,
        CancellationToken cancellation
    )
    {
        if (Relax(columns, timeLeft(), cancellation) is not { } relaxed)
        {
            return Branch(columns, gap, null);
        }

        var near = Branch([.. columns.Zip(relaxed.Values, FixedIfWhole)], gap / 2, null) is { } found
            ? found with
            {
                Bound = relaxed.Bound,
                IsFinished = false,
            }
            : null;
        if (near?.IsWithin(gap) == true)
        {
            return near with { IsFinished = true };
        }

        return Branch(columns, gap, near) is { } full && (full.IsFinished || !(near?.Cost < full.Cost))
            ? full with
            {
                Bound = Math.Max(full.Bound, relaxed.Bound),
            }
            : near;

        MixedSolution? Branch(List<LinearColumn> bounded, double within, MixedSolution? start)
        {
            using var stage = new Stage("commit");
            using var model = new LinearModel(isRelaxed: false);
            model.Load(bounded, program.Rows);
            if (start is not null)
            {
                model.StartFrom(start.Values);
            }

            return model.Solve(within, timeLeft(), cancellation);
        }
    }

    private MixedSolution? Relax(List<LinearColumn> columns, TimeSpan limit, CancellationToken cancellation)
    {
        using var stage = new Stage("commit");
        relaxation.Load(columns, program.Rows);
        return relaxation.Solve(0, limit, cancellation);
    }
}

/// <summary>Cost and its lower bound leave the penalty out. A finished search reached its gap.</summary>
internal sealed record MixedSolution(double[] Values, double Cost, double Bound, bool IsFinished, double Penalty = 0)
{
    public bool IsWithin(double gap) => Cost - Bound <= (gap * Math.Abs(Cost)) + 1e-6;
}
