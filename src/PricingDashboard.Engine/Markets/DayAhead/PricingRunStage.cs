using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Prices a committed hour, and records its awards and bids.</summary>
internal sealed class PricingRunStage(Market market) : IIntervalStage
{
    private const string HeldStoresWarning =
        "In some hours no price was proven with the stores free to set it. "
        + "Those were priced with the stores held to a schedule that may not be the cheapest.";

    public void Run(IntervalWork work)
    {
        var hour = work.Hour;
        var commitment = work.Commitment;
        var valued = hour.Stores.Count > 0 ? PriceWithStores(commitment.Cut(hour), work.Solver) : null;
        var answer = valued ?? Price(hour, commitment, work.Solver);
        var awards = hour
            .ServiceOffers.Zip(answer.AwardMw, (offer, mw) => (Offer: offer, Mw: mw))
            .Where(award => award.Mw > 0)
            .ToList();
        var serviceOnly = hour.ServiceOnlyAwards(answer).OrderBy(award => award.Step.Index).ToList();
        var virtualCost = hour
            .Bids.Zip(answer.BidMw, (step, mw) => step.Bid.Kind == BidKind.EnergyOffer ? step.Bid.Price * mw : 0)
            .Concat(serviceOnly.Select(award => award.Step.Price * award.Mw))
            .Sum();
        var bids = hour.Bids.Zip(answer.BidMw, (step, mw) =>
            new BidAward(step.Index, mw, step.ClearingPrice(answer.Energy.Lmps))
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
            Commitment = new(commitment.Hours, [.. bids], commitment.StartupCost, commitment.Search)
            {
                ServiceOnlyAwards = serviceOnly.ConvertAll(award => new ServiceOnlyAward(award.Step.Index, award.Mw)),
            },
            EndStateOfChargeMwh = [.. hour.Stores.Select(store => new ResourceValue(store.Resource, store.EndMwh))],
            OpportunityCosts = valued is null
                ? []
                : [.. hour.Stores.Select(store => OpportunityCost(hour, store, valued))],
        };
        work.Warn(hour.Stores.Count > 0 && valued is null ? [HeldStoresWarning] : []);
        work.Warn(Unfinished(work.Time, commitment.Search));

        ServiceResult Result(Requirement need, int s)
        {
            var mw = awards.Where(award => award.Offer.Service == need.Service).Sum(award => award.Mw);
            return need.Demand is null
                ? new(need.Service, answer.Mcpcs[s], mw, commitment.Dispatch.ShortMw[s] + answer.ShortMw[s])
                : OnCurve(need, answer.Mcpcs[s], mw + answer.ServiceOnlyMw[s].Sum());
        }
    }

    /// <summary>
    /// Where a fixed requirement is short, it is cut to what was awarded and the hour is cleared again, so that
    /// its own penalty does not set its price.
    /// </summary>
    private static HourAnswer Price(MarketHour hour, CommittedHour commitment, ProvenSolver solver) =>
        hour.Requirements.Where((need, s) => need.Demand is null && commitment.Dispatch.ShortMw[s] != 0).Any()
            ? solver.Solve(commitment.Cut(hour))
            : commitment.Dispatch;

    /// <summary>Null where no prices support the schedule.</summary>
    private static HourAnswer? PriceWithStores(MarketHour hour, ProvenSolver solver)
    {
        try
        {
            return hour.Stores[0].Value is null ? null : solver.Solve(StoreOffers.Valued(hour));
        }
        catch (PricingException)
        {
            return null;
        }
    }

    /// <summary>What one more MW into the grid would cost a store, in other hours and in services.</summary>
    private static ResourceValue OpportunityCost(MarketHour hour, ScheduledStore store, HourAnswer answer)
    {
        var r = store.Resource;
        var room =
            answer.LimitPrices.GetValueOrDefault((r, CapabilityLimit.Headroom))
            - answer.LimitPrices.GetValueOrDefault((r, CapabilityLimit.Footroom));
        return new(r, StoreOffers.EnergyValue(hour.Step.Resources[r], store) + room);
    }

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

    private ServiceResult OnCurve(Requirement need, double mcpc, double mw)
    {
        var voll = market.Parameters.DayAhead.CurveRules!.Voll;
        var shortage = need.PlanMw - mw;
        return new(need.Service, Math.Min(mcpc, voll), mw, shortage > Tolerances.Perturbation ? shortage : 0)
        {
            UncappedMcpc = mcpc,
        };
    }
}
