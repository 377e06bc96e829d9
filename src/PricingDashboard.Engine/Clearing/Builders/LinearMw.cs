using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>MW as a fixed part plus multiples of columns.</summary>
internal readonly record struct LinearMw(double Fixed, Term[] Terms)
{
    public double At(double[] values) => Fixed + Terms.Sum(term => term.Coefficient * values[term.Column]);

    public LinearMw Times(double factor) =>
        new(Fixed * factor, Array.ConvertAll(Terms, term => term with { Coefficient = term.Coefficient * factor }));

    public LinearMw Plus(LinearMw other) => new(Fixed + other.Fixed, [.. Terms, .. other.Terms]);
}
