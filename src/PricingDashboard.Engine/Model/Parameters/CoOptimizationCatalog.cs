using static PricingDashboard.Engine.Parameters.ParameterCatalog;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The entries of the <see cref="ParameterCatalog"/> for real-time co-optimization.</summary>
internal static class CoOptimizationCatalog
{
    private const string Group = ParameterGroups.CoOptimization;

    /// <summary>The aggregate curve has a slice for each MW, so its width is bounded.</summary>
    private const double WidestMw = 20_000;

    public static IEnumerable<Parameter> Entries() =>
        [
            new SectionParameter(
                p => p.CoOptimization,
                "Real-time co-optimization",
                Group,
                () => BuiltInVersions.Rtc2025.Parameters.CoOptimization!,
                "Whether SCED buys ancillary services together with energy. There are then no ORDC adders."
            ),
            new NumberParameter(
                p => p.CoOptimization!.Voll,
                "Co-optimized VOLL",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "The top of the aggregate ORDC, and the cap on lambda and the MCPCs."
            ),
            new NumberParameter(
                p => p.CoOptimization!.MinimumContingencyMw,
                "Aggregate ORDC X",
                Group,
                "MW",
                50,
                WidestMw,
                "The reserves that are worth VOLL or more."
            ),
            new NumberParameter(
                p => p.CoOptimization!.Mu,
                "Aggregate ORDC mu",
                Group,
                "MW",
                -WidestMw,
                WidestMw,
                "The mean of the curve above X, shift included."
            ),
            new NumberParameter(
                p => p.CoOptimization!.Sigma,
                "Aggregate ORDC sigma",
                Group,
                "MW",
                1,
                WidestMw,
                "Its standard deviation."
            ),
            new NumberParameter(
                p => p.CoOptimization!.Scale,
                "Demand curve scale",
                Group,
                "",
                0.000001,
                100,
                "Multiplies the MW of the aggregate ORDC and the default plan. "
                    + "With none it is 1, or fitted to a small case that has no plan."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RegUpPremium,
                "Reg-Up premium",
                Group,
                "$/MW",
                0,
                MostPrice,
                "Reg-Up's part of X is worth VOLL plus this."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RrsPremium,
                "RRS premium",
                Group,
                "$/MW",
                0,
                MostPrice,
                "RRS's part of X is worth VOLL plus this."
            ),
            new NumberParameter(
                p => p.CoOptimization!.EcrsPremium,
                "ECRS premium",
                Group,
                "$/MW",
                0,
                MostPrice,
                "ECRS's part of X is worth VOLL plus this."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RegUpLeastPrice,
                "Cheapest Reg-Up slice",
                Group,
                "$/MW",
                0,
                MostPrice,
                "The rest of the Reg-Up plan is spread over the aggregate ORDC down to this price."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RrsLeastPrice,
                "Cheapest RRS slice",
                Group,
                "$/MW",
                0,
                MostPrice,
                "The rest of the RRS plan is spread over the aggregate ORDC down to this price."
            ),
            new NumberParameter(
                p => p.CoOptimization!.DemandFloor,
                "Demand curve floor",
                Group,
                "$/MW",
                0,
                MostPrice,
                "No service is worth less than this within its plan."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RegulationRampShare,
                "Regulation ramp share",
                Group,
                "",
                0,
                1,
                "The MW of ramp that each MW of regulation holds back from energy."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RrsLoadShare,
                "RRS from relay loads",
                Group,
                "",
                0,
                1,
                "The largest part of the RRS plan that non-controllable loads may supply."
            ),
            new NumberParameter(
                p => p.CoOptimization!.EcrsLoadShare,
                "ECRS from relay loads",
                Group,
                "",
                0,
                1,
                "The largest part of the ECRS plan that non-controllable loads may supply."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RegulationHours,
                "Regulation duration",
                Group,
                "h",
                0,
                24,
                "How long a store must be able to sustain its regulation awards."
            ),
            new NumberParameter(
                p => p.CoOptimization!.RrsHours,
                "RRS duration",
                Group,
                "h",
                0,
                24,
                "How long a store must be able to sustain its RRS award."
            ),
            new NumberParameter(
                p => p.CoOptimization!.EcrsHours,
                "ECRS duration",
                Group,
                "h",
                0,
                24,
                "How long a store must be able to sustain its ECRS award."
            ),
            new NumberParameter(
                p => p.CoOptimization!.NonSpinHours,
                "Non-Spin duration",
                Group,
                "h",
                0,
                24,
                "How long a store must be able to sustain its Non-Spin award."
            ),
            new SwitchParameter(
                p => p.CoOptimization!.ProxyOffers,
                "Proxy service offers",
                Group,
                "Whether capability that was not offered for a planned service is offered by proxy."
            ),
            new NumberParameter(
                p => p.CoOptimization!.ProxyOfferCap,
                "Proxy service offer cap",
                Group,
                "$/MW",
                0.01,
                MostPrice,
                "A proxy offer starts a cent below the lesser of this and the demand curve at 95% of the plan."
            ),
            new SwitchParameter(
                p => p.CoOptimization!.ProxyByResource,
                "Proxy offers by resource",
                Group,
                "Whether a proxy price follows the resource's own offers, and not the dearest of anyone."
            ),
            new SwitchParameter(
                p => p.CoOptimization!.AwardsWithinRamp,
                "Awards within ramp",
                Group,
                "Whether even an offered award is held to what the resource can ramp in the service's response "
                    + "time."
            ),
            new NumberParameter(
                p => p.CoOptimization!.FastFrequencyMw,
                "Fast frequency limit",
                Group,
                "MW",
                0,
                WidestMw,
                "The most RRS that fast frequency response may supply."
            ),
            new NumberParameter(
                p => p.CoOptimization!.DefaultPlan.RegUpMw,
                "Default Reg-Up plan",
                Group,
                "MW",
                0,
                WidestMw,
                Default
            ),
            new NumberParameter(
                p => p.CoOptimization!.DefaultPlan.RegDownMw,
                "Default Reg-Down plan",
                Group,
                "MW",
                0,
                WidestMw,
                Default
            ),
            new NumberParameter(
                p => p.CoOptimization!.DefaultPlan.RrsMw,
                "Default RRS plan",
                Group,
                "MW",
                0,
                WidestMw,
                Default
            ),
            new NumberParameter(
                p => p.CoOptimization!.DefaultPlan.EcrsMw,
                "Default ECRS plan",
                Group,
                "MW",
                0,
                WidestMw,
                Default
            ),
            new NumberParameter(
                p => p.CoOptimization!.DefaultPlan.NonSpinMw,
                "Default Non-Spin plan",
                Group,
                "MW",
                0,
                WidestMw,
                Default
            ),
        ];

    private static string Default => "For a case with neither a plan nor demand curves, before the scale.";
}
