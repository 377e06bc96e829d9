using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>How a day-ahead bid enters the model.</summary>
internal static class BidTerms
{
    /// <summary>$ to the market for each MW cleared: a bid's price counts against cost.</summary>
    public static double Cost(this DayAheadBid bid) =>
        bid.Kind is BidKind.EnergyOffer or BidKind.CrrOffer ? bid.Price : -bid.Price;

    /// <summary>What each MW cleared puts into the grid. Selling a CRR takes its flow off.</summary>
    public static BusShare[] Ends(this HourBid step)
    {
        var sign = step.Bid.Kind is BidKind.EnergyOffer or BidKind.PtpBid ? 1 : -1;
        return [.. Times(step.Source, sign), .. Times(step.Sink ?? [], -sign)];

        static IEnumerable<BusShare> Times(BusShare[] place, int factor) =>
            place.Select(end => end with { Share = factor * end.Share });
    }

    /// <summary>The price at its place, or at its sink less that at its source.</summary>
    public static double ClearingPrice(this HourBid step, double[] lmps)
    {
        return step.Sink is null ? At(step.Source) : At(step.Sink) - At(step.Source);

        double At(BusShare[] place) => place.Sum(end => end.Share * lmps[end.Bus]);
    }

    /// <summary>
    /// The MW that stand against <see cref="Ends"/> before anything clears: a CRR holds its path until it is sold.
    /// </summary>
    public static double HeldMw(this DayAheadBid bid) => bid.Kind == BidKind.CrrOffer ? bid.Mw : 0;
}
