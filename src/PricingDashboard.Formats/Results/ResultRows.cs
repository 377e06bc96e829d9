using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Formats.Results;

// The rows of result tables for which the engine has no one record.

/// <summary>A bus or a resource in an interval, by its position in the case.</summary>
public readonly record struct PositionRow(ResultInterval Interval, int Position)
{
    internal IntervalDetail Detail => Interval.Detail;

    internal static IEnumerable<PositionRow> Each(ResultInterval interval, int count) =>
        Enumerable.Range(0, count).Select(position => new PositionRow(interval, position));
}

public readonly record struct LabelledConstraint(ConstraintLabel Label, ConstraintResult Result);

public readonly record struct ResourceAward(Resource Resource, ServiceAward Award);

public readonly record struct PortfolioDeployment(Resource Portfolio, Bus Zone, Deployment Deployment);

/// <summary>One step of a day-ahead bid or offer in one hour.</summary>
public readonly record struct BidStep(MarketCase Case, BidAward Award)
{
    public DayAheadBid Bid => Case.DayAhead.Bids[Award.Bid];
    public string Bus => Case.Buses[Bid.Bus].Id;
    public string? Sink => Bid.Sink is int sink ? Case.Buses[sink].Id : null;
}

public readonly record struct PointPrice(QuarterHourPrices Quarter, string Name, int Point)
{
    /// <summary>Every settlement point, a quarter hour at a time.</summary>
    internal static async IAsyncEnumerable<IEnumerable<PointPrice>> Each(ResultRun run)
    {
        var pricer = new PointPricer(run.Market);
        string[] names = [.. pricer.Points.All.Select(point => point.Name)];
        await foreach (var quarter in run.Duals.SelectMany(interval => pricer.Add(interval.Summary, interval.Prices)))
        {
            yield return Of(quarter, names);
        }

        foreach (var quarter in pricer.Finish())
        {
            yield return Of(quarter, names);
        }
    }

    private static IEnumerable<PointPrice> Of(QuarterHourPrices quarter, string[] names) =>
        names.Select((name, point) => new PointPrice(quarter, name, point));
}
