using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Analysis.Explanation.IntervalExplainer;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>What the explanation of a price adds in the day-ahead market.</summary>
internal static class DayAheadReasons
{
    private const int MaxNamed = 3;

    public static IEnumerable<string> Of(MarketCase source, HourCommitment? commitment)
    {
        var marginal = (commitment?.Bids ?? [])
            .Select(award => (Award: award, Bid: source.DayAhead.Bids[award.Bid]))
            .Where(step => !step.Bid.IsBlock && Math.Abs(step.Bid.Price - step.Award.Price) <= SamePrice);
        foreach (var (award, bid) in marginal.Take(MaxNamed))
        {
            var noun = bid.Kind is BidKind.EnergyBid or BidKind.PtpBid ? "bid" : "offer";
            yield return $"The day-ahead {noun} {bid.Id} is marginal at {bid.Price:$#,0.00}, "
                + $"with {award.Mw:#,0.#} of {bid.Mw:#,0.#} MW cleared.";
        }

        if (commitment?.Search.Rounds > 0)
        {
            yield return "The commitment and the blocks are fixed when this hour is priced, "
                + "so start-up and minimum-energy costs are not in the LMP.";
        }
    }
}
