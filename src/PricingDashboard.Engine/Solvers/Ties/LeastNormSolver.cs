namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Minimises Σ (value − centre)² / weight on a face, by the proximal method of multipliers with semismooth Newton
/// steps. Unlike the active-set method it changes many rows in one step, which thousands of tied awards call for. See
/// docs/solver.md.
/// </summary>
internal sealed class LeastNormSolver
{
    private const int MaxRounds = 30;
    private const int MaxStepsPerRound = 40;
    private const double FirstPenalty = 10;
    private const double MaxPenalty = 1e9;
    private const double Tolerance = 1e-9;

    private readonly Unknown[] unknowns;
    private readonly Constraint[] rows;
    private readonly NewtonSystem system;

    /// <summary>By unknown: what it would be without its bounds.</summary>
    private readonly double[] targets;

    private readonly double[] values;
    private readonly double[] changes;
    private double penalty = FirstPenalty;

    public LeastNormSolver(Unknown[] unknowns, FaceRow[] faceRows, double[] centre)
    {
        this.unknowns = unknowns;
        rows = Array.ConvertAll(faceRows, row => new Constraint(row, unknowns));
        system = new(unknowns.Length, faceRows);
        targets = [.. centre];
        values = new double[unknowns.Length];
        changes = new double[unknowns.Length];
    }

    /// <summary>Null where it does not converge.</summary>
    public double[]? Solve(CancellationToken cancellation)
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var accuracy = Math.Max(1e-3, 1e11 / Math.Pow(penalty, 2));
            for (var step = 0; Evaluate() > accuracy && step < MaxStepsPerRound; step++)
            {
                FindDirection();
                Move(StepLength());
            }

            var hasConverged = Evaluate() <= accuracy;

            if (Array.TrueForAll(rows, row => row.IsOptimal))
            {
                return values;
            }

            Array.ForEach(rows, row => row.Recentre(penalty));
            penalty = hasConverged ? Math.Min(MaxPenalty, 10 * penalty) : penalty;
        }

        return null;
    }

    /// <summary>Sets the values and the rows' gradients, and returns the largest gradient, in tolerances.</summary>
    private double Evaluate()
    {
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = Math.Clamp(targets[k], unknowns[k].Low, unknowns[k].High);
        }

        var largest = 0.0;
        foreach (var row in rows)
        {
            row.Evaluate(values, penalty);
            largest = Math.Max(largest, Math.Abs(row.Gradient) / row.Tolerance);
        }

        return largest;
    }

    private void FindDirection()
    {
        system.Clear();
        foreach (var (i, row) in rows.Index())
        {
            system.SetRow(i, row.Scale * (row.Binds ? 1 / penalty : penalty + (1 / penalty)), row.Gradient);
            foreach (var (k, coefficient) in row.Terms)
            {
                if (targets[k] == values[k])
                {
                    system.Join(i, k, coefficient * Math.Sqrt(unknowns[k].Weight));
                }
            }
        }

        foreach (var (row, direction) in rows.Zip(system.Solve()))
        {
            row.Direction = direction;
        }

        Array.Clear(changes);
        foreach (var row in rows)
        {
            foreach (var (k, coefficient) in row.Terms)
            {
                changes[k] += coefficient * row.Direction * unknowns[k].Weight;
            }
        }
    }

    /// <summary>
    /// Where the dual objective stops rising. Its slope is piecewise linear, so false position soon ends.
    /// </summary>
    private double StepLength()
    {
        var low = (Length: 0.0, Slope: rows.Sum(row => row.Gradient * row.Direction));
        var first = low.Slope;
        var high = (Length: 1.0, Slope: first - FallOfSlope(1));
        for (var k = 0; k < 40 && high.Slope < -1e-3 * first; k++)
        {
            var length = low.Length + ((high.Length - low.Length) * low.Slope / (low.Slope - high.Slope));
            var slope = first - FallOfSlope(length);
            if (slope > 1e-3 * first)
            {
                low = (length, slope);
                high.Slope /= 2;
            }
            else
            {
                high = (length, slope);
                low.Slope /= 2;
            }
        }

        return high.Length;
    }

    private double FallOfSlope(double length)
    {
        var fall = 0.0;
        for (var k = 0; k < values.Length; k++)
        {
            var value = Math.Clamp(targets[k] + (length * changes[k]), unknowns[k].Low, unknowns[k].High);
            fall += (value - values[k]) * changes[k] / unknowns[k].Weight;
        }

        foreach (var row in rows)
        {
            fall += row.FallOfSlope(length, penalty);
        }

        return fall;
    }

    private void Move(double length)
    {
        DenseSystem.AddMultiple(changes, length, targets);
        Array.ForEach(rows, row => row.Move(length));
    }

    /// <summary>A row as "activity = slack", with the slack between the row's limits and near its last value.</summary>
    private sealed class Constraint
    {
        private readonly double low;
        private readonly double high;
        private double activity;
        private double slack;
        private double lastSlack;
        private double dual;
        private double dualChange;

        public Constraint(FaceRow row, Unknown[] unknowns)
        {
            Terms = row.Terms;
            var size = 1.0;
            foreach (var (k, coefficient) in Terms)
            {
                lastSlack += coefficient * unknowns[k].Start;
                size += Math.Abs(coefficient * unknowns[k].Start) / 1000;
                Scale += coefficient * coefficient * unknowns[k].Weight;
            }

            low = lastSlack - row.Fall;
            high = lastSlack + row.Rise;
            Tolerance = LeastNormSolver.Tolerance * size;
        }

        public Term[] Terms { get; }

        /// <summary>The change in activity for each unit of its dual, with no unknown at a bound.</summary>
        public double Scale { get; }

        public double Tolerance { get; }
        public double Gradient { get; private set; }
        public double Direction { get; set; }
        public bool Binds => slack == low || slack == high;

        /// <summary>It is met, and has a dual only at the limit on that side.</summary>
        public bool IsOptimal => Math.Abs(activity - Math.Clamp(activity - (Scale * dual), low, high)) <= Tolerance;

        public void Evaluate(double[] values, double penalty)
        {
            activity = 0;
            foreach (var (k, coefficient) in Terms)
            {
                activity += coefficient * values[k];
            }

            slack = SlackAt(dual, penalty);
            Gradient = slack - activity - (Scale / penalty * dualChange);
        }

        public double FallOfSlope(double length, double penalty) =>
            Direction
            * (slack - SlackAt(dual + (length * Direction), penalty) + (Scale / penalty * length * Direction));

        public void Move(double length)
        {
            dual += length * Direction;
            dualChange += length * Direction;
        }

        public void Recentre(double penalty)
        {
            lastSlack = SlackAt(dual, penalty);
            dualChange = 0;
        }

        private double SlackAt(double price, double penalty) =>
            Math.Clamp(lastSlack - (Scale * penalty * price), low, high);
    }
}
