using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>One interval priced at one shift-factor cutoff.</summary>
/// <param name="Cutoff">The cutoff.</param>
/// <param name="Summary">The interval under it.</param>
/// <param name="Constraints">Those binding or violated, each with its optimised and its true flow.</param>
/// <param name="LargestLmpChange">In size, at any live bus, against no cutoff.</param>
/// <param name="RedispatchMw">Half the sum of the base points' moves, against no cutoff.</param>
public sealed record CutoffEffect(
    double Cutoff, IntervalSummary Summary, IReadOnlyList<ConstraintResult> Constraints, double LargestLmpChange, double RedispatchMw)
{
    public static IReadOnlyList<double> UsualCutoffs { get; } = [0, 0.0001, 0.001, 0.01, 0.02, 0.05, 0.1];

    public double LargestFlowErrorMw => Constraints.Select(constraint => Math.Abs(constraint.TrueFlowMw - constraint.FlowMw)).DefaultIfEmpty().Max();

    public double LargestTrueOverloadMw => Constraints.Select(constraint => constraint.TrueFlowMw - constraint.LimitMw).Append(0).Max();

    /// <summary>The interval without a cutoff and at each of these, in rising order. Each is priced from the start of the interval's chunk.</summary>
    /// <param name="market">The case under the version whose other rules hold.</param>
    /// <param name="interval">From 0.</param>
    /// <param name="beforeChunk">Where ramps start: the result before the interval's chunk, or null in the first.</param>
    /// <param name="cutoffs">From 0 to 1.</param>
    /// <param name="cancellation">Heeded between solves.</param>
    public static IReadOnlyList<CutoffEffect> Study(
        Market market, int interval, IntervalResult? beforeChunk, IEnumerable<double> cutoffs, CancellationToken cancellation = default)
    {
        var (chunk, position) = Math.DivRem(interval, Market.ChunkSize);
        var priced = cutoffs.Append(0).Distinct().Order().Select(cutoff =>
        {
            var cut = Market.Create(market.Case, market.Parameters with { ShiftFactorCutoff = cutoff }, market.Options);
            var result = cut.PriceChunk(chunk, beforeChunk, cancellation).ElementAt(position);
            return (Cutoff: cutoff, result.Summary, result.Detail, Lmps: cut.Lmps(interval, result.Detail.Prices));
        }).ToList();
        return priced.ConvertAll(each => new CutoffEffect(
            each.Cutoff,
            each.Summary,
            each.Detail.Prices.Constraints,
            Gaps(each.Lmps, priced[0].Lmps).DefaultIfEmpty().Max(),
            Gaps(each.Detail.BasePointMw, priced[0].Detail.BasePointMw).Sum() / 2));
    }

    private static IEnumerable<double> Gaps(double[] first, double[] second) => first.Zip(second, (a, b) => Math.Abs(a - b)).Where(double.IsFinite);
}
