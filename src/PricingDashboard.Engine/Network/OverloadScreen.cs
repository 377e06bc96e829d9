using System.Numerics;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// Contingency analysis: finds each branch's base-case overload and its worst overloads after any secured outage.
/// </summary>
internal sealed class OverloadScreen
{
    /// <summary>Flows closer than this are equal, so that rounding never decides which contingency is named.</summary>
    public const double ToleranceMw = 1e-6;

    private const double MinFactor = 1e-9;

    private readonly WorstOutages worst;
    private readonly DcGrid grid;
    private readonly OutageFactors outages;
    private readonly double[] flows;
    private readonly double[] transfers;
    private readonly double stretch;

    public OverloadScreen(SecurityModel model, double[] flows)
    {
        grid = model.Grid;
        outages = model.Outages;
        this.flows = flows;
        worst = new(model);
        transfers = outages.Transfers(flows);
        for (var slot = 0; slot < transfers.Length; slot++)
        {
            if (Math.Abs(transfers[slot]) > stretch * outages.SlotScale[slot])
            {
                stretch = Math.Abs(transfers[slot]) / outages.SlotScale[slot];
            }
        }
    }

    public List<Overload> Find()
    {
        var found = new List<Overload>();
        for (var branch = 0; branch < flows.Length; branch++)
        {
            if (Math.Abs(flows[branch]) > grid.NormalMw[branch] + ToleranceMw)
            {
                found.Add(
                    new(new(branch, null, Math.Sign(flows[branch])), Math.Abs(flows[branch]), grid.NormalMw[branch])
                );
            }
        }

        var limits = grid.EmergencyMw;
        var exposures = outages.Exposures;
        foreach (var branch in outages.Monitored)
        {
            var safeFlow = limits[branch] - (stretch * exposures[branch].Reach);
            for (var direction = 1; direction >= -1 && Math.Abs(flows[branch]) > safeFlow; direction -= 2)
            {
                if (direction * flows[branch] > safeFlow)
                {
                    AddWorst(branch, direction, found);
                }
            }
        }

        return found;
    }

    private void AddWorst(int branch, int direction, List<Overload> found)
    {
        var exposure = outages.Exposures[branch];
        var before = direction * flows[branch];
        var firstSlot = outages.FirstSlot;
        worst.Start(grid.EmergencyMw[branch] + ToleranceMw - before);
        foreach (var (reach, outage, firstFactor) in exposure.Near)
        {
            if (stretch * reach <= worst.ToBeat)
            {
                break;
            }

            Consider(outage, direction, exposure.Factors, firstFactor);
        }

        if (stretch * exposure.FarReach > worst.ToBeat)
        {
            var row = outages.FullRow(branch);
            var outage = Skip(row, 0, direction, worst.ToBeat);
            while (outage < firstSlot.Length - 1)
            {
                Consider(outage, direction, row, firstSlot[outage]);
                outage = Skip(row, outage + 1, direction, worst.ToBeat);
            }
        }

        foreach (var (outage, _, matters) in worst.Distinct())
        {
            var key = new ConstraintKey(branch, outages.Contingency[outage], direction);
            found.Add(new(key, before + worst.Move, grid.EmergencyMw[branch]) { IsAsBaseCase = !matters });
        }
    }

    private void Consider(int outage, int direction, double[] factors, int firstFactor)
    {
        var move = 0.0;
        var largest = 0.0;
        var first = outages.FirstSlot[outage];
        for (var k = 0; first + k < outages.FirstSlot[outage + 1]; k++)
        {
            move += factors[firstFactor + k] * transfers[first + k];
            largest = Math.Max(largest, Math.Abs(factors[firstFactor + k]));
        }

        if (direction * move > worst.ToBeat)
        {
            worst.Add(new(outage, direction * move, Matters: largest > MinFactor));
        }
    }

    /// <summary>Passes over single outages, a vector at a time, while none of them moves the branch enough.</summary>
    private int Skip(double[] row, int outage, int direction, double toBeat)
    {
        var last = outages.SingleCount - Vector<double>.Count;
        var bar = new Vector<double>(toBeat);
        while (
            outage <= last
            && !Vector.GreaterThanAny(
                new Vector<double>(row, outage) * new Vector<double>(transfers, outage) * direction,
                bar
            )
        )
        {
            outage += Vector<double>.Count;
        }

        return outage;
    }
}

internal readonly record struct Overload(ConstraintKey Key, double FlowMw, double LimitMw)
{
    /// <summary>Whether its outage leaves the branch as it is, whatever is injected.</summary>
    public bool IsAsBaseCase { get; init; }
}
