namespace PricingDashboard.Engine.Parameters;

/// <summary>A named, immutable set of rules.</summary>
public sealed record ParameterVersion(string Id, string Name, MarketParameters Parameters)
{
    public string? ParentId { get; init; }
    public string Note { get; init; } = "";

    /// <summary>Null for a built-in version.</summary>
    public DateTimeOffset? CreatedAt { get; init; }

    /// <summary>Where values come from, by parameter key such as "ordc.voll".</summary>
    public IReadOnlyDictionary<string, ParameterSource> Sources { get; init; } = new Dictionary<string, ParameterSource>();
}

public sealed record ParameterSource(string Text, bool Unverified = false);
