using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Analysis.Explanation.PriceReasons;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>Puts RTORDPA into words, in an interval in which ERCOT acted outside the market.</summary>
internal static class DeploymentReasons
{
    private const double HalfCent = 0.005;

    private static readonly (DeploymentCauses Cause, string Words)[] Causes =
    [
        (DeploymentCauses.Ruc, "RUC commitments"),
        (DeploymentCauses.Rmr, "RMR units"),
        (DeploymentCauses.LoadResources, "deployed load resources"),
        (DeploymentCauses.Ers, "ERS"),
        (DeploymentCauses.EmergencyTies, "emergency imports or exports"),
    ];

    public static IEnumerable<string> Of(IntervalSummary interval)
    {
        if (interval is not { Deployment: { Causes: not DeploymentCauses.None } run })
        {
            yield break;
        }

        var adder = interval.Rtordpa() ?? 0;
        var lead = adder < HalfCent ? "RTORDPA adds nothing" : $"RTORDPA adds {Dollars(adder)}";
        if (run.Lambda is not double lambda)
        {
            yield return $"{lead}: firm load is being shed, so the price is taken to VOLL.";
            yield break;
        }

        var causes = Causes.Where(entry => run.Causes.HasFlag(entry.Cause)).Select(entry => entry.Words);
        var demand = run.AddedMw > 0 ? $" and with {Mw(run.AddedMw)} of demand added back" : "";
        var cut = adder < run.Adder - HalfCent ? " Lambda and RTORPA leave no more under VOLL." : "";
        yield return $"{lead}: without {string.Join(" and ", causes)}{demand}, lambda would be {Dollars(lambda)}.{cut}";
    }
}
