using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Turns a proven answer into the result that is stored and shown.</summary>
internal static class IntervalReport
{
    private const int MaxDeadBusesNamed = 20;

    public static IntervalSummary Summary(int interval, double minutes, ScedStep step, ScedAnswer answer)
    {
        var prices = answer.Prices;

        // Contingencies that share a cap are one overload.
        var elements = prices.Constraints.GroupBy(constraint => constraint.Key.CapGroup()).ToList();
        var summary = new IntervalSummary
        {
            Index = interval,
            Time = step.Time,
            Minutes = minutes,
            SystemLambda = prices.Islands[0].Lambda,
            LoadMw = prices.Islands.Sum(island => island.LoadMw),
            UnderGenerationMw = prices.Islands.Sum(island => island.UnderGenerationMw),
            OverGenerationMw = prices.Islands.Sum(island => island.OverGenerationMw),
            Scarcity = prices
                .Islands.Select(island => ScarcityOf(island, step, answer.BasePoints))
                .FirstOrDefault(kind => kind != Scarcity.None),
            Cost = step.Resources.Select((unit, r) => unit.CostAt(answer.BasePoints[r])).Sum(),
            BindingCount = prices.Constraints.Count(constraint => constraint.ShadowPrice > 0),
            AtCapCount = elements.Count(element => element.First().AtCap),
            ViolationMw = elements.Sum(element => element.Max(constraint => constraint.ViolationMw)),
        };
        return WithLmps(summary, answer.Lmps, step.Network.Loads);
    }

    /// <summary>The summary with the range and the mean of these LMPs. Lambda stands in where there is none.</summary>
    public static IntervalSummary WithLmps(IntervalSummary summary, double[] lmps, double[] loads)
    {
        var min = double.PositiveInfinity;
        var max = double.NegativeInfinity;
        var payment = 0.0;
        var weight = 0.0;
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            if (!double.IsNaN(lmps[bus]))
            {
                var load = Math.Max(0, loads[bus]);
                min = Math.Min(min, lmps[bus]);
                max = Math.Max(max, lmps[bus]);
                payment += lmps[bus] * load;
                weight += load;
            }
        }

        return summary with
        {
            LoadWeightedLmp = weight > 0 ? payment / weight : summary.SystemLambda,
            MinLmp = min <= max ? min : summary.SystemLambda,
            MaxLmp = min <= max ? max : summary.SystemLambda,
        };
    }

    public static IntervalDetail Detail(ScedStep step, ScedAnswer answer) =>
        new()
        {
            Prices = answer.Prices,
            BasePointMw = answer.BasePoints,
            LdlMw = [.. step.Resources.Select(unit => unit.Limits.Ldl)],
            HdlMw = [.. step.Resources.Select(unit => unit.Limits.Hdl)],
            DcLineFlowMw = answer.DcLineFlows,
            Warnings = [.. DeadLoad(step.Network, answer.Lmps), .. IdleDcLines(step.Network)],
        };

    /// <summary>
    /// Whether the mismatch would remain with every unit free to ramp, would not, or was SCED's own choice.
    /// </summary>
    public static Scarcity ScarcityOf(IslandBalance island, ScedStep step, double[] basePoints)
    {
        var shortage = island.UnderGenerationMw - island.OverGenerationMw;
        if (shortage == 0)
        {
            return Scarcity.None;
        }

        var withinRamp = 0.0;
        var withinCapacity = 0.0;
        foreach (var (r, unit) in step.Resources.Index())
        {
            if (step.Network.IslandOf(unit.Resource.Bus) != island.Island)
            {
                continue;
            }

            var helps = unit.Sign * Math.Sign(shortage);
            var toDispatchLimit = helps * ((helps > 0 ? unit.Limits.Hdl : unit.Limits.Ldl) - basePoints[r]);
            var top = Math.Min(unit.Limits.Hasl, unit.MostByEnergyMw ?? unit.Limits.Hasl);
            var bottom = Math.Max(unit.Limits.Lasl, unit.LeastByEnergyMw ?? unit.Limits.Lasl);
            var toServiceLimit = helps * ((helps > 0 ? top : bottom) - basePoints[r]);
            withinRamp += toDispatchLimit;
            withinCapacity += unit.Resource.Status.IsFollowingSced()
                ? Math.Max(toDispatchLimit, toServiceLimit)
                : toDispatchLimit;
        }

        var needed = Math.Abs(shortage) - Tolerances.Primal;
        return withinCapacity < needed ? Scarcity.Capacity
            : withinRamp < needed ? Scarcity.Ramp
            : Scarcity.Price;
    }

    private static IEnumerable<string> IdleDcLines(IntervalNetwork network) =>
        network
            .Model.Grid.Case.DcLines.Where(line => !network.Carries(line) && (line.MinMw > 0 || line.MaxMw < 0))
            .Select(line => $"The DC line {line.Id} carries nothing, because one of its ends is dead.");

    private static List<string> DeadLoad(IntervalNetwork network, double[] lmps)
    {
        var buses = network.Model.Grid.Case.Buses;
        var dead = new List<int>();
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            if (double.IsNaN(lmps[bus]) && network.Loads[bus] != 0)
            {
                dead.Add(bus);
            }
        }

        var warnings = dead.Take(MaxDeadBusesNamed)
            .Select(bus =>
                $"Bus {buses[bus].Id} is cut off from every on-line resource: "
                + $"its {network.Loads[bus]:0.###} MW of load is not served, and it has no price."
            )
            .ToList();
        if (dead.Count > MaxDeadBusesNamed)
        {
            var unnamedMw = dead.Skip(MaxDeadBusesNamed).Sum(bus => network.Loads[bus]);
            warnings.Add(
                $"{dead.Count - MaxDeadBusesNamed} more buses are cut off, with {unnamedMw:0.###} MW of load."
            );
        }

        return warnings;
    }
}
