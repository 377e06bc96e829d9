using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

/// <summary>A signed component of a reserve.</summary>
internal sealed record ReserveTerm(Column Column, int Sign)
{
    /// <summary>Whether only the method of 2016 counts it.</summary>
    public bool Since2016 { get; init; }

    /// <summary>What the method of 2016 counts in its place.</summary>
    public Column? Successor { get; init; }

    /// <summary>Whether it is subtracted in full, after the discount. It cannot be negative.</summary>
    public bool IsShortfall { get; init; }
}
