using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>
/// <see cref="Other"/> is what a market adds to its LMPs beyond lambda and the shadow prices; <see cref="Cap"/> is what
/// the cap at VOLL takes off.
/// </summary>
public enum PartKind
{
    Lambda,
    Congestion,
    Other,
    Adder,
    Cap,
}

/// <summary>One step of a price's waterfall, in $/MWh.</summary>
public sealed record PricePart(PartKind Kind, string Label, double Value)
{
    public ConstraintResult? Constraint { get; init; }

    /// <summary>Of a zone or hub: its buses' mean, weighted as its price is.</summary>
    public double? ShiftFactor { get; init; }
}

/// <summary>Why a bus, zone or hub has its price in one interval.</summary>
/// <param name="Point">The place.</param>
/// <param name="Parts">
/// Lambda, the constraints from the largest part down, then the adder. Empty where the place is dead.
/// </param>
/// <param name="Marginal">The marginal units of its island, nearest in price first.</param>
/// <param name="Reasons">Plain sentences on what sets the price.</param>
public sealed record PriceExplanation(
    SettlementPoint Point,
    IReadOnlyList<PricePart> Parts,
    IReadOnlyList<MarginalUnit> Marginal,
    IReadOnlyList<string> Reasons
)
{
    /// <summary>The LMP plus the adder; null where the place is dead.</summary>
    public double? Price => Parts.Count == 0 ? null : Parts.Sum(part => part.Value);

    public double? Lmp =>
        Parts.Count == 0 ? null : Parts.Where(part => part.Kind != PartKind.Adder).Sum(part => part.Value);
}
