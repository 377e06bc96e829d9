using MathNet.Numerics.LinearAlgebra;

namespace PricingDashboard.Engine.Zonal;

/// <summary>
/// The bulletin's verification: equation 9 solved backwards, by least squares, for the system MCPE and the shadow
/// prices of the CSCs taken to be congested. An unknown that the prices leave free is null, never a guess.
/// </summary>
/// <param name="SystemMcpe">$/MWh.</param>
/// <param name="ShadowPrices">By congested CSC, $/MW.</param>
/// <param name="Residuals">By zone: its price less the fitted one. NaN for a zone without a price.</param>
/// <param name="SparePrices">
/// How many more prices there are than the fit uses up. With none, any prices fit exactly.
/// </param>
public sealed record PriceVerification(
    double? SystemMcpe,
    IReadOnlyList<double?> ShadowPrices,
    IReadOnlyList<double> Residuals,
    int SparePrices
)
{
    /// <summary>Published prices are rounded to the cent.</summary>
    public const double Cent = 0.01;

    private const double Negligible = 1e-9;

    public bool IsDetermined => SystemMcpe is not null && ShadowPrices.All(price => price is not null);

    public double LargestResidual => Residuals.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <param name="prices">By zone; NaN leaves a zone out.</param>
    /// <param name="shiftFactors">For each congested CSC, by zone.</param>
    public static PriceVerification Of(IReadOnlyList<double> prices, IReadOnlyList<double[]> shiftFactors)
    {
        int[] zones = [.. Enumerable.Range(0, prices.Count).Where(zone => double.IsFinite(prices[zone]))];
        var residuals = Enumerable.Repeat(double.NaN, prices.Count).ToArray();
        if (zones.Length == 0)
        {
            return new(null, new double?[shiftFactors.Count], residuals, 0);
        }

        var matrix = Matrix<double>.Build.Dense(zones.Length, shiftFactors.Count + 1, (z, k) =>
            k == 0 ? 1 : -shiftFactors[k - 1][zones[z]]
        );
        var given = Vector<double>.Build.Dense(zones.Length, z => prices[zones[z]]);
        var svd = matrix.Svd();
        var rank = svd.S.Count(value => value > Negligible * svd.S[0]);
        var fit = Vector<double>.Build.Dense(matrix.ColumnCount);
        for (var i = 0; i < rank; i++)
        {
            fit += svd.VT.Row(i) * (svd.U.Column(i).DotProduct(given) / svd.S[i]);
        }

        foreach (var (z, residual) in (given - (matrix * fit)).Index())
        {
            residuals[zones[z]] = residual;
        }

        // The rows of VT past the rank are the ways in which the unknowns can move without changing any price.
        double? Determined(int k) =>
            svd.VT.Column(k).Skip(rank).All(part => Math.Abs(part) < Negligible) ? fit[k] : null;
        return new(
            Determined(0),
            [.. Enumerable.Range(1, shiftFactors.Count).Select(Determined)],
            residuals,
            zones.Length - rank
        );
    }
}
