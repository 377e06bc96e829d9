using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>What caps trade against each other over a run: price, and limits broken.</summary>
public sealed record CapOutcome(
    double? MeanPrice,
    double HighestLmp,
    int IntervalsAtCap,
    double ViolatedMwh,
    double ShortMwh
)
{
    public static CapOutcome Of(IReadOnlyList<IntervalSummary> run) =>
        new(
            Highlights.MeanLoadPrice(run),
            run.Max(interval => interval.MaxLmp),
            run.Count(interval => interval.AtCapCount > 0),
            run.Sum(interval => interval.ViolationMw * interval.Minutes / 60),
            run.Sum(interval => interval.UnderGenerationMw * interval.Minutes / 60)
        );
}
