using System.Numerics.Tensors;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// The physics: flows and shift factors obey Kirchhoff's laws, and no branch is overloaded unnoticed, before or after
/// any outage.
/// </summary>
internal static class FlowCheck
{
    /// <summary>Whether the prices account for this flow above a rating.</summary>
    public delegate bool Accounted(int branch, int direction, bool afterOutage, double flowMw);

    public static void Run(SecurityModel model, double[] balancedInjections, List<string> faults, Accounted isAccounted)
    {
        var grid = model.Grid;
        if (grid.Case.Branches.Count == 0)
        {
            return;
        }

        // Flows that come from angles obey the voltage law, so only the current law is left to test.
        var flows = grid.Flows(balancedInjections.ToArray());
        for (var branch = 0; branch < flows.Length; branch++)
        {
            balancedInjections[grid.Topology.From[branch]] -= flows[branch];
            balancedInjections[grid.Topology.To[branch]] += flows[branch];
            Test(branch, false, flows[branch], grid.NormalMw[branch]);
        }

        if (!(Math.Abs(TensorPrimitives.MaxMagnitude<double>(balancedInjections)) <= Mw))
        {
            faults.Add("the flows do not balance at every bus");
        }

        var outages = model.Outages;
        var transfers = outages.Transfers(flows);
        var firstSlot = outages.FirstSlot;
        var stretch = 0.0;
        for (var slot = 0; slot < transfers.Length; slot++)
        {
            stretch = Math.Max(stretch, Math.Abs(transfers[slot] / outages.SlotScale[slot]));
        }

        var lowest = new double[flows.Length];
        var highest = new double[flows.Length];
        var unsure = new List<int>();
        foreach (var branch in outages.Monitored)
        {
            var exposure = outages.Exposures[branch];
            var headroom = grid.EmergencyMw[branch] + Mw - Math.Abs(flows[branch]);
            lowest[branch] = double.PositiveInfinity;
            highest[branch] = double.NegativeInfinity;
            if (stretch * exposure.FarReach > headroom)
            {
                unsure.Add(branch);
            }
            else if (stretch * exposure.Reach > headroom)
            {
                for (var k = 0; k < exposure.Near.Length && stretch * exposure.Near[k].Reach > headroom; k++)
                {
                    var (_, outage, firstFactor) = exposure.Near[k];
                    Include(branch, Move(exposure.Factors, firstFactor, transfers, firstSlot, outage));
                }
            }
        }

        outages.ForEachFullRow(unsure, (branch, row) =>
        {
            for (var outage = 0; outage < firstSlot.Length - 1; outage++)
            {
                Include(branch, Move(row, firstSlot[outage], transfers, firstSlot, outage));
            }
        });
        foreach (var branch in outages.Monitored)
        {
            if (lowest[branch] <= highest[branch])
            {
                Test(branch, true, flows[branch] + lowest[branch], grid.EmergencyMw[branch]);
                Test(branch, true, flows[branch] + highest[branch], grid.EmergencyMw[branch]);
            }
        }

        // NaN, the mark of an outage of the branch itself, is passed over.
        void Include(int branch, double move)
        {
            if (move < lowest[branch])
            {
                lowest[branch] = move;
            }

            if (move > highest[branch])
            {
                highest[branch] = move;
            }
        }

        void Test(int branch, bool afterOutage, double flow, double limit)
        {
            if (Math.Abs(flow) > limit + Mw && !isAccounted(branch, Math.Sign(flow), afterOutage, Math.Abs(flow)))
            {
                faults.Add(
                    $"{grid.Case.Branches[branch].Id} carries {Math.Abs(flow)} "
                        + $"MW{(afterOutage ? " after an outage" : "")}, over its limit of {limit}"
                );
            }
        }
    }

    /// <summary>
    /// By reciprocity, a flow's shift factors are the angles of the grid, less the lost branches, when fed across the
    /// ends of the monitored ones. They are tested against the current law there, once.
    /// </summary>
    public static void Prove(SecurityModel model, ConstraintKey key, FlowResponse response, List<string> faults)
    {
        if (response.IsProven)
        {
            return;
        }

        var grid = model.Grid;
        var angles = response.Factors;
        var lost = key.Contingency is int contingency ? model.Contingencies[contingency].Branches : [];
        var feed = new double[grid.Susceptance.Length];
        var left = new double[angles.Length];
        var scale = 1.0;
        foreach (
            var (branch, weight) in key.Listed ? grid.Case.Constraints[key.Element].Interface : [new(key.Element, 1)]
        )
        {
            feed[branch] += weight;
            scale = Math.Max(scale, Math.Abs(grid.Susceptance[branch]));
        }

        // A lost branch carries nothing: it is fed exactly its own angle.
        var from = grid.Topology.From;
        var to = grid.Topology.To;
        var susceptance = grid.Susceptance;
        var shiftFlow = grid.ShiftFlow;
        var baseFlow = 0.0;
        foreach (var branch in lost)
        {
            feed[branch] = angles[from[branch]] - angles[to[branch]];
        }

        for (var branch = 0; branch < feed.Length; branch++)
        {
            var share = feed[branch] - (angles[from[branch]] - angles[to[branch]]);
            left[from[branch]] += susceptance[branch] * share;
            left[to[branch]] -= susceptance[branch] * share;
            baseFlow += shiftFlow[branch] * share;
        }

        response.IsProven =
            Math.Abs(TensorPrimitives.MaxMagnitude<double>(left)) <= 1e-6 * scale
            && Math.Abs(baseFlow - response.BaseFlowMw) <= Mw;
        if (!response.IsProven)
        {
            faults.Add($"the shift factors of {model.Describe(key).Id} break Kirchhoff's laws");
        }
    }

    private static double Move(double[] factors, int first, double[] transfers, int[] firstSlot, int outage)
    {
        var move = 0.0;
        for (var slot = firstSlot[outage]; slot < firstSlot[outage + 1]; slot++)
        {
            move += factors[first++] * transfers[slot];
        }

        return move;
    }
}
