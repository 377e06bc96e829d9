using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>
/// The main island's generators in merit order, each between its dispatch limits, as if there were no network.
/// </summary>
/// <param name="Curve">From the sum of the LDLs to the sum of the HDLs. Null if no generator can move.</param>
/// <param name="LdlMw">What runs whatever the price.</param>
/// <param name="HdlMw">The most that can be reached in the interval.</param>
/// <param name="DemandMw">What the generators had to meet: load and controllable loads, less DC lines.</param>
public sealed record MeritOrder(OfferCurve? Curve, double LdlMw, double HdlMw, double DemandMw)
{
    /// <summary>Where the stack meets demand; null where it does not.</summary>
    public double? CrossingPrice =>
        DemandMw >= LdlMw - IntervalExplainer.SameMw && DemandMw <= HdlMw + IntervalExplainer.SameMw
            ? Curve?.PriceBelow(DemandMw - IntervalExplainer.SameMw)
            : null;

    public static MeritOrder Of(IntervalExplainer interval)
    {
        var detail = interval.Result.Detail;
        var island = interval.Result.Detail.Prices.Islands[0];
        var units = interval
            .Resources.Index()
            .Where(entry =>
                entry.Item is { Sign: > 0, Curve: not null }
                && interval.Market.IslandOf(entry.Item.Resource.Bus) == island.Island
            )
            .ToList();
        var least = units.Sum(unit => unit.Item.Limits.Ldl);
        var most = units.Sum(unit => unit.Item.Limits.Hdl);
        var pieces = units.SelectMany(unit => Pieces(unit.Item)).ToArray();
        List<OfferPoint> points = [];
        foreach (var price in pieces.SelectMany(piece => new[] { piece.From, piece.To }).Distinct().Order())
        {
            var below = least;
            var at = 0.0;
            foreach (var (mw, from, to) in pieces)
            {
                below +=
                    price <= from ? 0
                    : price >= to ? mw
                    : mw * (price - from) / (to - from);
                at += from == price && to == price ? mw : 0;
            }

            points.AddRange(at > 0 ? [new(below, price), new(below + at, price)] : [new(below, price)]);
        }

        var demand =
            units.Sum(unit => detail.BasePointMw[unit.Index]) + island.UnderGenerationMw - island.OverGenerationMw;
        return new(points.Count == 0 ? null : new(points), least, most, demand);
    }

    private static IEnumerable<(double Mw, double From, double To)> Pieces(ScedResource unit)
    {
        var curve = unit.Curve!;
        var limits = unit.Limits;
        var edges = curve
            .Points.Select(point => point.Mw)
            .Where(mw => mw > limits.Ldl && mw < limits.Hdl)
            .Prepend(limits.Ldl)
            .Append(limits.Hdl)
            .Distinct()
            .ToList();
        return edges.Zip(edges.Skip(1), (low, high) =>
            (high - low, curve.PriceAbove(low), Math.Max(curve.PriceAbove(low), curve.PriceBelow(high)))
        );
    }
}
