using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis;

/// <summary>What to show first of a run or a comparison.</summary>
public static class Highlights
{
    private const double SpreadWeight = 20;

    /// <summary>The load-weighted LMP plus the adders.</summary>
    public static double LoadPrice(this IntervalSummary interval) => interval.PriceAt(interval.LoadWeightedLmp);

    /// <summary><see cref="LoadPrice"/> over a run, weighted by energy. Null without load.</summary>
    public static double? MeanLoadPrice(IReadOnlyList<IntervalSummary> run)
    {
        var energy = run.Sum(interval => interval.LoadMw * interval.Minutes);
        return energy > 0
            ? run.Sum(interval => interval.LoadPrice() * interval.LoadMw * interval.Minutes) / energy
            : null;
    }

    /// <summary>
    /// The interval in which the spread between buses, and less so the price level, are greatest: one flat colour makes
    /// a dull map.
    /// </summary>
    public static int MostInteresting(IReadOnlyList<IntervalSummary> run) =>
        Greatest(run.Select(interval => Math.Abs(interval.LoadPrice()) + (SpreadWeight * Spread(interval))));

    /// <summary>The interval in which two runs of one case are farthest apart.</summary>
    public static int MostDifferent(IReadOnlyList<IntervalSummary> first, IReadOnlyList<IntervalSummary> second)
    {
        double[] gaps =
        [
            .. first.Zip(second, (a, b) =>
                Math.Abs(a.LoadPrice() - b.LoadPrice())
                + LmpGap(a, b)
                + (SpreadWeight * Math.Abs(Spread(a) - Spread(b)))
            ),
        ];
        return gaps.Any(gap => gap >= 0.005) ? Greatest(gaps) : MostInteresting([.. first.Take(gaps.Length)]);
    }

    /// <summary>How far apart two intervals' lowest, highest and load-weighted LMPs are, in all.</summary>
    public static double LmpGap(IntervalSummary a, IntervalSummary b) =>
        Math.Abs(a.MinLmp - b.MinLmp) + Math.Abs(a.MaxLmp - b.MaxLmp) + Math.Abs(a.LoadWeightedLmp - b.LoadWeightedLmp);

    private static double Spread(IntervalSummary interval) => interval.MaxLmp - interval.MinLmp;

    private static int Greatest(IEnumerable<double> scores) =>
        scores.Index().DefaultIfEmpty().MaxBy(score => score.Item).Index;
}
