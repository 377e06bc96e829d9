namespace PricingDashboard.Engine;

internal static class ErcotSize
{
    /// <summary>A round figure for ERCOT's peak load in the ORDC's first years.</summary>
    public const double PeakMw = 70_000;
}
