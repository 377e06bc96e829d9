using System.Numerics.Tensors;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// Shift factors after a <see cref="SupplyLoss"/>. A MW that is lost is put in by those who make it up instead, so a
/// bus that is cut off, and a unit that trips, have their shift factor.
/// </summary>
internal static class LossFactors
{
    /// <summary>By bus, from-to, on the island's root.</summary>
    public static double[] AfterLoss(this IntervalNetwork network, ConstraintKey key, SupplyLoss loss, double? makeUp)
    {
        var island = network.Model.IslandOf(key);
        var lost = makeUp ?? network.LoadFactor(key, loss);
        double[] factors = [.. network.Model.ResponseOf(key).Factors];
        foreach (var bus in loss.CutOff.Where(bus => network.IslandOf(bus) == island))
        {
            factors[bus] = lost;
        }

        return factors;
    }

    /// <summary>By bus, the shares in which the load that is left gives way, where no unit makes up a loss.</summary>
    public static double[] LoadShares(this IntervalNetwork network, SupplyLoss loss, int island)
    {
        var loads = network.Loads;
        int[] left =
        [
            .. Enumerable.Range(0, loads.Length).Where(bus => network.IslandOf(bus) == island && !loss.CutsOff(bus)),
        ];
        var total = left.Sum(bus => Math.Max(0, loads[bus]));
        var shares = new double[loads.Length];
        foreach (var bus in left)
        {
            shares[bus] = total > 0 ? Math.Max(0, loads[bus]) / total : 1.0 / left.Length;
        }

        return shares;
    }

    /// <summary>The make-up factor of <see cref="LoadShares"/>.</summary>
    public static double LoadFactor(this IntervalNetwork network, ConstraintKey key, SupplyLoss loss) =>
        TensorPrimitives.Dot<double>(
            network.LoadShares(loss, network.Model.IslandOf(key)),
            network.Model.ResponseOf(key).Factors
        );

    /// <summary>By how much each tripped feeder's own shift factor exceeds its bus's, in the key's direction.</summary>
    public static IEnumerable<(int Feeder, double Excess)> TrippedFactors(
        this IntervalNetwork network,
        ConstraintKey key,
        double cutoff,
        double? makeUp
    )
    {
        if (network.Model.LossOf(key) is not { Tripped.Length: > 0 } loss)
        {
            yield break;
        }

        var island = network.Model.IslandOf(key);
        var lost = makeUp ?? network.LoadFactor(key, loss);
        var factors = network.AfterLoss(key, loss, lost);
        var reference = TensorPrimitives.Dot<double>(factors, network.Weights);
        foreach (var feeder in loss.Tripped)
        {
            var bus = network.Model.Grid.Case.BusOfFeeder(feeder);
            if (network.IslandOf(bus) == island)
            {
                yield return (feeder, key.Direction * (Kept(lost - reference) - Kept(factors[bus] - reference)));
            }
        }

        double Kept(double factor) => Math.Abs(factor) < cutoff ? 0 : factor;
    }

    /// <summary>By feeder, its own price less its bus's LMP. Only those that a priced outage trips have one.</summary>
    public static Dictionary<int, double> Premiums(this IntervalNetwork network, ScedPrices prices)
    {
        var premiums = new Dictionary<int, double>();
        foreach (var row in prices.Constraints.Where(row => row.ShadowPrice != 0))
        {
            foreach (var (feeder, excess) in network.TrippedFactors(row.Key, network.Cutoff, row.MakeUpFactor))
            {
                premiums[feeder] = premiums.GetValueOrDefault(feeder) - (excess * row.ShadowPrice);
            }
        }

        return premiums;
    }
}
