namespace PricingDashboard.Engine.Solvers;

/// <summary>What is rounding in a solver's answer. The optimality check has wider tolerances of its own.</summary>
internal static class Tolerances
{
    /// <summary>A value smaller than this is zero.</summary>
    public const double Primal = 1e-6;

    /// <summary>A dual smaller than this is zero.</summary>
    public const double Dual = 1e-9;

    /// <summary>How far bounds are moved to choose among optimal duals.</summary>
    public const double Perturbation = 1e-5;

    /// <summary>For a value that cannot be negative.</summary>
    public static double Snap(double value) => value < Primal ? 0 : value;
}
