using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Markets;

/// <summary>Records the offer cap in force, and the price that the peaker net margin will need.</summary>
internal sealed class OfferCapStage(Market market) : IIntervalStage
{
    private readonly bool hasGasPrice = market.Case.SeriesOf(SystemFigure.GasPrice) is not null;

    private SettlementPoints Points => field ??= new(market.Case);

    public void Run(IntervalWork work)
    {
        if (market.LoweredCap is { } lowered)
        {
            var detail = work.Detail;
            work.Detail = detail with
            {
                Prices = detail.Prices with { LoweredCap = lowered },
                Reference = detail.Reference is { } first
                    ? first with
                    {
                        Prices = first.Prices with { LoweredCap = lowered },
                    }
                    : null,
            };
            work.Warn([WarningOf(lowered.Cause)]);
        }

        work.Summary = work.Summary with
        {
            OfferCap = market.Parameters.OfferCap,
            LoweredCap = market.LoweredCap,
            HubAverageLmp = hasGasPrice ? HubAverageLmp(work) : null,
        };
    }

    private static string WarningOf(CapCause cause) =>
        cause == CapCause.PeakerNetMargin
            ? "The peaker net margin has passed its threshold, so the low offer cap is in force for the rest of that "
                + "year. No offer cap or VOLL is then above it."
            : "Prices stayed at the high cap long enough to start the Emergency Pricing Program. "
                + "While it lasts, no offer cap or VOLL is above the emergency cap.";

    private double? HubAverageLmp(IntervalWork work)
    {
        if (Points.HubAverage is not int hubAverage)
        {
            return null;
        }

        var prices = new double[Points.All.Count];
        Points.Fill(market.Lmps(work.Interval, work.Detail.Prices), work.Network.Loads, prices);
        return prices[hubAverage];
    }
}
