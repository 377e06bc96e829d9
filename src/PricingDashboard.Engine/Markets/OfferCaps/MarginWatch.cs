using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Markets;

/// <summary>The year's peaker net margin, and the low offer cap that it brings in (Nodal Protocols 4.4.11.1).</summary>
internal sealed class MarginWatch
{
    /// <summary>A threshold passed on day 1 changes the cap from day 3.</summary>
    private const int NoticeDays = 2;

    private readonly Market market;
    private int year;
    private DateTime? lowFrom;

    public MarginWatch(Market market)
    {
        this.market = market;
        year = market.Timeline.Times[0].Year;
        Margin = market.Case.OpeningPeakerNetMargin ?? 0;

        // The case does not say when, so the notice is taken to be over.
        lowFrom = IsPastThreshold ? DateTime.MinValue : null;
    }

    /// <summary>$/MW, over the quarter hours given so far in the year of the last.</summary>
    public double Margin { get; private set; }

    private bool IsPastThreshold => Margin > market.Parameters.LowCap?.Threshold;

    public LoweredCap? CapAt(int interval)
    {
        var time = market.Timeline.Times[interval];
        if (market.Parameters.LowCap is not { } rules || time.Year != year || !(time.DateTime >= lowFrom))
        {
            return null;
        }

        var gasPrice = market.Case.SeriesOf(SystemFigure.GasPrice)?.At(interval);
        return new(CapCause.PeakerNetMargin, rules.CapAt(gasPrice));
    }

    /// <summary>Nothing is earned without a price or a gas price, which are then NaN.</summary>
    public void Add(QuarterHour quarter, double price, double gasPrice)
    {
        if (quarter.Start.Year != year)
        {
            year = quarter.Start.Year;
            Margin = 0;
            lowFrom = null;
        }

        Margin += double.IsNaN(gasPrice) ? 0 : SettlementRules.PeakerNetMargin([(quarter.Hours, price)], gasPrice);
        lowFrom ??= IsPastThreshold ? quarter.Start.Date.AddDays(NoticeDays) : null;
    }
}
