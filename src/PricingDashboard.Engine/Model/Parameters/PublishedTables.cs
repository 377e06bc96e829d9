using static PricingDashboard.Engine.Parameters.Season;

namespace PricingDashboard.Engine.Parameters;

/// <summary>ERCOT's tables that several built-in versions share.</summary>
public static class PublishedTables
{
    private static readonly PenaltyStep[] PenaltyCurve =
    [
        new(5, 250),
        new(10, 300),
        new(20, 400),
        new(30, 500),
        new(40, 1000),
        new(50, 2250),
        new(100, 4500),
        new(150, 6000),
        new(200, 7500),
        new(null, 9001),
    ];

    /// <summary>Table 1 of the ORDC methodology.</summary>
    public static IReadOnlyList<ReserveErrorDistribution> ReserveErrors { get; } =
    [
        new(Winter, 1, 185.14, 1217.89),
        new(Winter, 2, 76.28, 1253.93),
        new(Winter, 3, 136.32, 1434.64),
        new(Winter, 4, -218.26, 1441.00),
        new(Winter, 5, -53.67, 1349.52),
        new(Winter, 6, -183.00, 1129.31),
        new(Spring, 1, 245.76, 1174.61),
        new(Spring, 2, 460.41, 1313.46),
        new(Spring, 3, 348.16, 1292.36),
        new(Spring, 4, -491.91, 1332.05),
        new(Spring, 5, -253.77, 1382.60),
        new(Spring, 6, -436.09, 1280.47),
        new(Summer, 1, 374.88, 1503.97),
        new(Summer, 2, 1044.81, 1252.25),
        new(Summer, 3, 339.01, 1679.70),
        new(Summer, 4, -695.94, 1251.05),
        new(Summer, 5, -270.54, 1284.96),
        new(Summer, 6, -730.33, 1331.49),
        new(Fall, 1, 15.90, 1044.88),
        new(Fall, 2, 478.97, 1014.02),
        new(Fall, 3, 322.65, 1036.07),
        new(Fall, 4, -473.16, 1293.83),
        new(Fall, 5, -422.21, 1246.49),
        new(Fall, 6, -177.76, 1231.14),
    ];

    /// <summary>The ten-step curve to 9,001, clipped at a top price.</summary>
    public static IReadOnlyList<PenaltyStep> PenaltyCurveTo(double top) =>
        [.. PenaltyCurve.Where(step => step.UpToMw is not null && step.Price < top), new(null, top)];
}
