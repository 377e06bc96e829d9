using System.Numerics.Tensors;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>One interval priced at one shift-factor cutoff.</summary>
/// <param name="Cutoff">The cutoff.</param>
/// <param name="Summary">The interval under it.</param>
/// <param name="Constraints">
/// Those that bind at any cutoff of the study, each with its optimised and its true flow.
/// </param>
/// <param name="LargestLmpChange">In size, at any live bus, against no cutoff.</param>
/// <param name="RedispatchMw">Half the sum of the base points' moves, against no cutoff.</param>
public sealed record CutoffEffect(
    double Cutoff,
    IntervalSummary Summary,
    IReadOnlyList<ConstraintResult> Constraints,
    double LargestLmpChange,
    double RedispatchMw
)
{
    public static IReadOnlyList<double> UsualCutoffs { get; } = [0, 0.0001, 0.001, 0.01, 0.02, 0.05, 0.1];

    public double LargestFlowErrorMw =>
        Constraints.Select(constraint => Math.Abs(constraint.TrueFlowMw - constraint.FlowMw)).DefaultIfEmpty().Max();

    public double LargestTrueOverloadMw =>
        Constraints.Select(constraint => constraint.TrueFlowMw - constraint.LimitMw).Append(0).Max();

    /// <summary>The interval without a cutoff and at each of these, in rising order.</summary>
    /// <param name="market">The case under the rules in force: see <see cref="Market.InForceAt"/>.</param>
    /// <param name="interval">From 0.</param>
    /// <param name="previous">The interval before, where ramps start from; null for the first.</param>
    /// <param name="cutoffs">From 0 to 1.</param>
    /// <param name="cancellation">Heeded between solves.</param>
    public static IReadOnlyList<CutoffEffect> Study(
        Market market,
        int interval,
        IntervalResult? previous,
        IEnumerable<double> cutoffs,
        CancellationToken cancellation = default
    )
    {
        var priced = cutoffs
            .Append(0)
            .Distinct()
            .Order()
            .Select(cutoff =>
            {
                var cut = Market.Create(
                    market.Case,
                    market.Parameters with
                    {
                        ShiftFactorCutoff = cutoff,
                    },
                    market.Options
                );
                var result = cut.Reprice(interval, previous, _ => null, cancellation)
                    ?? throw new InputException("This market cannot solve one interval alone.");
                return (
                    Cutoff: cutoff,
                    Market: cut,
                    result.Summary,
                    result.Detail,
                    Lmps: cut.Lmps(interval, result.Detail.Prices)
                );
            })
            .ToList();
        var watched = priced
            .SelectMany(each => each.Detail.Prices.Constraints)
            .DistinctBy(constraint => constraint.Key)
            .ToList();
        return priced.ConvertAll(each => new CutoffEffect(
            each.Cutoff,
            each.Summary,
            WithSlack(each.Market, new(each.Summary, each.Detail), previous, watched),
            Gaps(each.Lmps, priced[0].Lmps).DefaultIfEmpty().Max(),
            Gaps(each.Detail.BasePointMw, priced[0].Detail.BasePointMw).Sum() / 2
        ));
    }

    // A cutoff can make a constraint look slack to SCED, which then does not report it, while its true flow is over the
    // limit.
    private static List<ConstraintResult> WithSlack(
        Market market,
        IntervalResult result,
        IntervalResult? previous,
        List<ConstraintResult> watched
    )
    {
        var source = market.Case;
        var interval = result.Summary.Index;
        var network = market.NetworkAsPriced(interval, result.Detail.Prices);
        var makeUp = MakeUp.Of(market.Model, market.Resources(result, previous));
        var injections = network.FixedInjections.ToArray();
        var factors = new double[source.Buses.Count];
        var detail = result.Detail;
        double[] feederMw =
        [
            .. source.Resources.Zip(detail.BasePointMw, (unit, mw) => unit.IsLoad() ? -mw : mw),
            .. detail.DcLineFlowMw.SelectMany(mw => new[] { -mw, mw }),
        ];
        foreach (var (feeder, mw) in feederMw.Index())
        {
            injections[source.BusOfFeeder(feeder)] += mw;
        }

        var slack = watched
            .ExceptBy(detail.Prices.Constraints.Select(constraint => constraint.Key), constraint => constraint.Key)
            .Select(each => new ConstraintResult(each.Key, Flow(each.Key, network.Cutoff), each.LimitMw, 0, each.Cap, 0)
            {
                TrueFlowMw = Flow(each.Key, 0),
            });
        return [.. detail.Prices.Constraints, .. slack];

        double Flow(ConstraintKey key, double cutoff) =>
            network.ShiftFactors(key, cutoff, factors, makeUp.FactorOf(key))
            + TensorPrimitives.Dot<double>(factors, injections)
            + network.TrippedFactors(key, cutoff, makeUp.FactorOf(key)).Sum(own => own.Excess * feederMw[own.Feeder]);
    }

    private static IEnumerable<double> Gaps(double[] first, double[] second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Where(double.IsFinite);
}
