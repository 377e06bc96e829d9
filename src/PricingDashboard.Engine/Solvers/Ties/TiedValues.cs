using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Chooses among equally cheap values. Flat pieces at the margin go in the order of their columns' tie-breaks, and
/// within one rank share in proportion to their width, as far as the rows allow: the least sum of fill² / width.
/// </summary>
internal static class TiedValues
{
    private const double PriceTolerance = 1e-7;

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
        face.Presolve();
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
    private static bool BindsWithoutPrice(CurveProgram program, Solution solution) =>
        program
            .Rows.Where((row, i) => !IsPriced(row, solution.Duals[i]))
            .Any(row => row.Activity(solution.Values) > row.Bound - Tolerances.Primal);

    private static bool IsPriced(Row row, double dual) => row.IsEquality || dual < -PriceTolerance;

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
        var positions = new int[program.Columns.Count];
        Array.Fill(positions, -1);
        foreach (var (k, piece) in tied.Index())
        {
            var fill = Math.Clamp(solution.Values[piece.Column] - piece.Start, 0, piece.Width);
            face.Unknowns.Add(new(fill, 0, piece.Width, Math.Min(MaxWeight, piece.Width)));
            positions[piece.Column] = k;
        }

        var terms = new List<Term>();
        foreach (var (i, row) in program.Rows.Index())
        {
            terms.Clear();
            for (var k = 0; k < tied.Count && tied[k].Column < row.Dense.Length; k++)
            {
                Add(k, row.Dense[tied[k].Column]);
            }

            foreach (var (column, coefficient) in row.Terms)
            {
                Add(positions[column], coefficient);
            }

            var isPriced = IsPriced(row, solution.Duals[i]);
            var slack = isPriced || terms.Count == 0 ? 0 : row.Bound - row.Activity(solution.Values);
            face.AddRow([.. terms], isPriced ? 0 : double.PositiveInfinity, slack);
        }

        return face;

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
        var tied = new List<Piece>();
        for (var j = 0; j < prices.Length; j++)
        {
            var vertices = program.Columns[j].Vertices;
            var value = solution.Values[j];
            for (var k = 1; k < vertices.Length && vertices[k - 1].Mw <= value + Tolerances.Primal; k++)
            {
                var from = vertices[k - 1];
                var to = vertices[k];
                var isMarginal = from.Price == to.Price && Math.Abs(from.Price - prices[j]) <= PriceTolerance;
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
