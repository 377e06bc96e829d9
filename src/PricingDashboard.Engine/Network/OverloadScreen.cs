using System.Numerics;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// Contingency analysis: finds each branch's base-case overload and its worst overload after any secured outage.
/// </summary>
internal sealed class OverloadScreen
{
    /// <summary>Flows closer than this are equal, so that rounding never decides which contingency is named.</summary>
    public const double ToleranceMw = 1e-6;

    private readonly DcGrid grid;
    private readonly OutageFactors outages;
    private readonly double[] flows;
    private readonly double[] transfers;
    private readonly double stretch;

    public OverloadScreen(DcGrid grid, OutageFactors outages, double[] flows)
    {
        this.grid = grid;
        this.outages = outages;
        this.flows = flows;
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
                if (direction * flows[branch] > safeFlow && Worst(branch, direction) is { } overload)
                {
                    found.Add(overload);
                }
            }
        }

        return found;
    }

    private Overload? Worst(int branch, int direction)
    {
        var exposure = outages.Exposures[branch];
        var before = direction * flows[branch];
        var firstSlot = outages.FirstSlot;
        var worst = -1;
        var toBeat = grid.EmergencyMw[branch] + ToleranceMw - before;
        foreach (var (reach, outage, firstFactor) in exposure.Near)
        {
            if (stretch * reach <= toBeat)
            {
                break;
            }

            var move = 0.0;
            for (int slot = firstSlot[outage], k = firstFactor; slot < firstSlot[outage + 1]; slot++, k++)
            {
                move += exposure.Factors[k] * transfers[slot];
            }

            if (direction * move > toBeat)
            {
                worst = outage;
                toBeat = (direction * move) + ToleranceMw;
            }
        }

        if (stretch * exposure.FarReach > toBeat)
        {
            var row = outages.FullRow(branch);
            for (
                var outage = Skip(row, 0, direction, toBeat);
                outage < firstSlot.Length - 1;
                outage = Skip(row, outage + 1, direction, toBeat)
            )
            {
                var move = 0.0;
                for (var slot = firstSlot[outage]; slot < firstSlot[outage + 1]; slot++)
                {
                    move += row[slot] * transfers[slot];
                }

                if (direction * move > toBeat)
                {
                    worst = outage;
                    toBeat = (direction * move) + ToleranceMw;
                }
            }
        }

        return worst < 0
            ? null
            : new(
                new(branch, outages.Contingency[worst], direction),
                before + toBeat - ToleranceMw,
                grid.EmergencyMw[branch]
            );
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

internal readonly record struct Overload(ConstraintKey Key, double FlowMw, double LimitMw);
