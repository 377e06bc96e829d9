using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Solves (D + B Bᵀ) d = g for one entry of d to a row, as the quasi-definite system [D B; Bᵀ −I]. That stays sparse
/// whether a few rows join many unknowns, as among values, or a few unknowns join many rows, as among duals.
/// </summary>
internal sealed class NewtonSystem
{
    private readonly int rowCount;

    /// <summary>
    /// Of the rows and then the unknowns. The least joined are eliminated first, which makes little fill.
    /// </summary>
    private readonly int[] places;

    private readonly CoordinateStorage<double> upper;
    private readonly double[] gradients;
    private readonly double[] solution;

    public NewtonSystem(int unknownCount, FaceRow[] rows)
    {
        rowCount = rows.Length;
        int[] degrees = [.. rows.Select(row => row.Terms.Length), .. new int[unknownCount]];
        foreach (var term in rows.SelectMany(row => row.Terms))
        {
            degrees[rowCount + term.Column]++;
        }

        places = new int[degrees.Length];
        foreach (var (place, node) in Enumerable.Range(0, places.Length).OrderBy(node => degrees[node]).Index())
        {
            places[node] = place;
        }

        upper = new(places.Length, places.Length, places.Length + (degrees.Sum() / 2));
        gradients = new double[places.Length];
        solution = new double[places.Length];
    }

    public void Clear()
    {
        upper.Clear();
        foreach (var place in places.AsSpan(rowCount))
        {
            upper.At(place, place, -1);
        }
    }

    public void SetRow(int row, double diagonal, double gradient)
    {
        upper.At(places[row], places[row], diagonal);
        gradients[places[row]] = gradient;
    }

    /// <summary>Sets an entry of B.</summary>
    public void Join(int row, int unknown, double value)
    {
        var first = places[row];
        var second = places[rowCount + unknown];
        upper.At(Math.Min(first, second), Math.Max(first, second), value);
    }

    /// <summary>By row.</summary>
    public IEnumerable<double> Solve()
    {
        SparseLDL.Create(SparseMatrix.OfIndexed(upper), ColumnOrdering.Natural).Solve(gradients, solution);
        return places.Take(rowCount).Select(place => solution[place]);
    }
}
