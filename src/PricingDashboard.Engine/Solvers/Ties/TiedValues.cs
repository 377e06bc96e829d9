using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Chooses among equally cheap values. Flat pieces at the margin go in the order of their columns' tie-breaks, and
/// within one rank share in proportion to their width, as far as the rows allow: the least sum of fill² / width.
/// </summary>
internal static class TiedValues
{
    /// <summary>The tie-break of a penalty: above that of any offer.</summary>
    private const double PenaltyRank = 1e7;

    /// <summary>Stands for the width of a penalty, which has none.</summary>
    private const double MaxWeight = 1e5;

    public static Solution Choose(CurveProgram program, Solution solution, CancellationToken cancellation)
    {
        var tied = TiedPieces(program, solution);
        if (tied.Count == 0 || (tied.Count <= solution.KnownMarginals && !BindsWithoutPrice(program, solution)))
        {
            return solution;
        }

        var face = FaceOf(program, solution, tied);
        var fills = face.Free.Any(k => IsRanked(program, tied[k]))
            ? Ranked(program, tied, face, cancellation)
            : face.LeastNorm(cancellation);
        var values = solution.Values.ToArray();
        foreach (var k in face.Free)
        {
            values[tied[k].Column] = tied[k].Start + fills[k];
        }

        return solution with
        {
            Values = values,
        };
    }

    /// <summary>Such a row fixes a marginal piece for the solver, though it could be left at no cost.</summary>
    private static bool BindsWithoutPrice(CurveProgram program, Solution solution)
    {
        var tolerance = PriceTolerance(solution);
        return program
            .Rows.Where((row, i) => !IsPriced(row, solution.Duals[i], tolerance))
            .Any(row => row.Activity(solution.Values) > row.Bound - Tolerances.Primal);
    }

    private static bool IsPriced(Row row, double dual, double tolerance) => row.IsEquality || dual < -tolerance;

    /// <summary>A price is a sum of duals, and carries the rounding of the largest.</summary>
    private static double PriceTolerance(Solution solution) =>
        1e-7 + (1e-11 * solution.Duals.Select(Math.Abs).DefaultIfEmpty().Max());

    private static bool IsRanked(CurveProgram program, Piece piece) =>
        program.Columns[piece.Column] is { IsPenalty: true } or { TieBreak: not null };

    /// <summary>
    /// Solves the face as a programme of its own, priced by the tie-breaks, and shares that one's ties.
    /// </summary>
    private static double[] Ranked(CurveProgram program, List<Piece> tied, Face face, CancellationToken cancellation)
    {
        var ranked = new CurveProgram();
        var columns = face.Free.ToDictionary(
            k => k,
            k => ranked.AddColumn(new("fill"), RankOf(program.Columns[tied[k].Column], tied[k]))
        );
        foreach (var row in face.Rows)
        {
            var start = row.Terms.Sum(term => term.Coefficient * face.Unknowns[term.Column].Start);
            var terms = Array.ConvertAll(row.Terms, term => term with { Column = columns[term.Column] });
            var sense = row.IsEquality ? RowSense.Equal : RowSense.AtMost;
            var isLong = terms.Length > Face.MaxShortTerms;
            ranked.AddRow(new("kept"), isLong ? [] : terms, sense, start + row.Rise, isLong ? terms : []);
        }

        using var solver = new ActiveSetSolver(ranked, perturb: false);
        if (solver.Solve(cancellation) is not { } best || ranked.Rows.Exists(row => IsMissed(row, best.Values)))
        {
            return face.LeastNorm(cancellation);
        }

        var shared = Choose(ranked, best, cancellation).Values;
        return [.. tied.Select((_, k) => columns.TryGetValue(k, out var column) ? shared[column] : 0)];
    }

    /// <summary>The piece from zero, priced at what its tie-break lies above its own price.</summary>
    private static Column RankOf(Column column, Piece piece)
    {
        if (column.TieBreak is not { } curve)
        {
            return Column.Block(piece.Width, column.IsPenalty ? PenaltyRank : 0);
        }

        var above = curve.Points.Select(point => new OfferPoint(point.Mw - piece.Start, point.Price - piece.Price));
        return Column.Along(new([.. above]), 0, piece.Width);
    }

    private static bool IsMissed(Row row, double[] values)
    {
        var excess = row.Activity(values) - row.Bound;
        return !((row.IsEquality ? Math.Abs(excess) : excess) < Tolerances.Primal);
    }

    /// <summary>A priced row stays where it is, and any other rises by no more than its slack.</summary>
    private static Face FaceOf(CurveProgram program, Solution solution, List<Piece> tied)
    {
        var face = new Face();
        foreach (var piece in tied)
        {
            var fill = Math.Clamp(solution.Values[piece.Column] - piece.Start, 0, piece.Width);
            face.Unknowns.Add(new(fill, 0, piece.Width, Math.Min(MaxWeight, piece.Width)));
        }

        var tolerance = PriceTolerance(solution);
        var rows = Enumerable
            .Range(0, program.Rows.Count)
            .ToLookup(i => IsPriced(program.Rows[i], solution.Duals[i], tolerance), i => program.Rows[i]);
        foreach (var (_, terms) in FreeTerms(program, tied, face, rows[true]))
        {
            face.AddRow(terms, 0, 0);
        }

        // The priced rows fix most pieces, so the many other rows are read for the rest alone.
        face.Presolve();
        foreach (var (row, terms) in FreeTerms(program, tied, face, rows[false]))
        {
            face.AddRow(terms, double.PositiveInfinity, row.Bound - row.Activity(solution.Values));
        }

        face.DropImplied();
        return face;
    }

    /// <summary>Those of the rows that have terms in the face's free unknowns, with these terms.</summary>
    private static IEnumerable<(Row Row, Term[] Terms)> FreeTerms(
        CurveProgram program,
        List<Piece> tied,
        Face face,
        IEnumerable<Row> rows
    )
    {
        int[] free = [.. face.Free];
        var positions = new int[program.Columns.Count];
        Array.Fill(positions, -1);
        Array.ForEach(free, k => positions[tied[k].Column] = k);
        var terms = new List<Term>();
        foreach (var row in rows)
        {
            terms.Clear();
            for (var f = 0; f < free.Length && tied[free[f]].Column < row.Dense.Length; f++)
            {
                Add(free[f], row.Dense[tied[free[f]].Column]);
            }

            foreach (var (column, coefficient) in row.Terms)
            {
                Add(positions[column], coefficient);
            }

            if (terms.Count > 0)
            {
                yield return (row, [.. terms]);
            }
        }

        void Add(int k, double coefficient)
        {
            if (k >= 0 && Math.Abs(coefficient) > Face.DropTolerance)
            {
                terms.Add(new(k, coefficient));
            }
        }
    }

    private static List<Piece> TiedPieces(CurveProgram program, Solution solution)
    {
        var prices = program.ColumnPrices(solution.Duals);
        var tolerance = PriceTolerance(solution);
        var tied = new List<Piece>();
        for (var j = 0; j < prices.Length; j++)
        {
            var vertices = program.Columns[j].Vertices;
            var value = solution.Values[j];
            for (var k = 1; k < vertices.Length && vertices[k - 1].Mw <= value + Tolerances.Primal; k++)
            {
                var from = vertices[k - 1];
                var to = vertices[k];
                var isMarginal = from.Price == to.Price && Math.Abs(from.Price - prices[j]) <= tolerance;
                if (isMarginal && to.Mw > from.Mw && value <= to.Mw + Tolerances.Primal)
                {
                    tied.Add(new(j, from.Mw, to.Mw - from.Mw, from.Price));
                    break;
                }
            }
        }

        return tied;
    }

    private readonly record struct Piece(int Column, double Start, double Width, double Price);
}
