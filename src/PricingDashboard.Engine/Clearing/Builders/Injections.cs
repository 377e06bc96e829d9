using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>What one interval's columns put into each bus, and what is there whatever they do.</summary>
internal sealed class Injections(IntervalNetwork network, int expectedColumns = 0)
{
    private readonly List<(int Column, int Bus, double Share)> injectors = new(expectedColumns);
    private readonly double[] total = new double[network.FixedInjections.Length];
    private Term[] terms = [];

    /// <summary>MW by bus.</summary>
    public double[] Fixed { get; } = [.. network.FixedInjections];

    /// <summary>Those whose injection a column can change.</summary>
    public IEnumerable<int> MovableBuses => injectors.Select(injector => injector.Bus);

    /// <summary>Each unit of the column puts <paramref name="share"/> MW into the bus.</summary>
    public void Add(int column, int bus, double share) => injectors.Add((column, bus, share));

    /// <summary>The injections, each times its bus's weight. Good until the next call.</summary>
    public ReadOnlySpan<Term> Weighted(ReadOnlySpan<double> weights)
    {
        Array.Resize(ref terms, injectors.Count);
        for (var k = 0; k < terms.Length; k++)
        {
            var (column, bus, share) = injectors[k];
            terms[k] = new(column, share * weights[bus]);
        }

        return terms;
    }

    /// <summary>MW by bus, with the columns at these values. Good until the next call.</summary>
    public ReadOnlySpan<double> At(double[] values)
    {
        Fixed.CopyTo(total, 0);
        foreach (var (column, bus, share) in injectors)
        {
            total[bus] += share * values[column];
        }

        return total;
    }
}
