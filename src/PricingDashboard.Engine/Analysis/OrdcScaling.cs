using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis;

/// <summary>
/// The ORDC is sized for ERCOT. On a small grid reserves never pass X, so the price says nothing until the curve is
/// shrunk to fit.
/// </summary>
public static class OrdcScaling
{
    /// <summary>A round figure for ERCOT's peak load in the ORDC's first years.</summary>
    public const double ErcotPeakMw = ErcotSize.PeakMw;

    /// <summary>
    /// Whether all reserves are at or below X in every interval, so that lambda plus RTORPA is never below VOLL.
    /// </summary>
    public static bool IsAlwaysAtVoll(MarketParameters parameters, IReadOnlyList<IntervalSummary> run) =>
        parameters.Ordc is { } ordc
        && run.Count > 0
        && run.All(interval =>
            interval.Adders is { } adders && adders.Rtolcap + adders.Rtoffcap <= ordc.MinimumContingencyMw
        );

    /// <summary>The run's peak load as a share of ERCOT's.</summary>
    public static double Factor(IReadOnlyList<IntervalSummary> run) =>
        run.Max(interval => interval.LoadMw) / ErcotPeakMw;

    /// <summary>The same curve with X and every other MW figure multiplied by the factor.</summary>
    public static OrdcParameters Scale(OrdcParameters ordc, double factor) =>
        ordc with
        {
            MinimumContingencyMw = Tidy(ordc.MinimumContingencyMw * factor),
            Distributions =
            [
                .. ordc.Distributions.Select(error =>
                    error with
                    {
                        Mu = Tidy(error.Mu * factor),
                        Sigma = Tidy(error.Sigma * factor),
                    }
                ),
            ],
            SingleCurve = ordc.SingleCurve is { } curve
                ? new() { Mu = Tidy(curve.Mu * factor), Sigma = Tidy(curve.Sigma * factor) }
                : null,
            Floors = ordc.Floors is { } floors
                ? floors with
                {
                    HighUpToMw = Tidy(floors.HighUpToMw * factor),
                    LowUpToMw = Tidy(floors.LowUpToMw * factor),
                }
                : null,
            LowPrcMw = ordc.LowPrcMw is double level ? Tidy(level * factor) : null,
        };

    private static double Tidy(double mw) => Math.Round(mw, 4);
}
