using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Prices a committed hour, and records its awards and bids.</summary>
internal sealed class PricingRunStage : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var hour = work.Hour;
        var commitment = work.Commitment;
        var answer = Price(hour, commitment.Dispatch, work.Solver);
        var awards = hour
            .ServiceOffers.Zip(answer.AwardMw, (offer, mw) => (Offer: offer, Mw: mw))
            .Where(award => award.Mw > 0)
            .ToList();
        var virtualCost = hour
            .Bids.Zip(answer.BidMw, (step, mw) => step.Bid.Kind == BidKind.EnergyOffer ? step.Bid.Price * mw : 0)
            .Sum();
        var bids = hour.Bids.Zip(answer.BidMw, (step, mw) =>
            new BidAward(step.Index, mw, ClearingPrice(step.Bid, answer.Energy.Lmps))
        );
        var byResource = awards
            .GroupBy(award => (award.Offer.Resource, award.Offer.Service))
            .Select(same => new ServiceAward(same.Key.Resource, same.Key.Service, same.Sum(award => award.Mw)));

        work.Answer = answer.Energy;
        var summary = IntervalReport.Summary(work.Interval, work.Minutes, hour.Step, answer.Energy);
        work.Summary = summary with
        {
            Cost =
                summary.Cost + commitment.StartupCost + virtualCost + awards.Sum(award => award.Offer.CostAt(award.Mw)),
            Services = [.. hour.Requirements.Select(Result)],
        };
        work.Detail = IntervalReport.Detail(hour.Step, answer.Energy) with
        {
            Awards = [.. byResource],
            Commitment = new(commitment.Hours, [.. bids], commitment.StartupCost, commitment.Search),
        };
        work.Warn(Unfinished(work.Time, commitment.Search));

        ServiceResult Result(Requirement need, int s)
        {
            var mw = awards.Where(award => award.Offer.Service == need.Service).Sum(award => award.Mw);
            return new(need.Service, answer.Mcpcs[s], mw, commitment.Dispatch.ShortMw[s]);
        }
    }

    /// <summary>
    /// Where a service is short, its requirement is cut to what was awarded and the hour is cleared again, so no
    /// penalty sets its price.
    /// </summary>
    private static HourAnswer Price(MarketHour hour, HourAnswer dispatch, ProvenSolver solver)
    {
        if (dispatch.ShortMw.All(mw => mw == 0))
        {
            return dispatch;
        }

        var cut = hour.Requirements.Select(
            (need, s) => need with { Mw = Tolerances.Snap(need.Mw - dispatch.ShortMw[s]) }
        );
        return solver.Solve(hour with { Requirements = [.. cut] }, isCut: true);
    }

    private static double ClearingPrice(DayAheadBid bid, double[] lmps) =>
        bid.Sink is int sink ? lmps[sink] - lmps[bid.Bus] : lmps[bid.Bus];

    private static IEnumerable<string> Unfinished(DateTimeOffset time, CommitmentSearch search) =>
        search switch
        {
            { Gap: null } =>
            [
                $"No commitment for {time:yyyy-MM-dd} was proven{(search.TimedOut ? " within the time limit" : "")}, "
                    + "so it may be far from the cheapest.",
            ],
            { TimedOut: true } =>
            [
                $"The commitment for {time:yyyy-MM-dd} stopped at the time limit, with a gap of {search.Gap:0.00%}.",
            ],
            _ => [],
        };
}
