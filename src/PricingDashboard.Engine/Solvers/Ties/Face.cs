namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The optimal answers around a known one: a polytope of unknowns between bounds, under linear constraints. Its point
/// of least norm is unique, so it depends on no order and treats equal unknowns equally.
/// </summary>
internal sealed class Face
{
    /// <summary>A coefficient smaller than this is rounding.</summary>
    public const double DropTolerance = 1e-10;

    /// <summary>Past this many coefficients, elimination leaves out the short equalities if most are.</summary>
    private const int MaxDenseEntries = 40_000;

    public const int MaxShortTerms = 8;

    private readonly HashSet<int> settled = [];

    public List<Unknown> Unknowns { get; } = [];
    public List<FaceRow> Rows { get; private set; } = [];

    /// <summary>The unknowns that are not known to be fixed.</summary>
    public IEnumerable<int> Free => Enumerable.Range(0, Unknowns.Count).Where(k => !settled.Contains(k));

    /// <summary>The sum of the terms may fall or rise by this much from where it starts.</summary>
    public void AddRow(Term[] terms, double fall, double rise)
    {
        if (terms.Length > 0)
        {
            Rows.Add(new(terms, Math.Max(0, fall), Math.Max(0, rise)));
        }
    }

    /// <summary>
    /// Takes out the unknowns that the equalities fix, which most are, and the rows that cannot bind.
    /// </summary>
    public void Presolve()
    {
        FixSingletons();
        Eliminate();
        FixSingletons();
        DropImplied();
    }

    public void DropImplied() => Rows.RemoveAll(row => !row.IsEquality && IsImplied(row));

    /// <summary>By unknown. A part for which the method does not converge stays where it starts.</summary>
    public double[] LeastNorm(CancellationToken cancellation)
    {
        double[] values = [.. Unknowns.Select(unknown => unknown.Start)];
        foreach (var (members, rows) in Parts())
        {
            var positions = members.Index().ToDictionary(member => member.Item, member => member.Index);
            var own = rows.Select(row =>
                row with
                {
                    Terms = Array.ConvertAll(row.Terms, term => term with { Column = positions[term.Column] }),
                }
            );
            var found = new FacePart([.. members.Select(k => Unknowns[k])], [.. own]).Best(cancellation);
            for (var k = 0; k < found.Length; k++)
            {
                values[members[k]] = found[k];
            }
        }

        return values;
    }

    private void FixSingletons()
    {
        int known;
        do
        {
            known = settled.Count;
            for (var i = 0; i < Rows.Count; i++)
            {
                if (settled.Count > 0 && Array.Exists(Rows[i].Terms, IsSettled))
                {
                    Rows[i] = Rows[i] with { Terms = Array.FindAll(Rows[i].Terms, term => !IsSettled(term)) };
                }

                if (Rows[i] is { IsEquality: true, Terms: [var only] })
                {
                    settled.Add(only.Column);
                }
            }

            Rows.RemoveAll(row => row.Terms.Length == 0);
        } while (settled.Count > known);
    }

    private bool IsSettled(Term term) => settled.Contains(term.Column);

    /// <summary>Gauss-Jordan elimination, which also leaves nearly parallel equalities well conditioned.</summary>
    private void Eliminate()
    {
        var equalities = Rows.Count(row => row.IsEquality);
        var takesAll =
            (long)equalities * (Unknowns.Count - settled.Count) <= MaxDenseEntries
            || equalities <= 2 * Rows.Count(row => row.IsEquality && row.Terms.Length > MaxShortTerms);
        var isChosen = Rows.ToLookup(row => row.IsEquality && (takesAll || row.Terms.Length > MaxShortTerms));
        var positions = new Dictionary<int, int>();
        foreach (var term in isChosen[true].SelectMany(row => row.Terms))
        {
            positions.TryAdd(term.Column, positions.Count);
        }

        int[] members = [.. positions.Keys];
        var (equations, isFixed) = DenseSystem.Reduce([.. isChosen[true].Select(Dense)], members.Length);
        settled.UnionWith(members.Where((_, k) => isFixed[k]));
        Rows = [.. isChosen[false]];
        foreach (var equation in equations)
        {
            var terms = equation.Select((coefficient, k) => new Term(members[k], coefficient));
            AddRow([.. terms.Where(term => Math.Abs(term.Coefficient) > DropTolerance)], 0, 0);
        }

        double[] Dense(FaceRow row)
        {
            var coefficients = new double[members.Length];
            Array.ForEach(row.Terms, term => coefficients[positions[term.Column]] += term.Coefficient);
            return coefficients;
        }
    }

    private bool IsImplied(FaceRow row)
    {
        var fall = 0.0;
        var rise = 0.0;
        foreach (var (k, coefficient) in row.Terms)
        {
            var down = Math.Abs(coefficient) * (Unknowns[k].Start - Unknowns[k].Low);
            var up = Math.Abs(coefficient) * (Unknowns[k].High - Unknowns[k].Start);
            fall += coefficient > 0 ? down : up;
            rise += coefficient > 0 ? up : down;
        }

        return fall <= row.Fall && rise <= row.Rise;
    }

    /// <summary>The groups of free unknowns that no row joins.</summary>
    private IEnumerable<(int[] Members, IEnumerable<FaceRow> Rows)> Parts()
    {
        int[] parents = [.. Enumerable.Range(0, Unknowns.Count)];
        foreach (var row in Rows)
        {
            Array.ForEach(row.Terms, term => parents[Root(term.Column)] = Root(row.Terms[0].Column));
        }

        var rows = Rows.ToLookup(row => Root(row.Terms[0].Column));
        return Free.GroupBy(Root).Select(part => (part.ToArray(), rows[part.Key]));

        int Root(int k)
        {
            while (parents[k] != k)
            {
                k = parents[k] = parents[parents[k]];
            }

            return k;
        }
    }
}

/// <summary>It adds its square, over its weight, to the norm.</summary>
internal readonly record struct Unknown(double Start, double Low, double High, double Weight)
{
    /// <summary>Before any norm counts, the sum of these times the unknowns is made as great as can be.</summary>
    public double Preference { get; init; }
}

internal readonly record struct FaceRow(Term[] Terms, double Fall, double Rise)
{
    public bool IsEquality => Fall == 0 && Rise == 0;
}
