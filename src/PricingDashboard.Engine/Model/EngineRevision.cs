namespace PricingDashboard.Engine;

/// <summary>
/// Counts the changes to the engine that alter a result. A stored run keeps the revision that priced it, is read by
/// that revision's rules, and is never re-used under another.
/// </summary>
public static class EngineRevision
{
    /// <summary>Also that of runs which were stored without one.</summary>
    public const int First = 1;

    /// <summary>
    /// Leaves gaps in time unsettled, holds stores to their energy, shares ties equally and secures more outages.
    /// </summary>
    internal const int Second = 2;

    /// <summary>Owes no reserve in the imbalance that the version's formula does not count as held.</summary>
    internal const int Third = 3;

    /// <summary>Holds loads to their shares a day ahead, and repays costs above the emergency cap.</summary>
    internal const int Fourth = 4;

    // Not a constant, which would be copied into the assemblies that read it.
    public static int Current => Fourth;
}
