namespace PricingDashboard.Storage;

public enum ItemKind
{
    Case,
    Report,
    Version,
    Run,
}

/// <summary>Something in the bin.</summary>
/// <param name="UsedByRuns">How many runs outside the bin need it. They go on working whatever becomes of it.</param>
public sealed record BinItem(
    ItemKind Kind,
    string Id,
    string Name,
    string? Author,
    DateTimeOffset DeletedAt,
    int UsedByRuns
);
