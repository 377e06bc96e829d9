using MathNet.Numerics;

namespace PricingDashboard.Engine.Reserves;

/// <summary>
/// The two demand curves of one interval, in $/MWh against MW of reserves. Before floors, RTORPA is the sum of their
/// prices.
/// </summary>
/// <param name="Value">VOLL less lambda: what avoiding lost load is still worth.</param>
/// <param name="MinimumContingencyMw">X.</param>
/// <param name="Delta">The part of the hour in which only on-line reserves can help.</param>
/// <param name="Mu">The mean hourly reserve error, with its shift.</param>
/// <param name="Sigma">Its standard deviation.</param>
public readonly record struct OrdcCurves(
    double Value,
    double MinimumContingencyMw,
    double Delta,
    double Mu,
    double Sigma
)
{
    /// <summary>ERCOT applies this factor as it prints it, to three decimals: 0.707 at half an hour.</summary>
    private double SigmaScale => Math.Round(Delta / Math.Sqrt((Delta * Delta) + ((1 - Delta) * (1 - Delta))), 3);

    /// <summary>The first part of the hour, against RTOLCAP.</summary>
    public double OnLine(double reservesMw) => Value * Delta * Lolp(reservesMw, Delta * Mu, SigmaScale * Sigma);

    /// <summary>The rest of the hour, against RTOLCAP + RTOFFCAP. This is RTOFFPA.</summary>
    public double Total(double reservesMw) => Value * (1 - Delta) * Lolp(reservesMw, Mu, Sigma);

    /// <summary>The chance of losing load. It jumps to 1 at X.</summary>
    private double Lolp(double reservesMw, double mu, double sigma) =>
        reservesMw <= MinimumContingencyMw ? 1
        : sigma == 0 ? 0
        : 0.5 * SpecialFunctions.Erfc((reservesMw - MinimumContingencyMw - mu) / (sigma * Constants.Sqrt2));
}
