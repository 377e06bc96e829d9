namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>The shift factors of a unit that SCED moves up, and of the one that it moves down.</summary>
public sealed record ShiftFactorPair(double Up, double Down)
{
    /// <summary>The examples of ERCOT's proposal.</summary>
    public static IReadOnlyList<ShiftFactorPair> Proposed { get; } =
    [
        new(-0.015, 0.01),
        new(-0.02, 0.01),
        new(-0.03, 0.01),
        new(-0.04, 0.01),
        new(-0.05, 0),
        new(-0.06, -0.01),
        new(0.04, 0.09),
    ];

    public double Impact => CapFormulas.Impact(Up, Down);

    /// <summary>In whole dollars, as ERCOT states its caps.</summary>
    public double CapNeeded(double offerDifference) =>
        Math.Round(CapFormulas.CapNeeded(offerDifference, Impact), MidpointRounding.AwayFromZero);
}
