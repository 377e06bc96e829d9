namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// By how much the columns miss each binding row. A step moves few columns other than the basic ones, whose effect is
/// known, so a long row is mostly updated and only now and then summed afresh.
/// </summary>
internal sealed class RowMismatch(CurveProgram program, Basis basis)
{
    private const int MaxUpdates = 30;

    /// <summary>Reading a coefficient out of order costs about this many in order.</summary>
    private const int GatherCost = 8;

    /// <summary>Fewer rows stay in the processor's cache, where summing is cheap.</summary>
    private const int MinRows = 64;

    private readonly List<int> moved = [];

    /// <summary>By row, as of <see cref="Settle"/>. NaN where it is not known.</summary>
    private double[] missed = [];

    private double[] settled = [];
    private double[] moves = [];
    private int updates = MaxUpdates;

    /// <summary>Whether the last answer was summed afresh, with no rounding carried over.</summary>
    public bool IsFresh => updates == 0;

    public void Forget() => updates = MaxUpdates;

    public void Find(double[] values, bool perturbed, double[] mismatch)
    {
        updates = updates < MaxUpdates && basis.Count >= MinRows && FindFewMoves(values) ? updates + 1 : 0;
        var width = IsFresh ? program.DenseWidth : moved.Count * GatherCost;
        Halves.Run(basis.Count, basis.DenseEntries(width), (from, to) =>
        {
            for (var i = from; i < to; i++)
            {
                var row = program.Rows[basis.Rows[i]];
                mismatch[i] =
                    IsFresh || row.Dense.Length == 0 || double.IsNaN(missed[basis.Rows[i]])
                        ? (perturbed ? row.PerturbedBound : row.Bound) - row.Activity(values)
                        : missed[basis.Rows[i]] - row.Activity(moves, moved);
            }
        });
    }

    /// <summary>With the basic columns set, a row is missed only by its unit vector's share.</summary>
    public void Settle(ReadOnlySpan<double> values, ReadOnlySpan<double> shares)
    {
        if (basis.Count < MinRows)
        {
            settled = [];
            return;
        }

        Array.Resize(ref missed, program.Rows.Count);
        Array.Resize(ref settled, values.Length);
        Array.Resize(ref moves, values.Length);
        Array.Fill(missed, double.NaN);
        values.CopyTo(settled);
        basis.Rows.ForEach(row => missed[row] = 0);
        for (var position = 0; position < basis.Count; position++)
        {
            if (basis.ColumnAt(position) is < 0 and var unit)
            {
                missed[~unit] = shares[position];
            }
        }
    }

    private bool FindFewMoves(ReadOnlySpan<double> values)
    {
        moved.Clear();
        for (var j = 0; j < settled.Length; j++)
        {
            moves[j] = values[j] - settled[j];
            if (moves[j] != 0)
            {
                moved.Add(j);
            }
        }

        return moved.Count * GatherCost < settled.Length;
    }
}
