namespace PricingDashboard.Engine.Parameters;

/// <summary>A built-in version and the Central days on which ERCOT's market ran under it.</summary>
/// <param name="Version">One set of values for all those days.</param>
/// <param name="FirstDay">Null where it is not known.</param>
/// <param name="Headline">The main change, in a sentence.</param>
/// <param name="DateSource">Where the first day comes from.</param>
public sealed record VersionStep(ParameterVersion Version, DateOnly? FirstDay, string Headline, string DateSource)
{
    /// <summary>Why the first day is unverified; null where a source confirms it.</summary>
    public string? Doubt { get; init; }

    /// <summary>Null while it is in force.</summary>
    public DateOnly? LastDay { get; init; }

    /// <summary>It is as sure as the next step's first day.</summary>
    public bool LastDayUnverified { get; init; }

    /// <summary>The version in force the day before, which need not be the parent.</summary>
    public ParameterVersion? Previous { get; init; }

    public bool FirstDayUnverified => Doubt is not null;

    /// <summary>The Central midnight at which it begins.</summary>
    public DateTimeOffset Start =>
        FirstDay is { } day ? CentralTime.FromClock(day.ToDateTime(TimeOnly.MinValue))!.Value : DateTimeOffset.MinValue;

    /// <summary>
    /// What differs from the step before, with the old value first. A section that comes or goes is one change.
    /// </summary>
    public IReadOnlyList<ParameterDifference> Changes() =>
        Previous is null
            ? []
            :
            [
                .. ParameterDiff
                    .Between(Previous.Parameters, Version.Parameters)
                    .Where(change => change.Parameter.AppliesTo(Previous.Parameters))
                    .Where(change => change.Parameter.AppliesTo(Version.Parameters)),
            ];
}
