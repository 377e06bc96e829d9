namespace PricingDashboard.Engine.History;

/// <summary>One constraint in both markets. A value is its shadow price summed over hours, in $/MW.</summary>
public sealed record ConstraintSpread(
    string Constraint,
    string Contingency,
    double DayAheadHours,
    double DayAheadValue,
    double RealTimeHours,
    double RealTimeValue
);

/// <summary>Real time's published results, brought to the day-ahead market's hours.</summary>
public static class AgainstRealTime
{
    /// <summary>SCED runs some seconds after the hour, so the first of a day leaves this much uncovered.</summary>
    private const double LeastHours = 59.0 / 60;

    /// <summary>
    /// In the shape of the day-ahead table: each hour's time-weighted mean, or NaN where real time does not cover the
    /// hour. Null where it covers none.
    /// </summary>
    /// <param name="dayAhead">By hour.</param>
    /// <param name="realTime">By quarter hour or SCED run.</param>
    /// <param name="step">Which.</param>
    public static PriceTable? HourlyMeans(PriceTable dayAhead, PriceTable? realTime, TimeSpan step)
    {
        if (realTime is null)
        {
            return null;
        }

        var known = realTime.Points.Index().ToLookup(point => point.Item.Label(), point => point.Index);
        var columns = Array.ConvertAll(dayAhead.Points, point => known[point.Label()].DefaultIfEmpty(-1).First());
        var means = Array.ConvertAll(dayAhead.Times, hour =>
        {
            var shares = Shares(realTime.Times, step, hour);
            var covered = shares.Sum(share => share.Hours);
            return Array.ConvertAll(columns, column =>
                column < 0 || covered < LeastHours
                    ? double.NaN
                    : shares.Sum(share => share.Hours * realTime.Prices[share.Row][column]) / covered
            );
        });
        return means.Any(row => row.Any(double.IsFinite)) ? dayAhead with { Prices = means } : null;
    }

    /// <summary>
    /// Every constraint that bound in either market on the days of the day-ahead rows, the dearest first. A SCED run
    /// counts until the next, or for five minutes.
    /// </summary>
    public static IReadOnlyList<ConstraintSpread> Constraints(
        IReadOnlyList<PublishedShadowPrice> dayAhead,
        IReadOnlyList<PublishedShadowPrice> realTime
    )
    {
        var days = dayAhead.Select(row => row.Time.Date).ToHashSet();
        DateTimeOffset[] runs = [.. realTime.Select(row => row.Time).Distinct()];
        var ahead = dayAhead.Where(row => row.ShadowPrice != 0).ToLookup(KeyOf);
        var actual = realTime.Where(row => row.ShadowPrice != 0 && days.Contains(row.Time.Date)).ToLookup(KeyOf);
        return
        [
            .. ahead
                .Select(rows => rows.Key)
                .Union(actual.Select(rows => rows.Key))
                .Select(key => new ConstraintSpread(
                    key.Constraint,
                    key.Contingency,
                    ahead[key].DistinctBy(row => row.Time).Count(),
                    ahead[key].Sum(row => row.ShadowPrice),
                    actual[key].DistinctBy(row => row.Time).Sum(HoursOf),
                    actual[key].Sum(row => row.ShadowPrice * HoursOf(row))
                ))
                .OrderByDescending(each => Math.Max(each.DayAheadValue, each.RealTimeValue)),
        ];

        double HoursOf(PublishedShadowPrice row) =>
            (RunTimes.End(runs, Array.BinarySearch(runs, row.Time)) - row.Time).TotalHours;

        static (string Constraint, string Contingency) KeyOf(PublishedShadowPrice row) =>
            (row.Constraint, row.IsBaseCase ? "BASE CASE" : row.Contingency);
    }

    private static List<(int Row, double Hours)> Shares(DateTimeOffset[] times, TimeSpan step, DateTimeOffset hour)
    {
        var end = hour + RunTimes.Hour;
        var found = Array.BinarySearch(times, hour);
        var shares = new List<(int, double)>();
        for (var row = found >= 0 ? found : Math.Max(0, ~found - 1); row < times.Length && times[row] < end; row++)
        {
            var until = step == RunTimes.Run ? RunTimes.End(times, row) : times[row] + step;
            var hours = ((until < end ? until : end) - (times[row] > hour ? times[row] : hour)).TotalHours;
            shares.AddRange(hours > 0 ? [(row, hours)] : []);
        }

        return shares;
    }
}
