using System.Text.Json;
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

    internal static IEnumerable<PositionRow> Each(ResultInterval interval, int count)
    {
        for (var position = 0; position < count; position++)
        {
            yield return new(interval, position);
        }
    }
}

public readonly record struct LabelledConstraint(ConstraintLabel Label, ConstraintResult Result);

public readonly record struct DcLineFlow(ResultInterval Interval, DcLine Line, double FlowMw);

public readonly record struct ResourceAward(Resource Resource, ServiceAward Award);

public readonly record struct PortfolioDeployment(Resource Portfolio, Bus Zone, Deployment Deployment);

/// <summary>One step of a day-ahead bid or offer in one hour.</summary>
public readonly record struct BidStep(MarketCase Case, BidAward Award)
{
    public DayAheadBid Bid => Case.DayAhead.Bids[Award.Bid];
    public string Bus => Bid.Point ?? Case.Buses[Bid.Bus].Id;
    public string? Sink => Bid.Sink is int sink ? Bid.SinkPoint ?? Case.Buses[sink].Id : null;
}

/// <summary>One service-only offer in one hour.</summary>
public readonly record struct ClearedServiceOffer(ServiceOnlyOffer Offer, double Mw, double Mcpc)
{
    public static IEnumerable<ClearedServiceOffer> Each(
        MarketCase source,
        IntervalSummary summary,
        IntervalDetail detail
    ) =>
        from award in detail.Commitment?.ServiceOnlyAwards ?? []
        let offer = source.DayAhead.ServiceOnlyOffers[award.Offer]
        select new ClearedServiceOffer(
            offer,
            award.Mw,
            summary.Services.First(own => own.Service == offer.Service).Mcpc
        );
}

public readonly record struct PointPrice(QuarterHourPrices Quarter, int Point, string Name, JsonEncodedText EncodedName)
{
    /// <summary>Every settlement point, a quarter hour at a time.</summary>
    internal static async IAsyncEnumerable<IEnumerable<PointPrice>> Each(ResultRun run)
    {
        var pricer = new PointPricer(run.Market);
        string[] names = [.. pricer.Points.All.Select(point => point.Name)];
        var encoded = EncodedIds.Of(names);
        await foreach (var quarter in run.Duals.SelectMany(interval => pricer.Add(interval.Summary, interval.Prices)))
        {
            yield return Of(quarter);
        }

        foreach (var quarter in pricer.Finish())
        {
            yield return Of(quarter);
        }

        IEnumerable<PointPrice> Of(QuarterHourPrices quarter) =>
            names.Select((name, point) => new PointPrice(quarter, point, name, encoded[point]));
    }
}
