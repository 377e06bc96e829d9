using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>Who makes up the MW that an outage loses: the island's other on-line units, in proportion to HSL.</summary>
/// <param name="model">The outages.</param>
/// <param name="hsl">By resource; zero for one that takes no part.</param>
internal sealed class MakeUp(SecurityModel model, double[] hsl)
{
    public double[] Hsl => hsl;

    public static MakeUp Of(SecurityModel model, IEnumerable<ScedResource> units) =>
        new(model, [.. units.Select(unit => TakesPart(model, unit) ? Math.Max(0, unit.Resource.HslMw) : 0)]);

    /// <summary>The resources that make up this loss on an island.</summary>
    public IEnumerable<int> Units(SupplyLoss loss, int island) =>
        Enumerable
            .Range(0, hsl.Length)
            .Where(r => hsl[r] > 0 && model.Grid.Topology.IslandOf[BusOf(r)] == island && !loss.Loses(r));

    /// <summary>The constraint's <see cref="ConstraintResult.MakeUpFactor"/>.</summary>
    public double? FactorOf(ConstraintKey key)
    {
        if (model.LossOf(key) is not { } loss)
        {
            return null;
        }

        var factors = model.ResponseOf(key).Factors;
        var total = 0.0;
        var flow = 0.0;
        foreach (var r in Units(loss, model.IslandOf(key)))
        {
            total += hsl[r];
            flow += hsl[r] * factors[BusOf(r)];
        }

        return total > 0 ? flow / total : null;
    }

    private static bool TakesPart(SecurityModel model, ScedResource unit) =>
        model.Rule == OutageRule.LostSupply && unit is { Curve: not null, Sign: > 0 };

    private int BusOf(int resource) => model.Grid.Case.Resources[resource].Bus;
}
