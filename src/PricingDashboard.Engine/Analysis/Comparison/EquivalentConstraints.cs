namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>
/// A constraint, by position, whose shift factors are <paramref name="Weight"/> times those of its group's first.
/// </summary>
public readonly record struct EquivalentConstraint(int Index, double Weight);

/// <summary>
/// Constraints with proportional shift factors, such as branches in series or in parallel, move every LMP alike.
/// Only the weighted sum of their shadow prices is determined by the dispatch: its split is a convention.
/// </summary>
public static class EquivalentConstraints
{
    private const double Tolerance = 1e-7;

    public static IReadOnlyList<IReadOnlyList<EquivalentConstraint>> Group(IReadOnlyList<double[]> shiftFactors)
    {
        var sizes = shiftFactors.Select(factors => factors.Select(Math.Abs).DefaultIfEmpty().Max()).ToList();
        bool Alike(int a, int b) =>
            Math.Min(sizes[a], sizes[b]) > Tolerance
            && shiftFactors[a]
                .Zip(shiftFactors[b])
                .All(bus => Math.Abs((bus.First / sizes[a]) - (bus.Second / sizes[b])) <= Tolerance);

        var groups = new List<List<EquivalentConstraint>>();
        for (var c = 0; c < shiftFactors.Count; c++)
        {
            if (groups.Find(group => Alike(group[0].Index, c)) is { } found)
            {
                found.Add(new(c, sizes[c] / sizes[found[0].Index]));
            }
            else
            {
                groups.Add([new(c, 1)]);
            }
        }

        return groups;
    }
}
