namespace PricingDashboard.Engine.Solvers;

/// <summary>Solves one programme again and again as it grows. Not for use by two threads.</summary>
internal interface ICurveSolver : IDisposable
{
    /// <summary>Null where this method could not finish.</summary>
    Solution? Solve(CancellationToken cancellation);
}

/// <param name="Values">By column.</param>
/// <param name="Duals">By row: the change in cost per unit of bound, so never positive for an upper limit.</param>
/// <param name="KnownMarginals">
/// How many flat pieces the rows are known to fix. More than these at the margin is a tie.
/// </param>
internal sealed record Solution(double[] Values, double[] Duals, int KnownMarginals)
{
    /// <summary>The optimum under the rows' perturbed bounds, from a solver that finds it exactly.</summary>
    public double[]? PerturbedValues { get; init; }
}
