namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Passes over a matrix, on two threads once it outgrows one core's cache. The halves are the same on any number of
/// cores, so the result is too.
/// </summary>
internal static class Halves
{
    private const long MinEntries = 200_000;

    /// <summary>Works on the rows from the first number up to the second.</summary>
    public static void Run(int rows, long entries, Action<int, int> work)
    {
        if (entries < MinEntries)
        {
            work(0, rows);
        }
        else
        {
            Parallel.Invoke(() => work(0, rows / 2), () => work(rows / 2, rows));
        }
    }

    /// <summary>The same, for work that adds those rows to a sum.</summary>
    public static void Sum(int rows, long entries, double[] sum, Action<int, int, double[]> add)
    {
        var second = entries < MinEntries ? [] : new double[sum.Length];
        Run(rows, entries, (from, to) => add(from, to, from == 0 ? sum : second));
        DenseSystem.AddMultiple(second, 1, sum);
    }
}
