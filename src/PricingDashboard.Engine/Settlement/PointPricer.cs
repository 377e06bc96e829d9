using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// One quarter hour's prices. The LMPs stand apart from the adders and the floor, which do not depend on the place.
/// </summary>
public sealed class QuarterHourPrices(QuarterHour means, double? floor)
{
    public DateTimeOffset Start => means.Start;

    /// <summary>The time that the run covers: a quarter, except at its ends.</summary>
    public double Hours => means.Hours;

    /// <summary>The mean RTORPA; zero without an ORDC.</summary>
    public double Rtrsvpor => means.Values[^2];

    /// <summary>The mean of all that is added to an LMP.</summary>
    public double Adders { get; internal init; } = means.Values[^2];

    /// <summary>The mean RTORDPA; zero where the version has none.</summary>
    public double Rtrdp { get; internal init; }

    /// <summary>The mean RTOFFPA.</summary>
    public double Rtrsvpoff => means.Values[^1];

    /// <summary>
    /// The mean LMP at a position in <see cref="SettlementPoints.All"/>; NaN where it was dead throughout.
    /// </summary>
    public double Lmp(int point) => means.Values[point];

    public double Price(int point) => SettlementRules.Price(Lmp(point), Adders, floor);
}

/// <summary>Turns a market's intervals, given in order, into 15-minute prices at every settlement point.</summary>
public sealed class PointPricer
{
    /// <summary>After the points: RTORDPA, the adders together, then RTORPA and RTOFFPA.</summary>
    private const int AdderColumns = 4;

    private readonly Market market;
    private readonly QuarterHourAverager averager;
    private readonly DeadBusPrices? deadBuses;

    public PointPricer(Market market)
    {
        this.market = market;
        Points = new(market.Case);
        averager = new(Points.All.Count + AdderColumns);
        deadBuses = market.Parameters.DayAhead.CurveRules is null ? null : new(market.Case.Buses);
    }

    public SettlementPoints Points { get; }

    /// <summary>Gives the quarter hours that the interval completes.</summary>
    public IReadOnlyList<QuarterHourPrices> Add(IntervalSummary summary, ScedPrices prices) =>
        Add(summary, market.Lmps(summary.Index, prices), market.Timeline.Loads(summary.Index));

    /// <summary>The last quarter hour, if it is only partly covered.</summary>
    public IReadOnlyList<QuarterHourPrices> Finish() => Priced(averager.Finish());

    internal IReadOnlyList<QuarterHourPrices> Add(IntervalSummary summary, double[] lmps, double[] loads)
    {
        var values = new double[Points.All.Count + AdderColumns];
        Points.Fill(lmps, loads, values);
        values = deadBuses?.Fill(values, summary.SystemLambda) ?? values;
        values[^4] = summary.Rtordpa() ?? 0;
        values[^3] = summary.AdderTotal();
        values[^2] = summary.Adders?.Rtorpa ?? 0;
        values[^1] = summary.Adders?.Rtoffpa ?? 0;
        return Priced(averager.Add(summary.Time, EndOf(summary), values));
    }

    // Minutes are a fraction, so only the timeline has the exact end where the next interval starts.
    internal DateTimeOffset EndOf(IntervalSummary summary) =>
        summary.Index + 1 < market.IntervalCount
            ? market.EndOf(summary.Index)
            : summary.Time.AddTicks((long)Math.Round(summary.Minutes * TimeSpan.TicksPerMinute));

    private QuarterHourPrices[] Priced(IReadOnlyList<QuarterHour> quarters) =>
        [
            .. quarters.Select(quarter => new QuarterHourPrices(quarter, market.Parameters.SettlementFloor)
            {
                Rtrdp = quarter.Values[^4],
                Adders = quarter.Values[^3],
            }),
        ];
}
