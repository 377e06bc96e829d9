using System.Diagnostics;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// The loop of security check and commitment, until the commitment is secure and within its gap, or time is up.
/// </summary>
internal sealed class SecureCommitment(
    OperatingDay day,
    DayAheadParameters rules,
    Action<string> report,
    CancellationToken cancellation
)
{
    private const int MostRowsPerHour = 20;
    private const int RelaxedPasses = 4;

    private readonly long started = Stopwatch.GetTimestamp();

    public (ClearedDay Day, CommitmentSearch Search) Find()
    {
        if (day.Units.Count == 0 && day.Blocks.Count == 0)
        {
            return (Clear(day.AllOn()), new(0, 0, false));
        }

        report("checking the security of a first estimate");
        using var program = new MixedProgram();
        var model = new CommitmentProgram(day, program, rules.Gap / 5);
        foreach (var (h, hour) in day.Hours.Index())
        {
            var listed = hour.Step.Network.Model.Grid.Case.Constraints.Select(
                (_, index) => new ConstraintKey(index, null, 1, Listed: true)
            );
            Watch(model, h, listed.Concat(Estimate(hour)), 0);
        }

        // The relaxation is quick to solve again, and meets most of the limits that a commitment will.
        report("checking the security of a relaxed commitment");
        for (var pass = 0; pass < RelaxedPasses && program.Relax(TimeLeft(), cancellation) is { } relaxed; pass++)
        {
            if (model.Hours.Sum(hour => hour.Overloads(relaxed).Take(MostRowsPerHour).Count(hour.Watch)) == 0)
            {
                break;
            }
        }

        ClearedDay? best = null;
        double? gap = null;
        var round = 0;
        while (true)
        {
            report(
                $"commitment round {++round}{(gap is null ? "" : $", gap {gap:0.00%}")}, "
                    + $"time limit {rules.TimeLimitSeconds:0} s"
            );

            // Some of the gap is left for the steps' error and for limits that the programme has yet to meet.
            if (program.Solve(0.9 * rules.Gap, TimeLeft, cancellation) is not { } solution)
            {
                return (best ?? Clear(day.AllOn()), new(gap, round, TimeLeft() <= TimeSpan.FromMilliseconds(1)));
            }

            report($"security check {round}");
            var cleared = Clear(model.Read(solution.Values));
            best = best is null || cleared.Cost + cleared.Penalty < best.Cost + best.Penalty ? cleared : best;
            gap = GapOf(best, solution);
            var overloads = model.Hours.Select(hour => hour.Overloads(solution.Values)).ToList();
            if (!solution.IsFinished || gap <= rules.Gap || overloads.All(found => found.Count == 0))
            {
                return (best, new(gap, round, !solution.IsFinished && !(gap <= rules.Gap)));
            }

            foreach (var (h, answer) in cleared.Answers.Index())
            {
                Watch(
                    model,
                    h,
                    overloads[h]
                        .Take(MostRowsPerHour)
                        .Concat(answer.Energy.Prices.Constraints.Select(constraint => constraint.Key)),
                    1
                );
            }
        }
    }

    /// <summary>Penalties that the programme did not foresee count as cost.</summary>
    private static double? GapOf(ClearedDay best, MixedSolution solution)
    {
        var unforeseen = best.Penalty - solution.Penalty;
        var cost = best.Cost + (unforeseen > 1 + (1e-5 * solution.Penalty) ? unforeseen : 0);
        var gap = Math.Max(0, cost - solution.Bound) / Math.Max(1, Math.Abs(cost));
        return solution.IsFinished || gap < 1 ? gap : null;
    }

    /// <summary>A limit that is met late in one hour is usually near in its neighbours too.</summary>
    private static void Watch(CommitmentProgram model, int hour, IEnumerable<ConstraintKey> keys, int reach)
    {
        foreach (var key in keys.Where(model.Hours[hour].Watch))
        {
            for (var near = Math.Max(0, hour - reach); near <= Math.Min(model.Hours.Count - 1, hour + reach); near++)
            {
                model.Hours[near].Watch(key);
            }
        }
    }

    private TimeSpan TimeLeft() => TimeSpan.FromSeconds(rules.TimeLimitSeconds) - Stopwatch.GetElapsedTime(started);

    /// <summary>
    /// The limits that bind if each unit could run anywhere from zero, at no less than its mean cost at full output.
    /// </summary>
    private IEnumerable<ConstraintKey> Estimate(MarketHour hour)
    {
        ScedResource[] units = [.. hour.Step.Resources];
        foreach (var r in day.Units.Select(unit => unit.Resource))
        {
            if (units[r] is { Curve: { } curve, Limits: { Ldl: >= 0, Hdl: > 0 } limits } unit)
            {
                OfferCurve relaxed = curve.Clip(unit.CostAt(limits.Hdl) / limits.Hdl, double.PositiveInfinity);
                units[r] = unit with { Curve = relaxed, Limits = limits with { Ldl = 0 } };
            }
        }

        try
        {
            var estimate = hour with
            {
                Step = hour.Step with { Resources = units },
                ServiceOffers = [],
                Requirements = [],
            };
            return HourClearing
                .Solve(estimate, cancellation)
                .Energy.Prices.Constraints.Select(constraint => constraint.Key);
        }
        catch (PricingException)
        {
            // It is only a head start: the loop finds the same limits.
            return [];
        }
    }

    private ClearedDay Clear(Schedule schedule)
    {
        HourAnswer[] answers = [.. schedule.Committed.Select(hour => HourClearing.Solve(hour, cancellation))];
        var cost = schedule.StartupCosts.Sum();
        var penalty = 0.0;
        foreach (var (hour, answer) in schedule.Committed.Zip(answers))
        {
            var prices = answer.Energy.Prices;
            cost += hour
                .Step.Resources.Zip(answer.Energy.BasePoints, (unit, mw) =>
                    unit.Curve is null
                        ? 0
                        : CommitmentHour.CostAtLowLimit(unit) + (unit.Sign * unit.Curve.Area(unit.Limits.Ldl, mw))
                )
                .Sum();
            cost +=
                hour.Bids.Zip(answer.BidMw, (step, mw) => step.Bid.Cost() * mw).Sum()
                + hour.ServiceOffers.Zip(answer.AwardMw, (offer, mw) => offer.Price * mw).Sum();
            penalty +=
                prices.Islands.Sum(island =>
                    (island.UnderGenerationMw * rules.UnderGeneration)
                    + (island.OverGenerationMw * rules.OverGeneration)
                )
                + prices.Constraints.Sum(constraint => constraint.ViolationMw * constraint.ShadowPrice)
                + hour.Requirements.Zip(answer.ShortMw, (need, mw) => need.Penalty * mw).Sum();
        }

        return new(schedule, answers, cost, penalty);
    }
}

/// <summary>
/// A commitment with each hour's secure dispatch, before any requirement is cut, and what the day costs in offers and
/// in penalties.
/// </summary>
internal sealed record ClearedDay(Schedule Schedule, IReadOnlyList<HourAnswer> Answers, double Cost, double Penalty);
