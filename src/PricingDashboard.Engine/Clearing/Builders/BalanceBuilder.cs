using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>Power balance on each live island. Its dual is lambda.</summary>
internal sealed class BalanceBuilder(IProgram program, IntervalNetwork network, Injections injections)
{
    private readonly List<(int Island, int Row, int Under, int Over)> balances = [];

    /// <summary>After every injection.</summary>
    public void Add(PowerBalancePenalty penalty)
    {
        var shortage = UnderGeneration(penalty);
        var isMember = new double[injections.Fixed.Length];
        foreach (var island in network.LiveIslands)
        {
            var demand = 0.0;
            for (var bus = 0; bus < isMember.Length; bus++)
            {
                isMember[bus] = network.IslandOf(bus) == island ? 1 : 0;
                demand -= isMember[bus] * injections.Fixed[bus];
            }

            var name = $"{island}";
            var under = program.AddColumn(new("under_generation", name), shortage);
            var over = program.AddColumn(new("over_generation", name), Column.Penalty(-penalty.OverGenerationPrice));
            var row = program.AddRow(
                new("balance", name),
                [new(under, 1), new(over, -1)],
                RowSense.Balance,
                demand,
                injections.Weighted(isMember)
            );
            balances.Add((island, row, under, over));
        }
    }

    public List<IslandBalance> Read(Solution solution) =>
        balances.ConvertAll(balance => new IslandBalance(
            balance.Island,
            solution.Duals[balance.Row],
            network.IslandLoads[balance.Island],
            Tolerances.Snap(solution.Values[balance.Under]),
            Tolerances.Snap(solution.Values[balance.Over])
        ));

    private static Column UnderGeneration(PowerBalancePenalty penalty)
    {
        var points = new List<OfferPoint>();
        var from = 0.0;
        foreach (var (k, step) in penalty.UnderGeneration.Index())
        {
            var to = k == penalty.UnderGeneration.Count - 1 ? Column.Unlimited : step.UpToMw ?? Column.Unlimited;
            points.Add(new(from, step.Price));
            points.Add(new(to, step.Price));
            from = to;
        }

        return Column.Along(new(points), 0, Column.Unlimited) with
        {
            IsPenalty = true,
        };
    }
}
