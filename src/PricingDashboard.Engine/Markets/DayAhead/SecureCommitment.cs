using System.Diagnostics;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// The loop of security check and commitment, until the commitment is secure and within its gap, or time is up.
/// </summary>
internal sealed class SecureCommitment(
    OperatingDay day,
    DayAheadParameters rules,
    ProvenSolver dispatch,
    Action<string> report
)
{
    private const int MaxRowsPerHour = 20;
    private const int RelaxedPasses = 4;

    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>By hour, the transmission limits that the first estimate or a schedule of the stores has met.</summary>
    private readonly List<HashSet<ConstraintKey>> likelyLimits = [];

    public (ClearedDay Day, CommitmentSearch Search) Find()
    {
        var commitsNothing = day.Units.Count == 0 && day.Blocks.Count == 0;
        if (commitsNothing && !day.HasStores)
        {
            return (Clear(day.AllOn()), new(0, 0, false));
        }

        report("checking the security of a first estimate");
        likelyLimits.AddRange(day.Hours.Select(hour => Estimate(hour).ToHashSet()));
        if (commitsNothing && Clear(day.AllOn()) is { } scheduled && HoldsNoStore(scheduled))
        {
            return (scheduled, new(0, 0, false));
        }

        var model = new CommitmentProgram(day, rules.Gap / 5);
        foreach (var (likely, transmission) in likelyLimits.Zip(model.Transmission))
        {
            transmission.AddListed();
            foreach (var key in likely)
            {
                transmission.Add(key);
            }
        }

        report("checking the security of a relaxed commitment");
        using var solver = new MixedSolver(model.Program);
        SecureRelaxation(model, solver);
        return Search(model, solver);
    }

    /// <summary>Whether no store had to be held to one direction, so that a search has nothing to choose.</summary>
    private static bool HoldsNoStore(ClearedDay cleared) =>
        cleared
            .Schedule.Committed.SelectMany(hour => hour.Stores)
            .All(store => store.Direction == StoreDirection.Either);

    /// <summary>Penalties that the programme did not foresee count as cost.</summary>
    private static double? GapOf(ClearedDay best, MixedSolution solution)
    {
        var unforeseen = best.Penalty - solution.Penalty;
        var cost = best.Cost + (unforeseen > 1 + (1e-5 * solution.Penalty) ? unforeseen : 0);
        var gap = Math.Max(0, cost - solution.Bound) / Math.Max(1, Math.Abs(cost));
        return solution.IsFinished || gap < 1 ? gap : null;
    }

    /// <summary>A limit that is met late in one hour is usually near in its neighbours too.</summary>
    private static void AddAround(CommitmentProgram model, int hour, IEnumerable<ConstraintKey> keys)
    {
        foreach (var key in keys)
        {
            if (model.Transmission[hour].Add(key))
            {
                model.Transmission.ElementAtOrDefault(hour - 1)?.Add(key);
                model.Transmission.ElementAtOrDefault(hour + 1)?.Add(key);
            }
        }
    }

    /// <summary>The relaxation is quick to solve again, and meets most of the limits that a commitment will.</summary>
    private void SecureRelaxation(CommitmentProgram model, MixedSolver solver)
    {
        for (var pass = 0; pass < RelaxedPasses; pass++)
        {
            if (solver.Relax(TimeLeft(), dispatch.Cancellation) is not { } relaxed)
            {
                return;
            }

            var added = model.Transmission.Sum(hour => hour.Overloads(relaxed, MaxRowsPerHour).Count(hour.Add));
            if (added == 0)
            {
                return;
            }
        }
    }

    private (ClearedDay Day, CommitmentSearch Search) Search(CommitmentProgram model, MixedSolver solver)
    {
        ClearedDay? best = null;
        double? gap = null;
        for (var round = 1; ; round++)
        {
            var soFar = gap is null ? "" : $", gap {gap:0.00%}";
            report($"commitment round {round}{soFar}, time limit {rules.TimeLimitSeconds:0} s");

            // Some of the gap is left for the steps' error and for limits that the programme has yet to meet.
            if (solver.Solve(0.9 * rules.Gap, TimeLeft, dispatch.Cancellation) is not { } solution)
            {
                return (best ?? Clear(day.AllOn()), new(gap, round, TimeLeft() <= TimeSpan.FromMilliseconds(1)));
            }

            report($"security check {round}");
            var cleared = Clear(model.Read(solution.Values));
            best = best is null || cleared.Cost + cleared.Penalty < best.Cost + best.Penalty ? cleared : best;
            gap = GapOf(best, solution);
            var isWithinGap = gap <= rules.Gap;
            var overloads = model.Transmission.Select(hour => hour.Overloads(solution.Values, MaxRowsPerHour)).ToList();
            if (!solution.IsFinished || isWithinGap || overloads.All(found => found.Count == 0))
            {
                return (best, new(gap, round, !solution.IsFinished && !isWithinGap));
            }

            foreach (var (h, answer) in cleared.Answers.Index())
            {
                var binding = answer.Energy.Prices.Constraints.Select(constraint => constraint.Key);
                AddAround(model, h, overloads[h].Concat(binding));
            }
        }
    }

    private TimeSpan TimeLeft() => TimeSpan.FromSeconds(rules.TimeLimitSeconds) - Stopwatch.GetElapsedTime(started);

    /// <summary>
    /// The limits that bind if each unit could run anywhere from zero, at no less than its mean cost at full output.
    /// </summary>
    private List<ConstraintKey> Estimate(MarketHour hour)
    {
        ScedResource[] units = [.. hour.Step.Resources];
        foreach (var r in day.Units.Select(unit => unit.Resource))
        {
            if (units[r] is { Curve: { } curve, Limits: { Ldl: >= 0, Hdl: > 0 } limits } unit)
            {
                var relaxed = curve.Clip(unit.CostAt(limits.Hdl) / limits.Hdl, double.PositiveInfinity);
                units[r] = unit with { Curve = relaxed, Limits = limits with { Lasl = 0, Ldl = 0 } };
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
            return [.. dispatch.Solve(estimate).Energy.Prices.Constraints.Select(constraint => constraint.Key)];
        }
        catch (PricingException)
        {
            // It is only a head start: the loop finds the same limits.
            return [];
        }
    }

    private ClearedDay Clear(Schedule schedule)
    {
        if (day.HasStores)
        {
            report("scheduling the stores");
            var hours = dispatch.SolveStores(day.Hours[0].Step.Time, (paths, limited) =>
                new StoreClearing(schedule.Committed, likelyLimits, paths, limited).Schedule()
            );
            schedule = schedule with { Committed = hours };
        }

        return new(schedule, [.. schedule.Committed.Select(hour => dispatch.Solve(hour))], rules);
    }
}
