using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis;

/// <summary>A run of a disclosed case beside what ERCOT's SCED did. Add its intervals in order.</summary>
public sealed class ReplayComparison(PublishedDispatch published)
{
    public const int MostDifferences = 200;

    /// <summary>Less would show as 0.0 MW.</summary>
    private const double SameMw = 0.05;

    private readonly Dictionary<int, PublishedRun> byInterval = published.Runs.ToDictionary(run => run.Interval);
    private readonly List<ReplayedRun> runs = [];
    private readonly PriorityQueue<ReplayedBasePoint, double> largest = new();

    /// <summary>
    /// Published and implied lambdas are never mixed: one published lambda rules out the implied ones.
    /// </summary>
    public bool LambdaIsPublished { get; } = published.Runs.Any(run => run.Lambda is not null);

    public IReadOnlyList<ReplayedRun> Runs => runs;
    public ReplayErrors LambdaErrors { get; private set; }
    public ReplayErrors BasePointErrors { get; private set; }

    public IReadOnlyList<ReplayedBasePoint> LargestDifferences() =>
        [
            .. largest
                .UnorderedItems.OrderByDescending(item => item.Priority)
                .ThenBy(item => item.Element.Interval)
                .Select(item => item.Element),
        ];

    /// <summary>
    /// The units that either side dispatched; baseFlow ones would flatter the errors. None in an interval that is no
    /// SCED run.
    /// </summary>
    public IEnumerable<ReplayedBasePoint> BasePoints(IntervalResult result)
    {
        var interval = result.Summary.Index;
        return !byInterval.ContainsKey(interval)
            ? []
            : published
                .BasePoints.Select(series => new ReplayedBasePoint(
                    interval,
                    series.Resource,
                    result.Detail.BasePointMw[series.Resource],
                    series.Mw.At(interval)
                ))
                .Where(point => point.Mw != 0 || point.ErcotMw != 0);
    }

    public void Add(IntervalResult result)
    {
        if (!byInterval.TryGetValue(result.Summary.Index, out var theirs))
        {
            return;
        }

        var errors = default(ReplayErrors);
        foreach (var point in BasePoints(result))
        {
            errors = errors.With(point.Difference);
            BasePointErrors = BasePointErrors.With(point.Difference);
            if (Math.Abs(point.Difference) >= SameMw)
            {
                largest.Enqueue(point, Math.Abs(point.Difference));
            }

            if (largest.Count > MostDifferences)
            {
                largest.Dequeue();
            }
        }

        runs.Add(new(result.Summary, LambdaIsPublished ? theirs.Lambda : theirs.ImpliedLambda, errors));
        LambdaErrors = runs[^1].Difference is { } difference ? LambdaErrors.With(difference) : LambdaErrors;
    }
}

public sealed record ReplayedRun(IntervalSummary Summary, double? ErcotLambda, ReplayErrors BasePointErrors)
{
    public double? Difference => Summary.SystemLambda - ErcotLambda;
}

public sealed record ReplayedBasePoint(int Interval, int Resource, double Mw, double ErcotMw)
{
    public double Difference => Mw - ErcotMw;
}

/// <summary>Differences, ours less ERCOT's. Each figure is null until there is one.</summary>
public readonly record struct ReplayErrors(int Count, double Sum, double AbsoluteSum, double? Largest)
{
    public double? Mean => Count > 0 ? Sum / Count : null;
    public double? MeanAbsolute => Count > 0 ? AbsoluteSum / Count : null;

    public ReplayErrors With(double difference) =>
        new(
            Count + 1,
            Sum + difference,
            AbsoluteSum + Math.Abs(difference),
            Math.MaxMagnitude(Largest ?? 0, difference)
        );
}
