using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Picks one answer among equally cheap ones: flat offers at the margin share in proportion to their width, as far as
/// the rows allow, and before any penalty at the same price. That is the least sum of fill² / width, itself a small
/// curve programme.
/// </summary>
internal static class ProRata
{
    private const double PriceTolerance = 1e-7;

    /// <summary>Far above the shares of 0 to 1 that price the offers.</summary>
    private const double PenaltyRank = 1e4;

    public static Solution Share(CurveProgram program, Solution solution, CancellationToken cancellation)
    {
        var tied = TiedPieces(program, solution);
        if (tied.Count <= Math.Max(1, solution.KnownMarginals))
        {
            return solution;
        }

        // Most marginal pieces are fixed by the priced rows. Elimination leaves the few that can trade with each other,
        // and their terms of trade.
        var isPriced = program.Rows.Select((row, i) => row.IsEquality || solution.Duals[i] < -PriceTolerance).ToArray();
        var (trades, isFixed) = DenseSystem.Reduce(
            [.. program.Rows.Where((_, i) => isPriced[i]).Select(row => Coefficients(row, tied))],
            tied.Count
        );
        tied = [.. tied.Where((_, k) => !isFixed[k])];
        if (tied.Count == 0)
        {
            return solution;
        }

        var shares = new CurveProgram();
        foreach (var (column, _, width) in tied)
        {
            var isPenalty = program.Columns[column].IsPenalty;
            shares.AddColumn(
                new("share"),
                isPenalty ? Column.Block(width, PenaltyRank) : new([new(0, 0), new(width, 1)])
            );
        }

        var fills = tied.Select(piece => solution.Values[piece.Column] - piece.Start).ToArray();
        trades.ForEach(trade => Keep([.. trade.Where((_, k) => !isFixed[k])], null));
        foreach (var row in program.Rows.Where((_, i) => !isPriced[i]))
        {
            Keep(Coefficients(row, tied), Math.Max(0, row.Bound - row.Activity(solution.Values)));
        }

        using var solver = new ActiveSetSolver(shares, perturb: false);
        if (solver.Solve(cancellation) is not { } shared || shares.Rows.Any(row => IsMissed(row, shared.Values)))
        {
            return solution;
        }

        var values = solution.Values.ToArray();
        for (var k = 0; k < tied.Count; k++)
        {
            values[tied[k].Column] = tied[k].Start + shared.Values[k];
        }

        return solution with
        {
            Values = values,
        };

        // A row stays where it is, or rises by no more than its slack.
        void Keep(double[] coefficients, double? slack)
        {
            if (Array.Exists(coefficients, coefficient => Math.Abs(coefficient) > 1e-9))
            {
                shares.AddRow(
                    new("kept"),
                    new Row(
                        coefficients,
                        [],
                        TensorPrimitives.Dot<double>(coefficients, fills) + (slack ?? 0),
                        IsEquality: slack is null
                    )
                );
            }
        }
    }

    private static double[] Coefficients(Row row, List<(int Column, double Start, double Width)> pieces)
    {
        var coefficients = new double[pieces.Count];
        for (var k = 0; k < coefficients.Length; k++)
        {
            coefficients[k] = row[pieces[k].Column];
        }

        return coefficients;
    }

    private static bool IsMissed(Row row, double[] values)
    {
        var excess = row.Activity(values) - row.Bound;
        return !((row.IsEquality ? Math.Abs(excess) : excess) < Tolerances.Primal);
    }

    private static List<(int Column, double Start, double Width)> TiedPieces(CurveProgram program, Solution solution)
    {
        var prices = program.ColumnPrices(solution.Duals);
        var tied = new List<(int, double, double)>();
        for (var j = 0; j < prices.Length; j++)
        {
            var vertices = program.Columns[j].Vertices;
            for (var k = 1; k < vertices.Length && program.Columns[j].IsShared; k++)
            {
                var from = vertices[k - 1];
                var to = vertices[k];
                if (
                    from.Price == to.Price
                    && Math.Abs(from.Price - prices[j]) <= PriceTolerance
                    && solution.Values[j] >= from.Mw - 1e-6
                    && solution.Values[j] <= to.Mw + 1e-6
                )
                {
                    tied.Add((j, from.Mw, to.Mw - from.Mw));
                    break;
                }
            }
        }

        return tied;
    }
}
