namespace PricingDashboard.Engine;

public enum ContingencyScope
{
    /// <summary>Those that the case lists.</summary>
    Listed,
    None,

    /// <summary>The loss of each branch, named by its id.</summary>
    All,
}

public enum MarketKind
{
    RealTime,
    DayAhead,
}

/// <summary>What a run chooses besides its case and version.</summary>
public sealed record RunOptions
{
    public ContingencyScope Contingencies { get; init; }

    /// <summary>In real time, the version says which design clears it.</summary>
    public MarketKind Market { get; init; }

    /// <summary>The start of the only interval of a case without times.</summary>
    public DateTimeOffset? Time { get; init; }
}
