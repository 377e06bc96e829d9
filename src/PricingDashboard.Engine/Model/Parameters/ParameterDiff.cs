namespace PricingDashboard.Engine.Parameters;

/// <summary>A parameter on which versions disagree, with its value in each, in words.</summary>
public sealed record ParameterDifference(Parameter Parameter, IReadOnlyList<string> Values);

public static class ParameterDiff
{
    /// <summary>The parameters that are not the same in all, in the catalog's order.</summary>
    public static IReadOnlyList<ParameterDifference> Between(params IReadOnlyList<MarketParameters> sides) =>
        [
            .. ParameterCatalog
                .All.Where(parameter => sides.Skip(1).Any(side => !parameter.Same(sides[0], side)))
                .Select(parameter => new ParameterDifference(parameter, [.. sides.Select(parameter.Describe)])),
        ];

    /// <summary>
    /// The groups that lead from one to the other. A section that only one side has is a single change, in the
    /// section's group.
    /// </summary>
    public static IReadOnlyList<string> Groups(MarketParameters from, MarketParameters to) =>
        [.. Changes(from, to).Select(parameter => GroupOf(parameter, from, to)).Distinct()];

    /// <summary><paramref name="from"/> with these groups as <paramref name="to"/> has them.</summary>
    public static MarketParameters Take(
        MarketParameters from,
        MarketParameters to,
        params IReadOnlyCollection<string> groups
    ) =>
        Changes(from, to)
            .Where(parameter => groups.Contains(GroupOf(parameter, from, to)))
            .Aggregate(from, (mixed, parameter) =>
                parameter is SectionParameter section
                    ? section.WithSectionOf(mixed, to)
                    : parameter.With(mixed, parameter.Get(to))
            );

    // Co-optimization takes the ORDC's place. Changed apart, they would credit each with a market that has both or
    // neither.
    private static string GroupOf(Parameter parameter, MarketParameters from, MarketParameters to) =>
        parameter is SectionParameter { Group: ParameterGroups.OrdcRules }
        && (from.CoOptimization is null) != (to.CoOptimization is null)
            ? ParameterGroups.CoOptimization
            : parameter.Group;

    private static IEnumerable<Parameter> Changes(MarketParameters from, MarketParameters to) =>
        ParameterCatalog.All.Where(parameter =>
            parameter.AppliesTo(from) && parameter.AppliesTo(to) && !parameter.Same(from, to)
        );
}
