using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>The cap of an interconnection reliability operating limit (Attachment P, 3.7).</summary>
/// <param name="Constraint">Its id in the constraints table.</param>
/// <param name="BaseCaseCap">What it takes unless ERCOT chooses the formula.</param>
/// <param name="TopPenalty">The highest price of the power-balance penalty.</param>
/// <param name="H">Null without a frequency bias, or where no unit loads the limit enough.</param>
/// <param name="Cap">Null where the formula lacks H or its mitigated floor.</param>
public sealed record ReliabilityLimit(string Constraint, double BaseCaseCap, double TopPenalty, KeyUnit? H, double? Cap)
{
    internal static ReliabilityLimit Of(Market market, string id, IrresolvableOptions options)
    {
        var element = market.Case.Constraints.Select(listed => listed.Id).ToList().IndexOf(id);
        if (element < 0)
        {
            throw new InputException($"The case's constraints table has no '{id}' to take as a reliability limit.");
        }

        var baseCase = market.Parameters.TransmissionCaps.BaseCase;
        var penalty = market.Parameters.PowerBalance.UnderGeneration.Max(step => step.Price);
        if (options.FrequencyBias is not double bias)
        {
            return new(id, baseCase, penalty, null, baseCase);
        }

        var key = new ConstraintKey(element, null, 1, Listed: true);
        var unit = KeyUnits.Loading(market, key, bias, options.MitigatedFloor);
        double? cap = unit?.MitigatedPrice is double floor
            ? IrresolvableRules.ReliabilityCap(penalty, floor, unit.ShiftFactor)
            : null;
        return new(id, baseCase, penalty, unit, cap);
    }

    internal CaseChange? Change() =>
        Cap is null ? null : new(CaseChangeKind.ShadowPriceCap) { Constraint = Constraint, Price = Cap };
}
