namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Minimise the area under each column's marginal-cost curve, subject to linear rows: the convex quadratic programme
/// that every market reduces to. It may grow between solves.
/// </summary>
internal sealed class CurveProgram(int expectedColumns = 0) : IProgram
{
    private readonly List<Label> columnLabels = new(expectedColumns);
    private readonly List<Label> rowLabels = [];

    public List<Column> Columns { get; } = new(expectedColumns);
    public List<Row> Rows { get; } = [];

    /// <summary>The most coefficients that a row holds densely.</summary>
    public int DenseWidth { get; private set; }

    /// <summary>Those of all rows together.</summary>
    public long DenseEntries { get; private set; }

    public int AddColumn(Label label, Column column)
    {
        columnLabels.Add(label);
        Columns.Add(column);
        return Columns.Count - 1;
    }

    public int AddRow(Label label, Term[] terms, RowSense sense, double bound, ReadOnlySpan<Term> denseTerms = default)
    {
        var row = new Row(Scatter(denseTerms), terms, bound, IsEquality: sense != RowSense.AtMost);
        var hasNoLastUnit =
            sense == RowSense.Balance && Math.Abs(bound - Least(row.Dense)) < 2 * Tolerances.Perturbation;
        return AddRow(label, hasNoLastUnit ? row with { Perturbation = Tolerances.Perturbation } : row);
    }

    public int AddRow(Label label, Row row)
    {
        rowLabels.Add(label);
        Rows.Add(row);
        DenseWidth = Math.Max(DenseWidth, row.Dense.Length);
        DenseEntries += row.Dense.Length;
        return Rows.Count - 1;
    }

    /// <summary>What each column is paid per unit under these duals.</summary>
    public double[] ColumnPrices(ReadOnlySpan<double> duals)
    {
        var prices = new double[Columns.Count];
        for (var i = 0; i < duals.Length; i++)
        {
            if (duals[i] != 0)
            {
                Rows[i].AddTo(prices, duals[i]);
            }
        }

        return prices;
    }

    /// <summary>The rows, one a line.</summary>
    public override string ToString() => string.Join('\n', Rows.Select(Text));

    private static double[] Scatter(ReadOnlySpan<Term> terms)
    {
        var length = 0;
        foreach (var term in terms)
        {
            length = Math.Max(length, term.Column + 1);
        }

        var coefficients = length == 0 ? [] : new double[length];
        foreach (var (column, coefficient) in terms)
        {
            coefficients[column] += coefficient;
        }

        return coefficients;
    }

    private double Least(double[] coefficients)
    {
        var least = 0.0;
        for (var j = 0; j < coefficients.Length; j++)
        {
            least += coefficients[j] * (coefficients[j] > 0 ? Columns[j].Low : Columns[j].High);
        }

        return least;
    }

    private string Text(Row row, int index) =>
        RowText.Of(rowLabels[index], columnLabels.Select((column, j) => (column, row[j])), row.IsEquality, row.Bound);
}
