using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>A case's gas price by day. Before its first price, that one holds.</summary>
internal sealed class GasIndex(Series<double> prices, IReadOnlyList<DateTimeOffset> times)
{
    private readonly Dictionary<DateOnly, double> known = [];

    public static GasIndex? Of(Market market) =>
        market.Case.SeriesOf(SystemFigure.GasPrice) is { } prices ? new(prices, market.Timeline.Times) : null;

    /// <summary>The last price given by the end of the day.</summary>
    public double On(DateOnly day)
    {
        if (!known.TryGetValue(day, out var price))
        {
            var given = prices.Intervals.Count(interval => interval < 0 || TriggerWatch.DayOf(times[interval]) <= day);
            price = prices.Values[Math.Max(0, given - 1)];
            known[day] = price;
        }

        return price;
    }

    /// <summary>Of the weekday before. A case has no calendar of holidays.</summary>
    public double OnBusinessDayBefore(DateOnly day) =>
        On(
            day.DayOfWeek switch
            {
                DayOfWeek.Monday => day.AddDays(-3),
                DayOfWeek.Sunday => day.AddDays(-2),
                _ => day.AddDays(-1),
            }
        );
}
