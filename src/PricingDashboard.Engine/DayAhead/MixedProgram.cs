using Google.OrTools.LinearSolver;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>A mixed-integer programme on OR-Tools' SCIP, on one thread so that it repeats. It may grow between solves.</summary>
internal sealed class MixedProgram : IDisposable
{
    private const double Dust = 1e-9;

    private const string Settings = """
        heuristics/completesol/maxunknownrate = 1
        presolving/maxrestarts = 0
        propagating/probing/maxprerounds = 0
        separating/maxroundsroot = 5
        separating/maxrounds = 1
        """;

    private readonly Solver solver = Solver.CreateSolver("SCIP");
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<int> binaries = [];
    private readonly List<(int Column, double Price)> penalties = [];

    public MixedProgram()
    {
        objective = solver.Objective();
        solver.SetSolverSpecificParametersAsString(Settings);
    }

    public int Add(double low, double high, double cost = 0)
    {
        columns.Add(solver.MakeNumVar(low, high, ""));
        AddCost(columns.Count - 1, cost);
        return columns.Count - 1;
    }

    public int AddBinary(double low = 0, double high = 1)
    {
        binaries.Add(Add(low, high));
        columns[^1].SetInteger(true);
        return binaries[^1];
    }

    public int AddPenalty(double price)
    {
        penalties.Add((Add(0, double.PositiveInfinity, price), price));
        return penalties[^1].Column;
    }

    public void AddCost(int column, double cost) => objective.SetCoefficient(columns[column], objective.GetCoefficient(columns[column]) + cost);

    public void AtMost(double bound, IEnumerable<(int Column, double Coefficient)> terms) => AddRow(double.NegativeInfinity, bound, terms);

    public void Equal(double bound, IEnumerable<(int Column, double Coefficient)> terms) => AddRow(bound, bound, terms);

    /// <summary>
    /// Penalties dwarf every offer, so a gap on the sum says nothing about the offers. Where any is paid, the programme is solved again
    /// with those MW forgiven and no more allowed. Null where no answer was found in time.
    /// </summary>
    public MixedSolution? Solve(double gap, Func<TimeSpan> timeLeft, CancellationToken cancellation)
    {
        var first = SolveOnce(gap, timeLeft(), cancellation);
        var penalty = first is null ? 0 : penalties.Where(entry => first.Values[entry.Column] > 1e-6).Sum(entry => entry.Price * first.Values[entry.Column]);
        if (first is null || penalty == 0)
        {
            return first;
        }

        penalties.ForEach(entry => Reprice(entry.Column, Math.Max(0, first.Values[entry.Column]) + 1e-6, 0));
        var second = SolveOnce(gap, timeLeft(), cancellation);
        penalties.ForEach(entry => Reprice(entry.Column, double.PositiveInfinity, entry.Price));
        return second is null
            ? first with { Penalty = penalty, Cost = first.Cost - penalty, Bound = first.Bound - penalty, IsFinished = first.IsFinished && timeLeft() > TimeSpan.Zero }
            : second with { Penalty = penalty, IsFinished = first.IsFinished && second.IsFinished };
    }

    public void Dispose() => solver.Dispose();

    private void Reprice(int column, double most, double price)
    {
        columns[column].SetUb(most);
        objective.SetCoefficient(columns[column], price);
    }

    private MixedSolution? SolveOnce(double gap, TimeSpan limit, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (limit.TotalMilliseconds < 1)
        {
            return null;
        }

        using var stage = new Stage("commit");
        using var settings = new MPSolverParameters();
        settings.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        settings.SetIntegerParam(MPSolverParameters.IntegerParam.INCREMENTALITY, (int)MPSolverParameters.IncrementalityValues.INCREMENTALITY_OFF);
        solver.SetTimeLimit((long)limit.TotalMilliseconds);
        var status = SolveUntilCancelled(settings, cancellation);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return null;
        }

        double[] values = [.. columns.Select(column => column.SolutionValue())];
        var solution = new MixedSolution(values, objective.Value(), objective.BestBound(), status == Solver.ResultStatus.OPTIMAL);
        solver.SetHint([.. binaries.Select(column => columns[column])], [.. binaries.Select(column => Math.Round(values[column]))]);
        return solution;
    }

    private Solver.ResultStatus SolveUntilCancelled(MPSolverParameters settings, CancellationToken cancellation)
    {
        // SCIP forgets an interruption that comes before its search begins, so it is repeated.
        var solving = Task.Factory.StartNew(() => solver.Solve(settings), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!solving.Wait(250, CancellationToken.None))
        {
            _ = cancellation.IsCancellationRequested && solver.InterruptSolve();
        }

        cancellation.ThrowIfCancellationRequested();
        return solving.Result;
    }

    private void AddRow(double low, double high, IEnumerable<(int Column, double Coefficient)> terms)
    {
        var row = solver.MakeConstraint(low, high);
        foreach (var same in terms.GroupBy(term => term.Column, term => term.Coefficient))
        {
            if (same.Sum() is var coefficient && Math.Abs(coefficient) > Dust)
            {
                row.SetCoefficient(columns[same.Key], coefficient);
            }
        }
    }
}

/// <summary>Cost and its lower bound leave the penalties out. A finished solve reached its gap.</summary>
internal sealed record MixedSolution(double[] Values, double Cost, double Bound, bool IsFinished, double Penalty = 0);
