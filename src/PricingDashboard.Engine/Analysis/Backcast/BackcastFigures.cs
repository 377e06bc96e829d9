using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Backcast;

/// <summary>Figures of a value for each interval, weighted by how long each held. NaN has no weight.</summary>
public static class BackcastFigures
{
    public static double Mean(this BackcastIntervals intervals, double[] values) =>
        intervals.Mean(values, 0, values.Length);

    public static double HoursAbove(this BackcastIntervals intervals, double[] values, double price) =>
        intervals.Periods(values).Where(period => period.Value > price).Sum(period => period.Hours);

    /// <summary>
    /// Each value with the hours at or above it. Points thin out by ratio, since versions differ in a year's few
    /// dearest hours.
    /// </summary>
    public static DurationCurve Duration(this BackcastIntervals intervals, double[] values)
    {
        var sorted = intervals
            .Periods(values)
            .Where(period => !double.IsNaN(period.Value))
            .OrderByDescending(period => period.Value)
            .ToList();
        var hours = new List<double>();
        var kept = new List<double>();
        var sum = 0.0;
        foreach (var (rank, period) in sorted.Index())
        {
            sum += period.Hours;
            if (rank == 0 || rank == sorted.Count - 1 || sum >= 1.01 * hours[^1])
            {
                hours.Add(sum);
                kept.Add(period.Value);
            }
        }

        return new([.. hours], [.. kept]);
    }

    /// <summary>By the Central month in which each interval starts.</summary>
    public static List<(DateOnly Month, double Mean)> Monthly(this BackcastIntervals intervals, double[] values)
    {
        var months = new List<(DateOnly, double)>();
        var rows = intervals.Rows;
        var end = 0;
        for (var start = 0; start < rows.Length; start = end)
        {
            var month = new DateTime(rows[start].Time.Year, rows[start].Time.Month, 1);
            var next = month.AddMonths(1);
            while (end < rows.Length && rows[end].Time.DateTime < next)
            {
                end++;
            }

            months.Add((DateOnly.FromDateTime(month), intervals.Mean(values, start, end)));
        }

        return months;
    }

    /// <summary>$/MW over all the intervals, on quarter-hour means as settlement has them.</summary>
    public static double PeakerNetMargin(this BackcastIntervals intervals, double[] prices, double gasPrice)
    {
        var averager = new QuarterHourAverager(1);
        var quarters = new List<QuarterHour>();
        for (var i = 0; i < prices.Length; i++)
        {
            if (!double.IsNaN(prices[i]))
            {
                quarters.AddRange(
                    averager.Add(intervals.Rows[i].Time, intervals.Rows[i].Time + intervals.Lengths[i], [prices[i]])
                );
            }
        }

        return SettlementRules.PeakerNetMargin(
            quarters.Concat(averager.Finish()).Select(quarter => (quarter.Hours, quarter.Values[0])),
            gasPrice
        );
    }

    private static IEnumerable<(double Hours, double Value)> Periods(
        this BackcastIntervals intervals,
        double[] values
    ) => values.Select((value, i) => (intervals.Lengths[i].TotalHours, value));

    private static double Mean(this BackcastIntervals intervals, double[] values, int start, int end)
    {
        var sum = 0.0;
        var weight = 0.0;
        for (var i = start; i < end; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                sum += values[i] * intervals.Lengths[i].TotalHours;
                weight = weight + intervals.Lengths[i].TotalHours;
            }
        }

        return sum / weight;
    }
}
