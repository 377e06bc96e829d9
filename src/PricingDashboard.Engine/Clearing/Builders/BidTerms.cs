using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>How a day-ahead bid enters the model.</summary>
internal static class BidTerms
{
    /// <summary>$ to the market for each MW cleared: a bid's price counts against cost.</summary>
    public static double Cost(this DayAheadBid bid) =>
        bid.Kind is BidKind.EnergyOffer or BidKind.CrrOffer ? bid.Price : -bid.Price;

    /// <summary>What each MW cleared puts into the grid. Selling a CRR takes its flow off.</summary>
    public static (int Bus, double Share)[] Ends(this DayAheadBid bid)
    {
        var share = bid.Kind is BidKind.EnergyOffer or BidKind.PtpBid ? 1 : -1;
        return bid.Sink is int sink ? [(bid.Bus, share), (sink, -share)] : [(bid.Bus, share)];
    }

    /// <summary>
    /// The MW that stand against <see cref="Ends"/> before anything clears: a CRR holds its path until it is sold.
    /// </summary>
    public static double HeldMw(this DayAheadBid bid) => bid.Kind == BidKind.CrrOffer ? bid.Mw : 0;
}
