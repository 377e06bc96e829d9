using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Minimises Σ (value − centre)² / weight on a face, by Goldfarb and Idnani's method: start at the centre, and meet the
/// most violated limit until none is. Its orthogonal factors stay accurate among nearly parallel flow limits.
/// </summary>
internal sealed class Projection
{
    /// <summary>A normal with less than this share outside the span of the held ones depends on them.</summary>
    private const double Dependent = 1e-9;

    /// <summary>A limit that cannot be met is missed by rounding alone, up to this many tolerances.</summary>
    private const double MaxRounding = 3;

    /// <summary>Rounding grows with the values, but must stay within the optimality check.</summary>
    private const double MaxTolerance = 2e-4;

    private readonly Unknown[] unknowns;

    /// <summary>The root of each weight. Normals are scaled by it, which makes the norm a plain one.</summary>
    private readonly double[] scales;

    private readonly double[] values;
    private readonly double tolerance;
    private readonly List<Limit> equalities = [];
    private readonly List<Limit> inequalities = [];
    private readonly List<Limit> held = [];
    private readonly OrthogonalFactors factors = new();

    public Projection(Unknown[] unknowns, FaceRow[] rows, double[] centre)
    {
        this.unknowns = unknowns;
        scales = Array.ConvertAll(unknowns, unknown => Math.Sqrt(unknown.Weight));
        values = [.. centre];
        tolerance = Math.Min(MaxTolerance, 1e-9 + (2e-10 * unknowns.Max(unknown => Math.Abs(unknown.Start))));
        foreach (var row in rows)
        {
            var start = row.Terms.Sum(term => term.Coefficient * unknowns[term.Column].Start);
            if (row.IsEquality)
            {
                equalities.Add(new(row.Terms, 1, start) { IsEquality = true });
            }
            else
            {
                AddRange(row.Terms, start - row.Fall, start + row.Rise);
            }
        }

        foreach (var (k, unknown) in unknowns.Index())
        {
            AddRange([new(k, 1)], unknown.Low, unknown.High);
        }
    }

    /// <summary>Null where rounding leaves no point that meets every limit.</summary>
    public double[]? Solve(CancellationToken cancellation)
    {
        foreach (var equality in equalities)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Meet(equality))
            {
                return null;
            }
        }

        for (var budget = 100 + (10 * inequalities.Count); budget > 0; budget--)
        {
            cancellation.ThrowIfCancellationRequested();
            var worst = inequalities.Where(limit => !limit.IsSettled).MaxBy(limit => limit.Excess(values));
            if (worst is null || worst.Excess(values) <= tolerance)
            {
                return [.. values.Select((value, k) => Math.Clamp(value, unknowns[k].Low, unknowns[k].High))];
            }

            if (!Meet(worst))
            {
                return null;
            }
        }

        return null;
    }

    private void AddRange(Term[] terms, double low, double high)
    {
        Limit[] sides = [new(terms, -1, -low), new(terms, 1, high)];
        inequalities.AddRange(sides.Where(side => double.IsFinite(side.Bound)));
    }

    /// <summary>Moves onto the limit along those that are held, and lets go of any whose dual falls to zero.</summary>
    private bool Meet(Limit limit)
    {
        var normal = new double[values.Length];
        foreach (var (k, coefficient) in limit.Terms)
        {
            normal[k] += limit.Sign * coefficient * scales[k];
        }

        while (true)
        {
            var (within, across) = factors.Split(normal);
            var room = TensorPrimitives.Norm<double>(across);
            var isDependent = room <= Dependent * TensorPrimitives.Norm<double>(normal);
            var excess = limit.Excess(values);
            if (isDependent && Math.Abs(excess) <= MaxRounding * tolerance)
            {
                return limit.IsSettled = true;
            }

            // No equality is ever let go, and all are met before the first inequality.
            var shares = limit.IsEquality ? [] : factors.Shares(within);
            var (leaving, partial) = FirstToLeave(shares);
            var full = isDependent ? double.PositiveInfinity : excess / (room * room);
            var length = Math.Min(full, partial);
            if (!double.IsFinite(length))
            {
                return false;
            }

            Move(across, shares, length);
            limit.Dual += length;
            if (full <= partial)
            {
                factors.Add(within, across);
                held.Add(limit);
                return limit.IsSettled = true;
            }

            LetGo(leaving);
        }
    }

    private (int Position, double Length) FirstToLeave(double[] shares)
    {
        var first = (Position: -1, Length: double.PositiveInfinity);
        var negligible = shares.Length == 0 ? 0 : Dependent * Math.Abs(TensorPrimitives.MaxMagnitude<double>(shares));
        for (var position = 0; position < shares.Length; position++)
        {
            var length = Math.Max(0, held[position].Dual) / shares[position];
            if (!held[position].IsEquality && shares[position] > negligible && length < first.Length)
            {
                first = (position, length);
            }
        }

        return first;
    }

    private void Move(double[] across, double[] shares, double length)
    {
        for (var k = 0; k < values.Length; k++)
        {
            values[k] -= length * across[k] * scales[k];
        }

        for (var position = 0; position < shares.Length; position++)
        {
            held[position].Dual -= length * shares[position];
        }
    }

    /// <summary>Limits that depended on this one may be broken from here on.</summary>
    private void LetGo(int position)
    {
        held[position].Dual = 0;
        held.RemoveAt(position);
        factors.Remove(position);
        inequalities.ForEach(limit => limit.IsSettled = false);
        held.ForEach(limit => limit.IsSettled = true);
    }

    /// <summary>The sign times the sum of the terms is at most, or equal to, the bound.</summary>
    private sealed class Limit(Term[] terms, int sign, double bound)
    {
        public Term[] Terms => terms;
        public int Sign => sign;
        public double Bound => bound;
        public bool IsEquality { get; init; }

        /// <summary>It is held, or met by those that are.</summary>
        public bool IsSettled { get; set; }

        public double Dual { get; set; }

        public double Excess(double[] values)
        {
            var sum = 0.0;
            foreach (var (k, coefficient) in terms)
            {
                sum += coefficient * values[k];
            }

            return (sign * sum) - bound;
        }
    }
}
