using static PricingDashboard.Engine.Parameters.ParameterCatalog;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The entries of the <see cref="ParameterCatalog"/> for RTORDPA.</summary>
internal static class DeploymentCatalog
{
    private const string Group = ParameterGroups.Deployment;

    public static IEnumerable<Parameter> Entries() =>
        [
            new SectionParameter(
                p => p.ReliabilityDeployment,
                "Reliability deployment adder",
                Group,
                () => new DeploymentParameters(),
                "Whether a pricing run undoes ERCOT's out-of-market actions, and adds the rise in lambda to "
                    + "prices as RTORDPA."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.RampMinutes,
                "Pricing run ramp time",
                Group,
                "min",
                0,
                1440,
                "The ramp that resources have in the pricing run."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.FirstLoadPrice,
                "First deployed load's bid",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "Deployed load is added back, and bids on a straight line from this price."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.LastLoadPrice,
                "Last deployed load's bid",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "The end of that line."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.LoadRampMinutes,
                "Deployed load ramp time",
                Group,
                "min",
                0,
                1440,
                "Over which load that is deployed as RRS or ECRS is added back."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.NonSpinLoadRampMinutes,
                "Non-Spin load ramp time",
                Group,
                "min",
                0,
                1440,
                "Over which load that is deployed as Non-Spin is added back."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.ErsRestoreHours,
                "ERS restoration time",
                Group,
                "h",
                0,
                48,
                "Over which recalled Emergency Response Service falls to zero."
            ),
            new NumberParameter(
                p => p.ReliabilityDeployment!.ImportLimitMw,
                "Emergency import limit",
                Group,
                "MW",
                0,
                MostMw,
                "The most emergency imports that are added back."
            ),
            new SwitchParameter(
                p => p.ReliabilityDeployment!.LoadShedAtVoll,
                "VOLL during load shed",
                Group,
                "Whether the adders take prices to VOLL while firm load is shed."
            ),
        ];
}
