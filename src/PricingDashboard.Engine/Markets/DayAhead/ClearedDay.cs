using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>A commitment with each hour's secure dispatch, before any requirement is cut.</summary>
internal sealed class ClearedDay
{
    public ClearedDay(Schedule schedule, IReadOnlyList<HourAnswer> answers, DayAheadParameters rules)
    {
        Schedule = schedule;
        Answers = answers;
        Cost = schedule.StartupCosts.Sum();
        foreach (var (hour, answer) in schedule.Committed.Zip(answers))
        {
            var bids = hour.Bids.Zip(answer.BidMw, (step, mw) => step.Bid.Cost() * mw).Sum();
            var services = hour.ServiceOffers.Zip(answer.AwardMw, (offer, mw) => offer.CostAt(mw)).Sum();
            Cost += hour.Step.Resources.Zip(answer.Energy.BasePoints, CostOf).Sum();
            Cost += bids + services;
            Cost += hour.Requirements.Zip(answer.ShortMw, ShortageCost.ForgoneValue).Sum();
            Cost += hour.ServiceOnlyAwards(answer).Sum(award => award.Step.Price * award.Mw);
            Penalty += PenaltyOf(hour, answer, rules);
        }
    }

    public Schedule Schedule { get; }
    public IReadOnlyList<HourAnswer> Answers { get; }

    /// <summary>$ in offers and in demand for services that is not met, as the commitment counts them.</summary>
    public double Cost { get; }

    public double Penalty { get; }

    private static double CostOf(ScedResource unit, double mw) =>
        unit.Curve is null
            ? 0
            : EnergyBuilder.CostAtLowLimit(unit) + (unit.Sign * unit.Curve.Area(unit.Limits.Ldl, mw));

    private static double PenaltyOf(MarketHour hour, HourAnswer answer, DayAheadParameters rules)
    {
        var prices = answer.Energy.Prices;
        var balance = prices.Islands.Sum(island =>
            (island.UnderGenerationMw * rules.UnderGeneration) + (island.OverGenerationMw * rules.OverGeneration)
        );
        var transmission = prices.Constraints.Sum(constraint => constraint.ViolationMw * constraint.ShadowPrice);
        var services = hour.Requirements.Zip(answer.ShortMw, (need, mw) => need.Penalty * mw).Sum();
        return balance + transmission + services;
    }
}
