using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Chooses among optimal duals: those that stay optimal when the rows are perturbed, and of these the least sum of
/// squares.
/// </summary>
internal static class TiedDuals
{
    /// <summary>A value this near a vertex is on it, and a row this near its bound binds.</summary>
    private const double Tolerance = 3e-7;

    public static Solution Choose(CurveProgram program, Solution solution, CancellationToken cancellation)
    {
        var ranges = PriceRanges(program, solution);
        var open = OpenRows(program, solution, ranges);
        var face = FaceOf(program, solution, ranges, open);
        face.Presolve();
        if (!face.Free.Any())
        {
            return solution;
        }

        var duals = solution.Duals.ToArray();
        foreach (var (k, dual) in face.LeastNorm(cancellation).Index())
        {
            duals[open[k]] = dual;
        }

        return solution with
        {
            Duals = duals,
        };
    }

    /// <summary>How far each column's price may fall and rise with its value still optimal.</summary>
    private static (double Fall, double Rise)[] PriceRanges(CurveProgram program, Solution solution)
    {
        var prices = program.ColumnPrices(solution.Duals);
        var ranges = new (double Fall, double Rise)[prices.Length];
        for (var j = 0; j < prices.Length; j++)
        {
            var vertices = program.Columns[j].Vertices;
            var (low, high) = PricesAt(vertices, solution.Values[j]);

            // A column that the perturbation pushes off its vertex holds its price.
            if (
                high - low > Tolerances.Dual
                && (solution.PerturbedValues is not { } pushed || PricesAt(vertices, pushed[j]) != default)
            )
            {
                ranges[j] = (Math.Max(0, prices[j] - low), Math.Max(0, high - prices[j]));
            }
        }

        return ranges;
    }

    /// <summary>
    /// The prices below and above a value that is on a vertex. Anywhere else they are equal, and zero here.
    /// </summary>
    private static (double Low, double High) PricesAt(OfferPoint[] vertices, double value)
    {
        var first = 0;
        while (first < vertices.Length && vertices[first].Mw < value - Tolerance)
        {
            first++;
        }

        var last = first - 1;
        while (last + 1 < vertices.Length && vertices[last + 1].Mw <= value + Tolerance)
        {
            last++;
        }

        return last < first
            ? default
            : (
                first == 0 ? double.NegativeInfinity : vertices[first].Price,
                last == vertices.Length - 1 ? double.PositiveInfinity : vertices[last].Price
            );
    }

    /// <summary>The binding rows, less each that is the only one to price some column whose price is fixed.</summary>
    private static List<int> OpenRows(CurveProgram program, Solution solution, (double Fall, double Rise)[] ranges)
    {
        var binding = Enumerable.Range(0, program.Rows.Count).Where(Binds).ToList();
        var dense = binding.Select(i => program.Rows[i].Dense.Length).DefaultIfEmpty().Max();
        var counts = new int[ranges.Length];
        foreach (var term in binding.SelectMany(i => program.Rows[i].Terms))
        {
            counts[term.Column]++;
        }

        binding.RemoveAll(i => Array.Exists(program.Rows[i].Terms, FixesItsRow));
        return binding;

        bool Binds(int i)
        {
            var row = program.Rows[i];
            return row.IsEquality
                || solution.Duals[i] != 0
                || (
                    row.Activity(solution.Values) >= row.Bound - Tolerance
                    && (
                        solution.PerturbedValues is not { } pushed
                        || row.Activity(pushed) >= row.PerturbedBound - Tolerance
                    )
                );
        }

        bool FixesItsRow(Term term) =>
            term.Column >= dense && counts[term.Column] == 1 && ranges[term.Column] == default;
    }

    /// <summary>
    /// The programme transposed: an unknown for each open row, and a row for each column that they price.
    /// </summary>
    private static Face FaceOf(
        CurveProgram program,
        Solution solution,
        (double Fall, double Rise)[] ranges,
        List<int> open
    )
    {
        var face = new Face();
        foreach (var i in open)
        {
            var row = program.Rows[i];
            var high = row.IsEquality ? double.PositiveInfinity : 0;
            face.Unknowns.Add(
                new(solution.Duals[i], double.NegativeInfinity, high, 1)
                {
                    Preference = row.Perturbation / Tolerances.Perturbation,
                }
            );
        }

        AddColumns(isFixed: true);

        // The fixed prices nearly always settle every dual, and then the many other columns need not be read.
        face.Presolve();
        if (face.Free.Any())
        {
            AddColumns(isFixed: false);
        }

        return face;

        void AddColumns(bool isFixed)
        {
            int[] columns = [.. Enumerable.Range(0, ranges.Length).Where(j => (ranges[j] == default) == isFixed)];
            var terms = new List<Term>?[ranges.Length];
            foreach (var k in face.Free)
            {
                var row = program.Rows[open[k]];
                for (var c = 0; c < columns.Length && columns[c] < row.Dense.Length; c++)
                {
                    Add(terms, columns[c], new(k, row.Dense[columns[c]]));
                }

                Array.ForEach(row.Terms, term => Add(terms, term.Column, term with { Column = k }));
            }

            Array.ForEach(columns, j => face.AddRow([.. terms[j] ?? []], ranges[j].Fall, ranges[j].Rise));
        }
    }

    private static void Add(List<Term>?[] terms, int column, Term term)
    {
        if (Math.Abs(term.Coefficient) > Face.DropTolerance)
        {
            (terms[column] ??= []).Add(term);
        }
    }
}
