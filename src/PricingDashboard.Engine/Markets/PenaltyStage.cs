using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Markets;

/// <summary>
/// Warns wherever a penalty sets a price, and gives the cause. No warning has a figure that varies between intervals,
/// so that a run lists each once.
/// </summary>
internal sealed class PenaltyStage(Market market) : IIntervalStage
{
    private const int MaxLimitsNamed = 5;

    public void Run(IntervalWork work)
    {
        var prices = work.Answer.Prices;
        List<string> warnings =
        [
            .. prices.Islands.Select(island => PowerBalance(island, work)).OfType<string>().Distinct(),
            .. Transmission(prices.Constraints),
            .. work.Summary.Services.Select(Shortage).OfType<string>(),
        ];
        if (warnings.Count > 0)
        {
            work.Warn(warnings);
        }
    }

    private static bool IsMarginal(ScedResource unit, double basePoint, double lmp) =>
        unit.Curve is { } curve
        && unit.Limits.Hdl > unit.Limits.Ldl
        && Math.Min(Math.Abs(curve.PriceBelow(basePoint) - lmp), Math.Abs(curve.PriceAbove(basePoint) - lmp))
            <= OptimalityCheck.Price;

    private static string Dollars(double price) => $"{price:$#,0.##;-$#,0.##}";

    private string? PowerBalance(IslandBalance island, IntervalWork work)
    {
        var penalty = work.Rules.PowerBalance;
        var isShort =
            island.UnderGenerationMw > 0 || island.Lambda >= penalty.UnderGeneration[0].Price - OptimalityCheck.Price;
        var isLong =
            island.OverGenerationMw > 0 || island.Lambda <= penalty.OverGenerationPrice + OptimalityCheck.Price;
        if (!isShort && !isLong)
        {
            return null;
        }

        var name = !isShort
            ? $"over-generation penalty of {Dollars(penalty.OverGenerationPrice)}/MWh"
            : UnderGenerationPenalty(work);
        var lambda = island.Island == work.Network.LiveIslands[0] ? "system lambda" : "the lambda of a smaller island";
        if (island.UnderGenerationMw + island.OverGenerationMw > 0)
        {
            var scarcity = IntervalReport.ScarcityOf(island, work.Step, work.Answer.BasePoints);

            // At the end of one of the curve's steps, an offer below the next step can be marginal.
            var isOnStep =
                !isShort
                || penalty.UnderGeneration.Any(step => Math.Abs(step.Price - island.Lambda) <= OptimalityCheck.Price);
            var effect = isOnStep ? "sets" : "holds down";
            var imports =
                scarcity != Scarcity.Price && HasDcTie(island.Island)
                    ? ", and the island's DC lines do not make up for it"
                    : "";
            return $"Generation {(isShort ? "is short of" : "exceeds")} load, so the {name} {effect} {lambda}: "
                + $"{Cause(scarcity, isShort)}{imports}.";
        }

        // An offer at the penalty's price is used first, so then it is the offer that sets the price.
        var hasMarginalOffer = work
            .Resources.Where(
                (unit, r) =>
                    IsMarginal(
                        unit,
                        work.Answer.BasePoints[r],
                        OptimalityCheck.OwnPrice(work.Answer, r, unit.Resource.Bus)
                    )
            )
            .Any(unit => market.IslandOf(unit.Resource.Bus) == island.Island);
        return hasMarginalOffer
            ? null
            : $"Generation just meets load, but the {name} sets {lambda}: no resource can move for less.";
    }

    private bool HasDcTie(int island) =>
        market.Case.DcLines.Any(line => (market.IslandOf(line.From) == island) != (market.IslandOf(line.To) == island));

    private static string UnderGenerationPenalty(IntervalWork work) =>
        work.Rules.PowerBalance.UnderGeneration is [var only]
            ? $"under-generation penalty of {Dollars(only.Price)}/MWh"
            : "under-generation penalty curve";

    private static string Cause(Scarcity scarcity, bool isShort) =>
        scarcity switch
        {
            Scarcity.Capacity when isShort => "the on-line resources have too little capacity or stored energy",
            Scarcity.Capacity => "the on-line resources cannot go low enough",
            Scarcity.Ramp => "ramp rates or given dispatch limits keep resources "
                + $"from {(isShort ? "rising" : "falling")} far enough",
            _ =>
                "it is cheaper than the offers that are left, or than the congestion or shortage that they would cause",
        };

    private IEnumerable<string> Transmission(IReadOnlyList<ConstraintResult> constraints)
    {
        var cap = market.Design.Commits ? "day-ahead penalty" : "shadow price cap";
        var capped = constraints.Where(limit => limit.AtCap).DistinctBy(limit => limit.Key.CapGroup()).ToList();
        if (capped.Count > MaxLimitsNamed)
        {
            return
            [
                $"More than {MaxLimitsNamed} transmission constraints are violated at once, or at their {cap}: "
                    + "no redispatch relieves them for less, so those penalties set LMPs. "
                    + "The interval's constraints list them.",
            ];
        }

        return capped.Select(Named).Distinct().Order(StringComparer.Ordinal);

        string Named(ConstraintResult limit) =>
            $"Constraint {market.Describe(limit.Key).Id} is violated or at its limit"
            + (limit.Key.Contingency is null ? "" : " after a contingency")
            + $": no redispatch relieves it for less than its {cap} of {Dollars(limit.Cap)}/MW, "
            + "so a penalty sets LMPs.";
    }

    private string? Shortage(ServiceResult service) =>
        service switch
        {
            { ShortageMw: <= 0 } => null,
            _ when market.Design.Commits && market.Parameters.DayAhead.CurveRules is null =>
                $"{service.Service.Label()} is short: too little is offered, or can be spared for less than its "
                    + "penalty. Its requirement was cut to what was awarded, so the last awarded MW sets its MCPC.",
            { Mcpc: > 0 } => $"{service.Service.Label()} is short: too little is offered, or can be spared for what "
                + "its demand curve pays. That curve is the penalty for the shortage: it sets the MCPC, "
                + "and can lift LMPs.",
            _ => null,
        };
}
