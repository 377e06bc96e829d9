using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>Explains the prices of one interval of any market. Safe to share between threads.</summary>
/// <param name="market">That priced it.</param>
/// <param name="result">The interval.</param>
/// <param name="previous">The one before it; needed only where the market is ramp-linked.</param>
public sealed class IntervalExplainer(Market market, IntervalResult result, IntervalResult? previous)
{
    /// <summary>Prices this close are equal: the tolerance to which answers are proven.</summary>
    internal const double SamePrice = 1e-3;

    internal const double SameMw = 1e-6;
    private const double MinShiftFactor = 1e-12;

    /// <summary>With the parameters that were in force in the interval.</summary>
    public Market Market => market.InForceAt(result.Summary);

    public IntervalResult Result => result;
    public IntervalResult? Previous => previous;
    public SettlementPoints Points => field ??= new(market.Case);
    public double[] Lmps => field ??= market.Lmps(result.Summary.Index, result.Detail.Prices);

    /// <summary>By position in <see cref="SettlementPoints.All"/>.</summary>
    public double[] PointLmps => field ??= AtPoints(Lmps);

    public IReadOnlyList<ScedResource> Resources => field ??= market.Resources(result, previous);

    public IReadOnlyList<MarginalUnit> Marginal =>
        field ??= [
            .. Resources
                .Select(
                    (unit, r) =>
                        MarginalUnit.Of(
                            unit,
                            result.Detail.BasePointMw[r],
                            UncappedLmps[unit.Resource.Bus] + Premiums.GetValueOrDefault(r),
                            Market.Parameters,
                            OpportunityCosts[r].Sum()
                        )
                )
                .OfType<MarginalUnit>(),
        ];

    private double[] UncappedLmps =>
        field ??= market.Design.CapsAtVoll ? market.UncappedLmps(result.Summary.Index, result.Detail.Prices) : Lmps;

    private Dictionary<int, double> Premiums => field ??= market.Premiums(result.Summary.Index, result.Detail.Prices);

    private ILookup<int, double> OpportunityCosts =>
        field ??= result.Detail.OpportunityCosts.ToLookup(cost => cost.Resource, cost => cost.Value);

    private double[] Loads => field ??= market.Timeline.Loads(result.Summary.Index);

    /// <summary>Null if the case has no bus, zone or hub of that name.</summary>
    public PriceExplanation? Explain(string name)
    {
        if (Points.All.Index().FirstOrDefault(entry => entry.Item.Name == name) is not (var at, { } point))
        {
            return null;
        }

        if (double.IsNaN(PointLmps[at]))
        {
            var fate = market.Parameters.DayAhead.CurveRules is null
                ? "price"
                : "LMP. It is settled at the mean of its station's live buses, or else at lambda";
            return new(point, [], [], [$"It is cut off from every on-line resource, so it has no {fate}."]);
        }

        // A point's price is linear in its buses' LMPs, so each part is averaged as the price is.
        var shares = result
            .Detail.Prices.Islands.Select(island =>
                (Island: island, Share: Mean(at, bus => market.IslandOf(bus) == island.Island ? 1 : 0))
            )
            .Where(entry => entry.Share > 0)
            .ToList();

        List<PricePart> parts =
        [
            new(PartKind.Lambda, market.Design.LambdaName, shares.Sum(entry => entry.Share * entry.Island.Lambda)),
            .. Congestion(at),
        ];
        var cut = PointLmps[at] - AtPoints(UncappedLmps)[at];
        if (cut < 0)
        {
            parts.Add(new(PartKind.Cap, "Cap at VOLL", cut));
        }

        var rest = PointLmps[at] - parts.Sum(part => part.Value);
        if (Math.Abs(rest) > SamePrice)
        {
            parts.Add(new(PartKind.Other, "Other market rules", rest));
        }

        foreach (var (adder, value) in PriceComponents.AddersOf(result.Summary))
        {
            parts.Add(new(PartKind.Adder, adder, value));
        }

        List<IslandBalance> islands = [.. shares.Select(entry => entry.Island)];
        var joined = GridReasons.Joined(this, islands);
        var marginal = Marginal
            .Where(unit => joined.Contains(market.IslandOf(unit.Resource.Bus)))
            .OrderBy(unit => Math.Round(Math.Abs(unit.Offer + unit.OpportunityCost - PointLmps[at]), 3));
        var explanation = new PriceExplanation(point, parts, [.. marginal], []);
        var dayAhead = DayAheadReasons.Of(market.Case, result.Detail.Commitment);
        return explanation with
        {
            Reasons =
            [
                .. PriceReasons.Of(explanation, islands, result.Summary, Market),
                .. DeploymentReasons.Of(result.Summary),
                .. GridReasons.Of(this, at, islands),
                .. dayAhead,
            ],
        };
    }

    /// <summary>By bus; NaN on a dead one.</summary>
    public double[] ShiftFactors(ConstraintKey key) =>
        [.. FactorsOf(key).Select((factor, bus) => double.IsNaN(Lmps[bus]) ? double.NaN : factor)];

    private double[] FactorsOf(ConstraintKey key) =>
        result.Detail.Prices.Constraints.FirstOrDefault(row => row.Key == key) is { } priced
            ? market.PricedShiftFactors(result.Summary.Index, priced)
            : market.ShiftFactors(result.Summary.Index, key);

    private IEnumerable<PricePart> Congestion(int at) =>
        from constraint in result.Detail.Prices.Constraints
        where constraint.ShadowPrice != 0
        let factor = AtPoints(ShiftFactors(constraint.Key))[at]
        where Math.Abs(factor) > MinShiftFactor
        orderby Math.Abs(factor * constraint.ShadowPrice) descending
        select new PricePart(PartKind.Congestion, NameOf(constraint.Key), -factor * constraint.ShadowPrice)
        {
            Constraint = constraint,
            ShiftFactor = factor,
        };

    private string NameOf(ConstraintKey key)
    {
        var label = market.Describe(key);
        return (label.ContingencyName ?? label.ContingencyId) is { } lost ? $"{label.Name} after {lost}" : label.Name;
    }

    private double Mean(int at, Func<int, double> ofBus) =>
        AtPoints([.. Lmps.Select((lmp, bus) => double.IsNaN(lmp) ? lmp : ofBus(bus))])[at];

    private double[] AtPoints(double[] byBus)
    {
        var values = new double[Points.All.Count];
        Points.Fill(byBus, Loads, values);
        return values;
    }
}
