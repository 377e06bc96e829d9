namespace PricingDashboard.Engine.Parameters;

/// <summary>A named, immutable set of rules.</summary>
public sealed record ParameterVersion(string Id, string Name, MarketParameters Parameters)
{
    public string? ParentId { get; init; }
    public string Note { get; init; } = "";

    /// <summary>Null for a built-in version.</summary>
    public DateTimeOffset? CreatedAt { get; init; }

    /// <summary>Where values come from, by parameter key such as "ordc.voll".</summary>
    public IReadOnlyDictionary<string, ParameterSource> Sources { get; init; } =
        new Dictionary<string, ParameterSource>();

    /// <summary>A child of this version. A value keeps its source only while it is unchanged.</summary>
    public ParameterVersion Derive(string id, string name, MarketParameters parameters)
    {
        var kept = SourcesKeptBy(parameters);
        return new(id, name, parameters)
        {
            ParentId = Id,
            Sources = ParameterCatalog
                .All.Where(parameter => parameter.AppliesTo(parameters))
                .ToDictionary(
                    parameter => parameter.Key,
                    parameter => kept.GetValueOrDefault(parameter.Key) ?? new ParameterSource($"Set in {name}")
                ),
        };
    }

    /// <summary>The sources of the values that these parameters leave unchanged.</summary>
    internal Dictionary<string, ParameterSource> SourcesKeptBy(MarketParameters parameters) =>
        ParameterCatalog
            .All.Where(parameter => parameter.AppliesTo(parameters) && parameter.Same(Parameters, parameters))
            .Where(parameter => Sources.ContainsKey(parameter.Key))
            .ToDictionary(parameter => parameter.Key, parameter => Sources[parameter.Key]);
}

public sealed record ParameterSource(string Text, bool Unverified = false);
