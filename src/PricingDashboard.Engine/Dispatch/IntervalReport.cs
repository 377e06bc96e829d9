using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Turns a proven answer into the result that is stored and shown.</summary>
internal static class IntervalReport
{
    private const int MostDeadBusesNamed = 20;

    public static IntervalResult Of(int interval, double minutes, ScedStep step, ScedAnswer answer)
    {
        var network = step.Network;
        var prices = answer.Prices;
        var resources = step.Resources;
        var min = double.PositiveInfinity;
        var max = double.NegativeInfinity;
        var payment = 0.0;
        var weight = 0.0;
        for (var bus = 0; bus < answer.Lmps.Length; bus++)
        {
            if (answer.Lmps[bus] is not double.NaN and var lmp)
            {
                var load = Math.Max(0, network.Loads[bus]);
                min = Math.Min(min, lmp);
                max = Math.Max(max, lmp);
                payment += lmp * load;
                weight += load;
            }
        }

        // Contingencies that share a cap are one overload.
        var elements = prices
            .Constraints.GroupBy(c => c.Key.Contingency is null ? c.Key : c.Key with { Contingency = 0 })
            .ToList();
        var lambda = prices.Islands[0].Lambda;
        var summary = new IntervalSummary
        {
            Index = interval,
            Time = step.Time,
            Minutes = minutes,
            SystemLambda = lambda,
            LoadMw = prices.Islands.Sum(island => island.LoadMw),
            UnderGenerationMw = prices.Islands.Sum(island => island.UnderGenerationMw),
            OverGenerationMw = prices.Islands.Sum(island => island.OverGenerationMw),
            Scarcity = prices
                .Islands.Select(island => ScarcityOf(island, step, answer.BasePoints))
                .FirstOrDefault(kind => kind != Scarcity.None),
            Cost = resources.Select((unit, r) => unit.CostAt(answer.BasePoints[r])).Sum(),
            LoadWeightedLmp = weight > 0 ? payment / weight : lambda,
            MinLmp = min <= max ? min : lambda,
            MaxLmp = min <= max ? max : lambda,
            BindingCount = prices.Constraints.Count(constraint => constraint.ShadowPrice > 0),
            AtCapCount = elements.Count(element => element.First().AtCap),
            ViolationMw = elements.Sum(element => element.Max(constraint => constraint.ViolationMw)),
        };
        return new(
            summary,
            new()
            {
                Prices = prices,
                BasePointMw = answer.BasePoints,
                LdlMw = [.. resources.Select(unit => unit.Limits.Ldl)],
                HdlMw = [.. resources.Select(unit => unit.Limits.Hdl)],
                Warnings = DeadLoad(network, answer.Lmps),
            }
        );
    }

    /// <summary>
    /// Whether the mismatch would remain with every unit free to ramp, would not, or was SCED's own choice.
    /// </summary>
    private static Scarcity ScarcityOf(IslandBalance island, ScedStep step, double[] basePoints)
    {
        var shortage = island.UnderGenerationMw - island.OverGenerationMw;
        if (shortage == 0)
        {
            return Scarcity.None;
        }

        var withinRamp = 0.0;
        var withinCapacity = 0.0;
        foreach (
            var (r, unit) in step
                .Resources.Index()
                .Where(entry => step.Network.IslandOf(entry.Item.Resource.Bus) == island.Island)
        )
        {
            var limits = unit.Limits;
            var helps = unit.Sign * Math.Sign(shortage);
            var room = helps * ((helps > 0 ? limits.Hdl : limits.Ldl) - basePoints[r]);
            withinRamp += room;
            withinCapacity += unit.Resource.Status.IsFollowingSced()
                ? Math.Max(room, helps * ((helps > 0 ? limits.Hasl : limits.Lasl) - basePoints[r]))
                : room;
        }

        var needed = Math.Abs(shortage) - 1e-6;
        return withinCapacity < needed ? Scarcity.Capacity
            : withinRamp < needed ? Scarcity.Ramp
            : Scarcity.Price;
    }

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

        var warnings = dead.Take(MostDeadBusesNamed)
            .Select(bus =>
                $"Bus {buses[bus].Id} is cut off from every on-line resource: "
                + $"its {network.Loads[bus]:0.###} MW of load is not served, and it has no price."
            )
            .ToList();
        if (dead.Count > MostDeadBusesNamed)
        {
            warnings.Add(
                $"{dead.Count - MostDeadBusesNamed} more buses are cut off, "
                    + $"with {dead.Skip(MostDeadBusesNamed).Sum(bus => network.Loads[bus]):0.###} MW of load."
            );
        }

        return warnings;
    }
}
