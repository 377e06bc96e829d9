using static PricingDashboard.Engine.Parameters.Citations;

namespace PricingDashboard.Engine.Parameters;

/// <summary>Real-time co-optimization, from December 2025.</summary>
internal static class CoOptimizedVersions
{
    public static ParameterVersion Rtc2025 { get; } =
        OrdcVersions
            .Ordc2023.Next(
                "rtc-2025",
                "Real-time co-optimization, 2025",
                "From 5 December 2025: SCED buys energy and five services together, in place of the ORDC.",
                p =>
                    p with
                    {
                        OfferCap = 2000,
                        PowerBalance = p.PowerBalance with { UnderGeneration = [new(null, 11_052.01)] },
                        Ordc = null,
                        CoOptimization = new()
                        {
                            ProxyByResource = true,
                            AwardsWithinRamp = true,
                            FastFrequencyMw = 450,
                        },
                        Dispatch = p.Dispatch with { NonSpinOfferFloor = null, StorageCurves = true },
                        DayAhead = p.DayAhead with { OfferCap = 5000, DemandCurves = true, ProviderLimits = true },
                    }
            )
            .Cite($"{Protocols}, section 4.4.11", "offerCap", "coOptimization.voll")
            .Cite($"{AttachmentP}, 4.1: VOLL plus the offer cap plus 4,052.01", "powerBalance.underGeneration")
            .Cite($"{AttachmentP}, 4.1", "powerBalance.overGenerationPrice")
            .Cite(
                $"{Protocols}, section 6.5.7.3",
                "dispatch.mitigation",
                "coOptimization",
                "coOptimization.regulationRampShare"
            )
            .Cite(
                $"{Protocols}, section 6.5.7.3(4)",
                "dispatch.extendAtOfferCap",
                "dispatch.intermittentProxyPrice",
                "dispatch.rucProxyPrice"
            )
            .Cite($"{Protocols}, section 6.6.1: settlement prices no longer have a reserve adder", "ordc")
            .Cite($"{Protocols}, section 6.6.1", "settlementFloor")
            .Cite($"{Protocols}, section 4.4.12(6)", "coOptimization.minimumContingencyMw")
            .Cite(
                "A third party's fit to ERCOT's posted curves of December 2025 to March 2026",
                "coOptimization.mu",
                "coOptimization.sigma"
            )
            .Cite(
                $"{Protocols}, section 4.4.12(7)(a)",
                "coOptimization.regUpPremium",
                "coOptimization.rrsPremium",
                "coOptimization.ecrsPremium"
            )
            .Cite(
                $"{Protocols}, section 4.4.12",
                "coOptimization.regUpLeastPrice",
                "coOptimization.rrsLeastPrice",
                "coOptimization.demandFloor"
            )
            .Cite(
                "ERCOT's limit, as a third party reports it",
                "coOptimization.rrsLoadShare",
                "coOptimization.ecrsLoadShare"
            )
            .Cite(
                "ERCOT's slides on batteries under co-optimization (July 2025), slide 22",
                "coOptimization.regulationHours",
                "coOptimization.rrsHours",
                "coOptimization.ecrsHours",
                "coOptimization.nonSpinHours"
            )
            .Cite($"{Protocols}, section 6.5.7.3(5)", "coOptimization.proxyOffers", "coOptimization.proxyOfferCap")
            .Own(
                "so that a case without a plan can be priced",
                "coOptimization.scale",
                "coOptimization.defaultPlan.regUpMw",
                "coOptimization.defaultPlan.regDownMw",
                "coOptimization.defaultPlan.rrsMw",
                "coOptimization.defaultPlan.ecrsMw",
                "coOptimization.defaultPlan.nonSpinMw"
            )
            .Doubt(
                "The penalty of 2010, which is not used while day-ahead services are bought on demand curves",
                ServicePenaltyKeys
            )
            .Cite(
                $"{Protocols}, section 6.5.7.3(4), (5) and (6)",
                "coOptimization.proxyByResource",
                "dispatch.storageCurves",
                "dispatch.floorRucOffers"
            )
            .Own(
                "the ramp rate stands for the telemetered capability to which section 6.5.7.3(12) of the protocols "
                    + "holds awards",
                "coOptimization.awardsWithinRamp"
            )
            .Cite("ERCOT's limit, as a third party reports it", "coOptimization.fastFrequencyMw")
            .Cite(
                $"{Protocols}, section 6.5.7.3: SCED awards Non-Spin itself, so none is carried into it",
                "dispatch.nonSpinOfferFloor"
            )
            .Cite($"{Protocols}, section 6.5.7.2", "dispatch.leastRampMinutes")
            .Cite(
                $"{Protocols}, section 6.5.7.3.1",
                [
                    "reliabilityDeployment",
                    "reliabilityDeployment.ersRestoreHours",
                    "reliabilityDeployment.loadShedAtVoll",
                    .. PricingRunKeys,
                ]
            )
            .Cite($"{Protocols}, section 4.4.11", ["dayAhead.offerCap", "lowCap", .. LowCapKeys, .. EmergencyKeys])
            .Cite($"{Protocols}, sections 4.4.12(3) and 4.5.1(4)(d)", "dayAhead.demandCurves")
            .Doubt("The limits of real time. That they hold a day ahead is from memory", "dayAhead.providerLimits")
            .Doubt($"{Protocols}, section 4.6.2.3. How it is charged is from memory", "dayAhead.makeWhole");
}
