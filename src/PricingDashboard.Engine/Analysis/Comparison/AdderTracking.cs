using MathNet.Numerics.Statistics;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>
/// One way to estimate the co-optimized price. Its errors are the estimate less that price; the correlation is NaN
/// where either is constant.
/// </summary>
public sealed record TrackingError(bool WithAdder, bool ScarceOnly, AdderErrors Errors, double Correlation);

/// <summary>
/// How closely LMP plus the adders follows the co-optimized price. The series are load-weighted, by interval.
/// </summary>
public sealed record AdderTracking(double[] Lmp, double[] WithAdder, double[] CoOptimized)
{
    /// <summary>An interval is scarce from adders of this much, in $/MWh.</summary>
    public const double ScarceAdder = 1;

    /// <summary>Over all intervals and then over the scarce ones, if only some are.</summary>
    public IReadOnlyList<TrackingError> Errors => field ??= [.. Measure()];

    /// <summary>From two runs' intervals at the same times.</summary>
    public static AdderTracking Of(IReadOnlyList<IntervalSummary> ordc, IReadOnlyList<IntervalSummary> coOptimized) =>
        new(
            [.. ordc.Select(interval => interval.LoadWeightedLmp)],
            [.. ordc.Select(interval => interval.LoadPrice())],
            [.. coOptimized.Select(interval => interval.LoadPrice())]
        );

    private IEnumerable<TrackingError> Measure()
    {
        int[] all = [.. Enumerable.Range(0, Lmp.Length)];
        var scarce = Array.FindAll(all, i => WithAdder[i] - Lmp[i] >= ScarceAdder);
        return (
            from intervals in scarce.Length < all.Length ? new[] { all, scarce } : [all]
            from estimate in new[] { WithAdder, Lmp }
            let actual = Array.ConvertAll(intervals, i => CoOptimized[i])
            let estimated = Array.ConvertAll(intervals, i => estimate[i])
            let errors = AdderErrors.Of(actual, estimated)
            where errors is not null
            select new TrackingError(
                estimate == WithAdder,
                intervals != all,
                errors,
                Correlation.Pearson(actual, estimated)
            )
        );
    }
}
