namespace PricingDashboard.Engine.Parameters;

/// <summary>What a built-in version is written with.</summary>
internal static class VersionWriting
{
    public static TransmissionCaps Caps(double baseCase, double above200Kv, double from100Kv, double below100Kv) =>
        new()
        {
            BaseCase = baseCase,
            Generic = baseCase,
            Cascading = baseCase,
            ContingencyAbove200Kv = above200Kv,
            Contingency100To200Kv = from100Kv,
            ContingencyBelow100Kv = below100Kv,
        };

    /// <summary>A child in which a changed value has no source until it is cited.</summary>
    public static ParameterVersion Next(
        this ParameterVersion parent,
        string id,
        string name,
        string note,
        Func<MarketParameters, MarketParameters> change
    )
    {
        var parameters = change(parent.Parameters);
        return new(id, name, parameters)
        {
            ParentId = parent.Id,
            Note = note,
            Sources = parent.SourcesKeptBy(parameters),
        };
    }

    public static ParameterVersion Cite(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text), keys);

    /// <summary>No source confirms the value for this version's time.</summary>
    public static ParameterVersion Doubt(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text, Unverified: true), keys);

    public static ParameterVersion Own(this ParameterVersion version, string reason, params string[] keys) =>
        version.Doubt($"This product's own choice: {reason}", keys);

    private static ParameterVersion WithSource(this ParameterVersion version, ParameterSource source, string[] keys)
    {
        var sources = version.Sources.ToDictionary();
        foreach (var key in keys)
        {
            sources[key] = source;
        }

        return version with
        {
            Sources = sources,
        };
    }
}
