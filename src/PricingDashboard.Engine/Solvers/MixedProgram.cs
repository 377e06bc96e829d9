namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// A mixed-integer programme whose relaxation is nearly whole, as a commitment's is. It may grow between solves.
/// </summary>
internal sealed class MixedProgram : IDisposable
{
    private const double Dust = 1e-9;
    private const double Noise = 1e-6;

    private readonly LinearModel relaxation = new(isRelaxed: true);
    private readonly List<LinearColumn> columns = [];
    private readonly List<LinearRow> rows = [];
    private readonly HashSet<int> penalties = [];

    public int Add(double low, double high, double cost = 0) => Add(new(low, high, cost));

    public int AddBinary(double low = 0, double high = 1) => Add(new(low, high, 0, IsBinary: true));

    public int AddPenalty(double price)
    {
        penalties.Add(columns.Count);
        return Add(0, double.PositiveInfinity, price);
    }

    public void AddCost(int column, double cost) =>
        columns[column] = columns[column] with { Cost = columns[column].Cost + cost };

    public void AtMost(double bound, IEnumerable<(int Column, double Coefficient)> terms) =>
        AddRow(double.NegativeInfinity, bound, terms);

    public void Equal(double bound, IEnumerable<(int Column, double Coefficient)> terms) => AddRow(bound, bound, terms);

    /// <summary>The values with binaries free between 0 and 1. Null where there was no time.</summary>
    public double[]? Relax(TimeSpan limit, CancellationToken cancellation) =>
        Relax(columns, limit, cancellation)?.Values;

    /// <summary>
    /// Penalties dwarf every offer, so a gap on the sum says nothing about the offers. Where any is paid, the programme
    /// is solved again with those MW forgiven and no more allowed. Null where no answer was found in time.
    /// </summary>
    public MixedSolution? Solve(double gap, Func<TimeSpan> timeLeft, CancellationToken cancellation)
    {
        var first = Search(columns, gap, timeLeft, cancellation);
        var penalty = first is null
            ? 0
            : penalties.Where(j => first.Values[j] > Noise).Sum(j => columns[j].Cost * first.Values[j]);
        if (first is null || penalty == 0)
        {
            return first;
        }

        // An answer that is close enough even against the offers alone needs no second search.
        first = first with { Penalty = penalty, Cost = first.Cost - penalty, Bound = first.Bound - penalty };
        var forgiven = columns.Select(
            (column, j) => penalties.Contains(j) ? new(0, Math.Max(0, first.Values[j]) + Noise, 0) : column
        );
        return
            !first.IsWithin(gap)
            && Search([.. forgiven], gap, timeLeft, cancellation) is { } second
            && second.Cost <= first.Cost + (gap * Math.Abs(first.Cost))
            ? second with
            {
                Penalty = penalty,
                IsFinished = first.IsFinished && second.IsFinished,
            }
            : first with
            {
                IsFinished = first.IsFinished && (first.IsWithin(gap) || timeLeft().TotalMilliseconds >= 1),
            };
    }

    public void Dispose() => relaxation.Dispose();

    /// <summary>
    /// The relaxation gives a bound and settles most binaries, so SCIP first searches only the others. That is usually
    /// close enough.
    /// </summary>
    private MixedSolution? Search(
        List<LinearColumn> priced,
        double gap,
        Func<TimeSpan> timeLeft,
        CancellationToken cancellation
    )
    {
        if (Relax(priced, timeLeft(), cancellation) is not { } relaxed)
        {
            return Branch(priced, gap, null);
        }

        var settled = priced.Select(
            (column, j) =>
                column.IsBinary
                && Math.Round(relaxed.Values[j]) is var whole
                && Math.Abs(relaxed.Values[j] - whole) < Noise
                    ? column with
                    {
                        Low = whole,
                        High = whole,
                    }
                    : column
        );
        var near = Branch([.. settled], gap / 2, null) is { } found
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

        return Branch(priced, gap, near) is { } full && (full.IsFinished || !(near?.Cost < full.Cost))
            ? full with
            {
                Bound = Math.Max(full.Bound, relaxed.Bound),
            }
            : near;

        MixedSolution? Branch(List<LinearColumn> bounded, double within, MixedSolution? start)
        {
            using var stage = new Stage("commit");
            using var model = new LinearModel(isRelaxed: false);
            model.Load(bounded, rows);
            if (start is not null)
            {
                model.StartFrom(start.Values);
            }

            return model.Solve(within, timeLeft(), cancellation);
        }
    }

    private MixedSolution? Relax(List<LinearColumn> priced, TimeSpan limit, CancellationToken cancellation)
    {
        using var stage = new Stage("commit");
        relaxation.Load(priced, rows);
        return relaxation.Solve(0, limit, cancellation);
    }

    private int Add(LinearColumn column)
    {
        columns.Add(column);
        return columns.Count - 1;
    }

    private void AddRow(double low, double high, IEnumerable<(int Column, double Coefficient)> terms) =>
        rows.Add(
            new(
                low,
                high,
                [
                    .. terms
                        .AggregateBy(term => term.Column, 0.0, (sum, term) => sum + term.Coefficient)
                        .Where(sum => Math.Abs(sum.Value) > Dust)
                        .Select(sum => (sum.Key, sum.Value)),
                ]
            )
        );
}

/// <summary>Cost and its lower bound leave the penalty out. A finished search reached its gap.</summary>
internal sealed record MixedSolution(double[] Values, double Cost, double Bound, bool IsFinished, double Penalty = 0)
{
    public bool IsWithin(double gap) => Cost - Bound <= (gap * Math.Abs(Cost)) + 1e-6;
}
