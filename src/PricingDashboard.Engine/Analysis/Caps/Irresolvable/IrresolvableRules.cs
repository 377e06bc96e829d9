namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>The figures and formulas of Nodal Protocols section 22, Attachment P, 3.6 and 3.7.</summary>
public static class IrresolvableRules
{
    /// <summary>A day counts if the constraint is violated for more than this many hours running.</summary>
    public const int SpellHours = 2;

    /// <summary>It triggers on more than this many such days running.</summary>
    public const int SpellDays = 4;

    /// <summary>It also triggers on more than this many hours within <see cref="WindowDays"/>.</summary>
    public const int WindowHours = 20;

    public const int WindowDays = 30;

    /// <summary>The least size of the negative shift factors of C and D.</summary>
    public const double LeastRelief = 0.02;

    /// <summary>The least shift factor of H.</summary>
    public const double LeastLoading = 0.1;

    /// <summary>$/MW: the least cap before the margin's threshold, and the most after it.</summary>
    public const double PivotCap = 2000;

    /// <summary>$/MW of net margin in a year.</summary>
    public const double MarginThreshold = 95_000;

    internal static double Cap(double genericCap, double mitigatedCap, double shiftFactor) =>
        Math.Min(genericCap, Math.Max(mitigatedCap / Math.Abs(shiftFactor), PivotCap));

    internal static double CapPastThreshold(double lowCap, double mitigatedCap, double shiftFactor) =>
        Math.Min(PivotCap, Math.Max(mitigatedCap / Math.Abs(shiftFactor), lowCap));

    internal static double ReliabilityCap(double topPenalty, double mitigatedFloor, double shiftFactor) =>
        (topPenalty - mitigatedFloor) / shiftFactor;
}
