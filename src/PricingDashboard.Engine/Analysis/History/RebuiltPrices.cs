using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.History;

/// <summary>
/// How one point's rebuilt prices stand to the published ones, over the quarter hours that have both.
/// </summary>
/// <param name="Point">As the LMPs name it.</param>
/// <param name="Compared">How many quarter hours have both.</param>
/// <param name="MeanAbsolute">The mean size of the difference.</param>
/// <param name="Largest">Rebuilt less published, where they are farthest apart.</param>
/// <param name="LargestAt">The start of that quarter hour.</param>
public sealed record RebuildError(
    string Point,
    int Compared,
    double MeanAbsolute,
    double Largest,
    DateTimeOffset LargestAt
);

/// <summary>
/// 15-minute prices from published LMPs and adders, for the quarter hours that the LMPs cover in full.
/// </summary>
/// <param name="Prices">Time-weighted, so never a zone's LZEW price.</param>
/// <param name="Published">NP6-905 in the same shape; NaN where it has no price.</param>
/// <param name="PartlyCovered">Quarter hours left out for want of some LMPs.</param>
/// <param name="WithoutAdders">Quarter hours priced from LMPs alone, as no adder covers them.</param>
public sealed record RebuiltPrices(PriceTable Prices, PriceTable Published, int PartlyCovered, int WithoutAdders)
{
    private const double FullSeconds = 899.5;

    /// <summary>The farthest first.</summary>
    public IReadOnlyList<RebuildError> Errors { get; } =
    [
        .. Enumerable
            .Range(0, Prices.Points.Length)
            .Select(point => Error(Prices, Published, point))
            .OfType<RebuildError>()
            .OrderByDescending(error => Math.Abs(error.Largest)),
    ];

    /// <summary>
    /// Null without LMPs. The adders are RTORPA and RTORDPA by SCED run, else their means from NP6-324.
    /// </summary>
    public static RebuiltPrices? Of(PublishedData data, double? floor)
    {
        if (data.Lmps is not { } lmps)
        {
            return null;
        }

        var means = Average(lmps.Times, lmps.Points.Length, run => lmps.Prices[run]);
        var full = means.FindAll(quarter => quarter.Seconds >= FullSeconds);
        var adders = Adders(data);
        var prices = new PriceTable(
            [.. full.Select(quarter => quarter.Start)],
            lmps.Points,
            [
                .. full.Select(quarter =>
                    Array.ConvertAll(quarter.Values, lmp =>
                        SettlementRules.Price(lmp, adders.GetValueOrDefault(quarter.Start), floor)
                    )
                ),
            ]
        );
        return new(
            prices,
            Aligned(data.SettlementPrices, prices),
            means.Count - full.Count,
            prices.Times.Count(time => !adders.ContainsKey(time))
        );
    }

    /// <summary>A run whose values are null leaves its time uncovered.</summary>
    private static List<QuarterHour> Average(DateTimeOffset[] times, int columns, Func<int, double[]?> values)
    {
        var averager = new QuarterHourAverager(columns);
        var quarters = new List<QuarterHour>();
        for (var run = 0; run < times.Length; run++)
        {
            quarters.AddRange(
                values(run) is { } given ? averager.Add(times[run], RunTimes.End(times, run), given) : []
            );
        }

        return [.. quarters, .. averager.Finish()];
    }

    private static Dictionary<DateTimeOffset, double> Adders(PublishedData data)
    {
        var runs = data.Adders ?? new([]);
        var adders = Average(runs.Times, 1, run =>
                runs.Indicative?[run] != true && Sum(runs, run) is { } sum ? [sum] : null
            )
            .Where(quarter => quarter.Seconds >= FullSeconds)
            .ToDictionary(quarter => quarter.Start, quarter => quarter.Values[0]);
        foreach (var (row, start) in (data.QuarterHourAdders?.Times ?? []).Index())
        {
            if (Sum(data.QuarterHourAdders!, row) is { } sum)
            {
                adders.TryAdd(start, sum);
            }
        }

        return adders;
    }

    // RTORDPA came a year after RTORPA and outlived it, so either may stand alone.
    private static double? Sum(AdderSeries adders, int row) =>
        (adders.Rtorpa?[row] ?? double.NaN, adders.Rtordpa?[row] ?? double.NaN) switch
        {
            (double.NaN, double.NaN) => null,
            (double.NaN, var deployment) => deployment,
            (var reserve, double.NaN) => reserve,
            var (reserve, deployment) => reserve + deployment,
        };

    private static PriceTable Aligned(PriceTable? published, PriceTable shape)
    {
        var byName = (published?.Points ?? [])
            .Index()
            .Where(point => !point.Item.IsEnergyWeighted())
            .ToDictionary(point => point.Item.Name, point => point.Index);
        var columns = Array.ConvertAll(shape.Points, point => byName.GetValueOrDefault(point.Name, -1));
        var rows = shape.Times.Select(time => Array.BinarySearch(published?.Times ?? [], time));
        return shape with
        {
            Prices =
            [
                .. rows.Select(row =>
                    Array.ConvertAll(columns, column =>
                        row < 0 || column < 0 ? double.NaN : published!.Prices[row][column]
                    )
                ),
            ],
        };
    }

    private static RebuildError? Error(PriceTable rebuilt, PriceTable published, int point)
    {
        var differences = rebuilt
            .Times.Select((time, row) => (Time: time, Value: rebuilt.Prices[row][point] - published.Prices[row][point]))
            .Where(difference => !double.IsNaN(difference.Value))
            .ToList();
        if (differences.Count == 0)
        {
            return null;
        }

        var largest = differences.MaxBy(difference => Math.Abs(difference.Value));
        return new(
            rebuilt.Points[point].Name,
            differences.Count,
            differences.Average(difference => Math.Abs(difference.Value)),
            largest.Value,
            largest.Time
        );
    }
}
