namespace PricingDashboard.Engine.Solvers;

/// <summary>A mixed-integer linear programme. It may grow between solves.</summary>
internal sealed class MixedProgram : IProgram
{
    private const double DropTolerance = 1e-9;

    public List<LinearColumn> Columns { get; } = [];
    public List<LinearRow> Rows { get; } = [];

    /// <summary>A curve becomes the sum of a column for each piece, at its mean price.</summary>
    public int AddColumn(Label label, Column column)
    {
        var vertices = column.Vertices;
        if (vertices[0].Price == vertices[^1].Price)
        {
            var high = column.High >= Column.Unlimited / 2 && column.IsPenalty ? double.PositiveInfinity : column.High;
            return Add(new(label, column.Low, high, vertices[0].Price) { IsPenalty = column.IsPenalty });
        }

        var total = Add(new(label, column.Low, column.High, 0));
        List<Term> terms = [new(total, 1)];
        foreach (var (from, to) in column.Pieces())
        {
            var piece = Column.Block(to.Mw - from.Mw, (from.Price + to.Price) / 2) with
            {
                IsPenalty = column.IsPenalty,
            };
            terms.Add(new(AddColumn(label with { Kind = $"{label.Kind}_{terms.Count}" }, piece), -1));
        }

        AddRow(label with { Kind = $"{label.Kind}_pieces" }, [.. terms], RowSense.Equal, column.Low);
        return total;
    }

    public int AddBinary(Label label, double low = 0, double high = 1) =>
        Add(new(label, low, high, 0) { IsBinary = true });

    public void AddCost(int column, double cost) =>
        Columns[column] = Columns[column] with { Cost = Columns[column].Cost + cost };

    public int AddRow(Label label, Term[] terms, RowSense sense, double bound, ReadOnlySpan<Term> denseTerms = default)
    {
        Term[] all = [.. denseTerms, .. terms];
        var merged = all.AggregateBy(term => term.Column, 0.0, (sum, term) => sum + term.Coefficient)
            .Where(sum => Math.Abs(sum.Value) > DropTolerance)
            .Select(sum => new Term(sum.Key, sum.Value));
        Rows.Add(new(label, sense == RowSense.AtMost ? double.NegativeInfinity : bound, bound, [.. merged]));
        return Rows.Count - 1;
    }

    /// <summary>The same programme, with this period in the name of whatever is added.</summary>
    public IProgram InPeriod(int period) => new Period(this, period);

    /// <summary>The rows, one a line.</summary>
    public override string ToString() => string.Join('\n', Rows.Select(Text));

    private int Add(LinearColumn column)
    {
        Columns.Add(column);
        return Columns.Count - 1;
    }

    private string Text(LinearRow row)
    {
        var terms = row
            .Terms.OrderBy(term => term.Column)
            .Select(term => (Columns[term.Column].Label, term.Coefficient));
        return RowText.Of(row.Label, terms, row.Low == row.High, row.High);
    }

    private sealed class Period(MixedProgram program, int period) : IProgram
    {
        public int AddColumn(Label label, Column column) => program.AddColumn(label with { Period = period }, column);

        public int AddRow(Label label, Term[] terms, RowSense sense, double bound, ReadOnlySpan<Term> denseTerms) =>
            program.AddRow(label with { Period = period }, terms, sense, bound, denseTerms);
    }
}

internal sealed record LinearColumn(Label Label, double Low, double High, double Cost)
{
    public bool IsBinary { get; init; }
    public bool IsPenalty { get; init; }
}

internal sealed record LinearRow(Label Label, double Low, double High, Term[] Terms);
