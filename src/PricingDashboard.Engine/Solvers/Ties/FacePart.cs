namespace PricingDashboard.Engine.Solvers;

/// <summary>Unknowns of a face that its rows join, with those rows.</summary>
internal sealed class FacePart(Unknown[] unknowns, FaceRow[] rows)
{
    private const int MaxClimbs = 8;

    /// <summary>A slighter preference, as between limits that are parallel but for rounding, is none.</summary>
    private const double MinClimb = 1e-3;

    /// <summary>Up to this many unknowns, dense algebra is quicker however few the terms.</summary>
    private const int MaxSmall = 60;

    private const int SparseRatio = 20;

    /// <summary>The sum of preferences gathers every unknown's rounding, so it is held more loosely.</summary>
    private const double PreferenceScale = 1e-5;

    private double[] Start => Array.ConvertAll(unknowns, unknown => unknown.Start);

    /// <summary>The most preferred point of least norm.</summary>
    public double[] Best(CancellationToken cancellation)
    {
        if (unknowns is [var only])
        {
            return [BestAlone(only)];
        }

        var part = Array.Exists(unknowns, unknown => unknown.Preference != 0) ? Preferred(cancellation) : this;
        return part.NearestTo(new double[unknowns.Length], cancellation) ?? part.Start;
    }

    private double BestAlone(Unknown only)
    {
        var low = only.Low;
        var high = only.High;
        foreach (var row in rows)
        {
            var coefficient = row.Terms.Sum(term => term.Coefficient);
            low = Math.Max(low, only.Start - ((coefficient > 0 ? row.Fall : row.Rise) / Math.Abs(coefficient)));
            high = Math.Min(high, only.Start + ((coefficient > 0 ? row.Rise : row.Fall) / Math.Abs(coefficient)));
        }

        var preferred = only.Preference switch
        {
            > 0 => high,
            < 0 => low,
            _ => Math.Max(low, Math.Min(0, high)),
        };
        return double.IsFinite(preferred) ? preferred : only.Start;
    }

    /// <summary>
    /// The points that are most preferred. A point is one of them when, pushed along the preferences and brought back
    /// to the face, it is where it was; the solver's own nearly always is.
    /// </summary>
    private FacePart Preferred(CancellationToken cancellation)
    {
        var part = this;
        var reach = 1.0;
        for (var climb = 0; climb < MaxClimbs; climb++)
        {
            var start = part.Start;
            var found = part.NearestTo(
                [.. unknowns.Select((unknown, k) => start[k] + (reach * unknown.Preference))],
                cancellation
            );
            if (found is null || found.Zip(start).All(pair => Math.Abs(pair.First - pair.Second) < MinClimb * reach))
            {
                break;
            }

            part = part.StartingAt(found);
            reach *= 10;
        }

        return part.Holding([.. unknowns.Select((unknown, k) => new Term(k, PreferenceScale * unknown.Preference))]);
    }

    /// <summary>Flow limits make a part dense. Awards make one that is large and sparse.</summary>
    private double[]? NearestTo(double[] centre, CancellationToken cancellation)
    {
        var size = (long)unknowns.Length;
        var isSparse = size > MaxSmall && size * size > SparseRatio * rows.Sum(row => (long)row.Terms.Length);
        var found = isSparse ? new LeastNormSolver(unknowns, rows, centre).Solve(cancellation) : null;
        return found ?? new Projection(unknowns, rows, centre).Solve(cancellation);
    }

    private FacePart Holding(Term[] sum) => new(unknowns, [.. rows, new(sum, 0, double.PositiveInfinity)]);

    private FacePart StartingAt(double[] point)
    {
        return new(
            [.. unknowns.Select((unknown, k) => unknown with { Start = point[k] })],
            Array.ConvertAll(rows, Moved)
        );

        FaceRow Moved(FaceRow row)
        {
            var move = row.IsEquality
                ? 0
                : row.Terms.Sum(term => term.Coefficient * (point[term.Column] - unknowns[term.Column].Start));
            return row with { Fall = Math.Max(0, row.Fall + move), Rise = Math.Max(0, row.Rise - move) };
        }
    }
}
