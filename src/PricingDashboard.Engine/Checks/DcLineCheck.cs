using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Network;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>Each DC line is within its limits, and at the one that pays wherever its ends differ in price.</summary>
internal static class DcLineCheck
{
    /// <summary>Also adds the lines to the injections.</summary>
    public static void Run(MarketCase source, ScedAnswer answer, double[] injections, List<string> faults)
    {
        foreach (var (k, line) in source.DcLines.Index())
        {
            var mw = answer.DcLineFlows[k];
            var gain = OwnPrice(answer, source.ToEnd(k), line.To) - OwnPrice(answer, source.FromEnd(k), line.From);
            var hasDeadEnd = double.IsNaN(answer.Lmps[line.From]) || double.IsNaN(answer.Lmps[line.To]);
            var isOptimal =
                mw >= line.MinMw - Mw
                && mw <= line.MaxMw + Mw
                && (gain <= Price || mw >= line.MaxMw - Mw)
                && (gain >= -Price || mw <= line.MinMw + Mw);
            if (hasDeadEnd ? mw != 0 : !isOptimal)
            {
                faults.Add($"{line.Id} would leave {mw} MW at a price difference of {gain}");
            }

            injections[line.From] -= mw;
            injections[line.To] += mw;
        }
    }
}
