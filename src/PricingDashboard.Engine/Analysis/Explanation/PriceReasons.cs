using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Analysis.Explanation.IntervalExplainer;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>
/// Puts what sets a price into words: the penalty, the marginal units, congestion and caps, then the adder.
/// </summary>
internal static class PriceReasons
{
    private const int MaxNamed = 3;
    private const double HalfCent = 0.005;

    public static IEnumerable<string> Of(
        PriceExplanation price,
        IReadOnlyList<IslandBalance> islands,
        IntervalSummary summary,
        Market market
    )
    {
        var parameters = market.Parameters;

        var penalties = islands.Select(island => Penalty(island, islands.Count == 1 ? summary : null, market)).ToList();
        List<PricePart> congestion = [.. price.Parts.Where(part => part.Kind == PartKind.Congestion)];
        string?[] sentences =
        [
            islands.Count > 1
                ? $"Its buses lie on {islands.Count} islands, so its lambda is the mean of theirs."
                : null,
            .. penalties.Select(penalty => penalty.Sentence),
            Units(price, penalties.Exists(penalty => penalty.SetsLambda), market.Design.PriceName),
            Congestion(congestion),
            .. congestion
                .Where(part => part.Constraint!.AtCap && Math.Abs(part.Value) >= HalfCent)
                .Take(MaxNamed)
                .Select(Cap),
            .. price
                .Parts.Where(part => part.Kind == PartKind.Cap)
                .Select(part => $"Lambda is capped at VOLL after the solve, which {Effect(part.Value)}."),
            summary.Adders is { } adders && parameters.Ordc is { } ordc
                ? Adder(summary.SystemLambda, adders, ordc)
                : null,
            summary.LoweredCap is { } lowered ? Lowered(lowered) : null,
        ];
        return sentences.OfType<string>();
    }

    private static (string? Sentence, bool SetsLambda) Penalty(
        IslandBalance island,
        IntervalSummary? summary,
        Market market
    )
    {
        var lambda = market.Design.IsZonal ? "the system MCPE" : "lambda";
        if (island.OverGenerationMw > 0)
        {
            return (
                $"Generation exceeds load by {Mw(island.OverGenerationMw)}, "
                    + $"so the over-generation penalty sets {lambda} at {Dollars(island.Lambda)}.",
                true
            );
        }

        if (island.UnderGenerationMw == 0)
        {
            return (null, false);
        }

        // The summary names the cause of one island's mismatch, so it counts only where the whole mismatch is this
        // island's.
        var cause = (
            summary?.OverGenerationMw == 0 && summary.UnderGenerationMw == island.UnderGenerationMw
                ? summary.Scarcity
                : Scarcity.None
        ) switch
        {
            Scarcity.Capacity => " for want of on-line capacity",
            Scarcity.Ramp => " because units cannot ramp fast enough",
            Scarcity.Price => " because serving it would cost more than the penalty",
            _ => "",
        };
        var shortage = $"Generation is {Mw(island.UnderGenerationMw)} short of load{cause}";
        var steps = market.Parameters.PowerBalance.UnderGeneration;
        foreach (var (k, step) in steps.Index())
        {
            var from = k == 0 ? 0 : steps[k - 1].UpToMw ?? 0;
            var to = k == steps.Count - 1 ? null : step.UpToMw;
            if (Math.Abs(step.Price - island.Lambda) <= SamePrice && !(island.UnderGenerationMw > to + SameMw))
            {
                var range = to is { } end ? $"{Mw(from)} to {Mw(end)}" : $"above {Mw(from)}";
                return (
                    $"{shortage}, so step {k + 1} of the power-balance "
                        + $"penalty ({range}) sets {lambda} at {Dollars(step.Price)}.",
                    true
                );
            }
        }

        return (
            $"{shortage}. That ends a step of the power-balance penalty, and the next step costs more than {lambda}.",
            false
        );
    }

    private static string? Units(PriceExplanation price, bool penaltySetsLambda, string priceName)
    {
        var uncapped = price.Lmp!.Value - price.Parts.Where(part => part.Kind == PartKind.Cap).Sum(part => part.Value);
        var here = price
            .Marginal.Where(unit => Math.Abs(unit.Offer + unit.OpportunityCost - uncapped) < HalfCent)
            .ToList();
        if (here.Count > 0)
        {
            return $"{Names(here)} {(here.Count == 1 ? "is" : "are")} marginal at this {priceName}.";
        }

        if (price.Marginal.Count == 0)
        {
            return penaltySetsLambda
                ? null
                : "No unit is marginal: each stands at a dispatch limit or on a step of its offer.";
        }

        var setters =
            price.Marginal.Count == 1
                ? "the marginal unit, "
                : $"{price.Marginal.Count} marginal units elsewhere, nearest in price first: ";
        return penaltySetsLambda && !price.Parts.Any(part => part.Kind == PartKind.Congestion)
            ? null
            : $"The {priceName} follows{(penaltySetsLambda ? " from that penalty and" : "")}, "
                + $"through the binding constraints, from {setters}{Names(price.Marginal)}.";
    }

    private static string Names(IReadOnlyList<MarginalUnit> units)
    {
        List<string> names =
        [
            .. units
                .Take(MaxNamed)
                .Select(unit => $"{unit.Resource.Name ?? unit.Resource.Id} ({Offer(unit)}{Services(unit)})"),
        ];
        names.AddRange(units.Count > MaxNamed ? [$"{units.Count - MaxNamed} more"] : []);
        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    private static string Services(MarginalUnit unit) =>
        Math.Abs(unit.OpportunityCost) < HalfCent ? ""
        : unit.Resource.StateOfChargeMwh is not null
            ? $", {(unit.OpportunityCost > 0 ? "plus" : "less")} "
                + $"{Dollars(Math.Abs(unit.OpportunityCost))} for other uses of its store"
        : unit.OpportunityCost > 0 ? $", plus {Dollars(unit.OpportunityCost)} that it gives up in ancillary services"
        : $", less {Dollars(-unit.OpportunityCost)} that it gains in ancillary services";

    private static string Offer(MarginalUnit unit) =>
        unit.Source switch
        {
            OfferSource.Mitigated => $"offer mitigated from {Dollars(unit.Unmitigated)} to {Dollars(unit.Offer)}",
            OfferSource.OfferCap => $"at the offer cap of {Dollars(unit.Offer)}",
            OfferSource.OfferFloor => $"at the offer floor of {Dollars(unit.Offer)}",
            OfferSource.RucFloor => $"at the RUC offer floor of {Dollars(unit.Offer)}",
            OfferSource.NonSpinFloor => $"Non-Spin at its offer floor of {Dollars(unit.Offer)}",
            OfferSource.Proxy => $"proxy curve at {Dollars(unit.Offer)}",
            _ => $"{(unit.Resource.IsLoad() ? "bid" : "offer")} {Dollars(unit.Offer)}",
        };

    private static string? Congestion(List<PricePart> parts) =>
        parts.Count == 0 || Math.Abs(parts[0].Value) < HalfCent ? null
        : parts.Count == 1 ? $"Congestion on {parts[0].Label} {Effect(parts[0].Value)}."
        : $"Congestion {Effect(parts.Sum(part => part.Value))} in all; "
            + $"the largest part, {parts[0].Label}, {Effect(parts[0].Value)}.";

    private static string Cap(PricePart part)
    {
        var constraint = part.Constraint!;
        var state = constraint.ViolationMw > 0 ? $"is violated by {Mw(constraint.ViolationMw)}" : "is at its cap";
        return constraint.ShadowPrice < constraint.Cap - SamePrice
            ? $"{part.Label} {state}, "
                + $"and shares the cap of {Dollars(constraint.Cap)}/MW with the element's other contingencies."
            : $"{part.Label} {state}, so the cap of {Dollars(constraint.Cap)}/MW sets its shadow price, not an offer.";
    }

    private static string Adder(double lambda, ReserveAdders adders, OrdcParameters ordc)
    {
        var adds = $"RTORPA adds {Dollars(adders.Rtorpa)}";
        var reserves = $"on-line reserves of {Mw(adders.Rtolcap)}";
        return adders.Rtorpa switch
        {
            < HalfCent when lambda >= ordc.Voll =>
                $"RTORPA adds nothing, because lambda has reached VOLL, {Dollars(ordc.Voll)}.",
            < HalfCent => $"RTORPA adds less than a cent at {reserves}.",
            var adder when Math.Abs(lambda + adder - ordc.Voll) < HalfCent =>
                $"{adds} at {reserves}, which takes lambda to VOLL, {Dollars(ordc.Voll)}.",
            var adder when adder == Ordc.Floor(ordc, adders.Rtolcap) => $"{adds}, its floor at {reserves}.",
            _ => $"{adds}: the ORDC's value of {reserves} and off-line reserves of {Mw(adders.Rtoffcap)}.",
        };
    }

    private static string Lowered(LoweredCap cap) =>
        (cap.Cause == CapCause.PeakerNetMargin ? "The low offer cap" : "The Emergency Pricing Program")
        + $" is in force, so no offer cap or VOLL is above {Dollars(cap.Price)}.";

    private static string Effect(double value) => $"{(value < 0 ? "takes off" : "adds")} {Dollars(Math.Abs(value))}";

    internal static string Dollars(double value) =>
        (Math.Round(value, 2, MidpointRounding.AwayFromZero) + 0.0).ToString("$#,0.00", CultureInfo.InvariantCulture);

    internal static string Mw(double value) =>
        value.ToString(Math.Abs(value) < 0.1 ? "0.###### MW" : "#,0.# MW", CultureInfo.InvariantCulture);
}
