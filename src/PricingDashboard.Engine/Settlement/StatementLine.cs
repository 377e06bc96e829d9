namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// A line of the statement from what load pays to what resources earn. The first and those between sum to the last.
/// </summary>
/// <param name="Line">Its name for programs.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Meaning">How it is worked out.</param>
/// <param name="Amount">$; positive where it adds to what resources earn.</param>
public sealed record StatementLine(string Line, string Label, string Meaning, double Amount)
{
    /// <summary>Whether it is the first or the last.</summary>
    public bool IsTotal { get; init; }
}
