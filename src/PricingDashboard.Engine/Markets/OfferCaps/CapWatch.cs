using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Markets;

/// <summary>Follows a run's prices, given once and in order, and says which cap is due next.</summary>
internal sealed class CapWatch(Market market)
{
    private readonly MarginWatch margin = new(market);
    private readonly EmergencyWatch? emergency = EmergencyWatch.Of(market.Parameters);
    private readonly QuarterHourAverager averager = new(columns: 4);

    /// <summary>$/MW, as of the last whole quarter hour.</summary>
    public double Margin => margin.Margin;

    /// <summary>The lower of the two caps. The emergency cap wins a tie, since it repays costs.</summary>
    public LoweredCap? CapAt(int interval)
    {
        var low = margin.CapAt(interval);
        var urgent = emergency?.CapAt(market.Timeline.Times[interval]);
        return low is null || urgent?.Price <= low.Price ? urgent : low;
    }

    /// <summary>Both rules count real-time prices, so a day-ahead run has only its opening margin.</summary>
    public void Add(IntervalSummary interval)
    {
        if (market.Design.Commits)
        {
            return;
        }

        var index = interval.Index;
        var end = market.EndOf(index);
        double[] values =
        [
            interval.HubAverageLmp ?? interval.LoadWeightedLmp,
            interval.SystemLambda,
            interval.AdderTotal(),
            market.Case.SeriesOf(SystemFigure.GasPrice)?.At(index, double.NaN) ?? double.NaN,
        ];
        Count(averager.Add(interval.Time, end, values));
        if (index + 1 == market.IntervalCount || market.Timeline.FollowsGap(index + 1))
        {
            Count(averager.Finish());
        }

        if (Stated(SystemFigure.EmergencyAlert, index) || Stated(SystemFigure.LoadShedMw, index))
        {
            emergency?.AddAlert(interval.Time, end);
        }
    }

    private bool Stated(SystemFigure figure, int interval) => market.Case.SeriesOf(figure)?.At(interval) > 0;

    private void Count(IReadOnlyList<QuarterHour> quarters)
    {
        foreach (var quarter in quarters)
        {
            if (quarter.Values is [var hub, var lambda, var adders, var gas])
            {
                margin.Add(quarter, SettlementRules.Price(hub, adders, market.Parameters.SettlementFloor), gas);
                emergency?.Add(quarter, PriceComponents.Price(lambda, adders));
            }
        }
    }
}
