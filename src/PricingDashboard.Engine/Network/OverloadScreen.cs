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

    private readonly SecurityModel model;
    private readonly DcGrid grid;
    private readonly OutageFactors outages;
    private readonly double[] flows;
    private readonly double[] transfers;
    private readonly double stretch;

    public OverloadScreen(SecurityModel model, double[] flows)
    {
        this.model = model;
        grid = model.Grid;
        outages = model.Outages;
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
        var open = new List<WorstOutages>();
        foreach (var branch in outages.Monitored)
        {
            var safeFlow = limits[branch] - (stretch * exposures[branch].Reach);
            for (var direction = 1; direction >= -1 && Math.Abs(flows[branch]) > safeFlow; direction -= 2)
            {
                if (direction * flows[branch] > safeFlow)
                {
                    open.Add(AmongNear(branch, direction));
                }
            }
        }

        var unsure = open.Where(worst => stretch * exposures[worst.Branch].FarReach > worst.ToBeat)
            .ToLookup(worst => worst.Branch);
        outages.ForEachFullRow([.. unsure.Select(both => both.Key)], (branch, row) =>
        {
            foreach (var worst in unsure[branch])
            {
                AmongAll(worst, row);
            }
        });
        open.ForEach(worst => worst.AddOverloads(found));
        return found;
    }

    private WorstOutages AmongNear(int branch, int direction)
    {
        var exposure = outages.Exposures[branch];
        var worst = new WorstOutages(model, branch, direction, direction * flows[branch]);
        foreach (var (reach, outage, firstFactor) in exposure.Near)
        {
            if (stretch * reach <= worst.ToBeat)
            {
                break;
            }

            Consider(worst, outage, exposure.Factors, firstFactor);
        }

        return worst;
    }

    private void AmongAll(WorstOutages worst, double[] row)
    {
        var firstSlot = outages.FirstSlot;
        var outage = Skip(row, 0, worst.Direction, worst.ToBeat);
        while (outage < firstSlot.Length - 1)
        {
            Consider(worst, outage, row, firstSlot[outage]);
            outage = Skip(row, outage + 1, worst.Direction, worst.ToBeat);
        }
    }

    private void Consider(WorstOutages worst, int outage, double[] factors, int firstFactor)
    {
        var move = 0.0;
        var largest = 0.0;
        var first = outages.FirstSlot[outage];
        for (var k = 0; first + k < outages.FirstSlot[outage + 1]; k++)
        {
            move += factors[firstFactor + k] * transfers[first + k];
            largest = Math.Max(largest, Math.Abs(factors[firstFactor + k]));
        }

        if (worst.Direction * move > worst.ToBeat)
        {
            worst.Add(new(outage, worst.Direction * move, Matters: largest > MinFactor));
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
