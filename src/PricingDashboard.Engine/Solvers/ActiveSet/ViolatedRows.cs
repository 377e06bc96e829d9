using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Finds the next row to bind: the most violated for each unit that it would move the duals. That move, its edge, is
/// known only once the row is added, so it is taken to be what it last was, or else in proportion to the row's length.
/// </summary>
internal sealed class ViolatedRows(CurveProgram program, Basis basis)
{
    /// <summary>Between searches of every row, which may be thousands, only this many of the best are read.</summary>
    private const int ShortlistLength = 100;

    private const int PicksPerSearch = 10;

    /// <summary>The weight of the latest edge in their geometric mean.</summary>
    private const double Recency = 0.1;

    private readonly List<Candidate> shortlist = [];

    // By row. An edge is zero until the row has been added.
    private double[] lengths = [];
    private double[] edges = [];
    private double[] excesses = [];

    private double edgePerLength = 1;
    private int picks;

    /// <summary>After the programme has grown.</summary>
    public void Extend()
    {
        var added = program.Rows.Skip(lengths.Length).Select(row => row.Dense);
        lengths =
        [
            .. lengths,
            .. added.Select(dense => dense.Length == 0 ? 1 : 1e-3 + TensorPrimitives.Norm<double>(dense)),
        ];
        Array.Resize(ref edges, lengths.Length);
        Array.Resize(ref excesses, lengths.Length);
    }

    /// <summary>Null where every row is met.</summary>
    public Candidate? Steepest(double[] values, bool perturbed)
    {
        for (var k = 0; k < shortlist.Count; k++)
        {
            shortlist[k] = CandidateOf(shortlist[k].Row, Excess(shortlist[k].Row, values, perturbed));
        }

        shortlist.RemoveAll(candidate => candidate.Steepness == 0);
        if (shortlist.Count == 0 || ++picks == PicksPerSearch)
        {
            Search(values, perturbed);
        }

        return shortlist.Count > 0 ? shortlist.Min() : null;
    }

    public void Bind(int row)
    {
        basis.AddRow(row);
        edges[row] = TensorPrimitives.Norm<double>(basis.InverseRow(basis.Count - 1));
        edgePerLength *= Math.Pow(edges[row] / (edgePerLength * lengths[row]), Recency);
    }

    private void Search(double[] values, bool perturbed)
    {
        Halves.Run(excesses.Length, program.DenseEntries, (from, to) =>
        {
            for (var row = from; row < to; row++)
            {
                excesses[row] = Excess(row, values, perturbed);
            }
        });
        picks = 0;
        shortlist.Clear();
        for (var row = 0; row < excesses.Length; row++)
        {
            if (excesses[row] > 0)
            {
                shortlist.Add(CandidateOf(row, excesses[row]));
            }
        }

        if (shortlist.Count > ShortlistLength)
        {
            shortlist.Sort();
            shortlist.RemoveRange(ShortlistLength, shortlist.Count - ShortlistLength);
        }
    }

    /// <summary>Zero for a row that is met.</summary>
    private double Excess(int index, double[] values, bool perturbed)
    {
        var row = program.Rows[index];
        var excess = basis.Binds(index) ? 0 : row.Activity(values) - (perturbed ? row.PerturbedBound : row.Bound);
        return excess > ActiveSetSolver.ToleranceMw ? excess : 0;
    }

    private Candidate CandidateOf(int row, double excess) =>
        new(row, excess / (edges[row] > 0 ? edges[row] : edgePerLength * lengths[row]));

    /// <summary>Sorts by falling steepness.</summary>
    public readonly record struct Candidate(int Row, double Steepness) : IComparable<Candidate>
    {
        public int CompareTo(Candidate other) => (other.Steepness, Row).CompareTo((Steepness, other.Row));
    }
}
