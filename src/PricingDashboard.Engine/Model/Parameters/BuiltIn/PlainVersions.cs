using static PricingDashboard.Engine.Parameters.Citations;
using static PricingDashboard.Engine.Parameters.VersionWriting;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The built-in versions that are not ERCOT's nodal market.</summary>
internal static class PlainVersions
{
    private const double Prohibitive = 1_000_000;

    /// <summary>Rules of the nodal market that both versions leave off.</summary>
    private static readonly string[] NodalRuleKeys =
    [
        "dispatch.floorRucOffers",
        "dispatch.nonSpinOfferFloor",
        "dispatch.leastRampMinutes",
        "dispatch.storageCurves",
        "dispatch.mitigationShiftFactor",
        "dispatch.floorsByFuel",
        "reliabilityDeployment",
        "lowCap",
        "emergencyPricing",
        "dayAhead.offerCap",
        "dayAhead.demandCurves",
        "dayAhead.providerLimits",
        "dayAhead.makeWhole",
    ];

    public static ParameterVersion PlainDc { get; } =
        new ParameterVersion(
            "plain-dc",
            "Plain DC OPF",
            new MarketParameters
            {
                ShiftFactorCutoff = 0,
                TransmissionCaps = Caps(Prohibitive, Prohibitive, Prohibitive, Prohibitive),
                PowerBalance = new() { UnderGeneration = [new(null, Prohibitive)], OverGenerationPrice = -Prohibitive },
                Dispatch = new() { Mitigation = false },
            }
        )
        {
            Note = "No cutoff, offer cap, mitigation or adder, and prohibitive penalties. Agrees with MATPOWER.",
        }
            .Own(
                "prohibitive, so that prices are those of a plain DC optimal power flow",
                [.. CapKeys, "powerBalance.underGeneration", "powerBalance.overGenerationPrice"]
            )
            .Own(
                "a plain DC optimal power flow has none",
                "shiftFactorCutoff",
                "offerCap",
                "offerFloor",
                "dispatch.mitigation",
                "dispatch.mitigationMargin",
                "zonal",
                "ordc",
                "coOptimization",
                "settlementFloor"
            )
            .Own(
                "the default, which matters only to a case with regulation or with missing offers",
                "dispatch.regulationRampMinutes",
                "dispatch.extendAtOfferCap",
                "dispatch.intermittentProxyPrice",
                "dispatch.rucProxyPrice"
            )
            .OwnOutageRule()
            .CiteDayAhead()
            .Own("a plain DC optimal power flow has none of ERCOT's rules", NodalRuleKeys);

    public static ParameterVersion Zonal2005 { get; } =
        new ParameterVersion(
            "zonal-2005",
            "Zonal market, 2005",
            new MarketParameters
            {
                ShiftFactorCutoff = 0,
                OfferCap = 1000,
                OfferFloor = -1000,
                TransmissionCaps = Caps(5600, 5600, 5600, 5600),
                PowerBalance = new() { UnderGeneration = [new(null, 10_000)], OverGenerationPrice = -10_000 },
                Dispatch = new() { Mitigation = false },
                Zonal = new(),
            }
        )
        {
            Note =
                "Balancing energy by QSE and zone, limited by commercially significant constraints (CSCs). "
                + "For zonal cases only.",
        }
            .Cite($"{Bulletin}, equations 1 to 8", "zonal")
            .Cite($"{Bulletin}, equations 6 and 7", "zonal.rampMinutes")
            .Cite($"{Bulletin}: equation 3 counts every shift factor", "shiftFactorCutoff")
            .Cite(
                $"Not part of the model in {Bulletin}",
                "dispatch.mitigation",
                "ordc",
                "coOptimization",
                "settlementFloor"
            )
            .Doubt("The cap until June 2008, by ERCOT's release of that month; when it began was not found", CapKeys)
            .Doubt(
                "The bulletin gives no bid limits, and no source for those of 2005 was found",
                "offerCap",
                "offerFloor"
            )
            .Own(
                "the bulletin has no penalties. This one is above the CSC cap, so that every interval has a price",
                "powerBalance.underGeneration",
                "powerBalance.overGenerationPrice"
            )
            .Own(
                "the default, which the zonal market does not use",
                "dispatch.mitigationMargin",
                "dispatch.regulationRampMinutes",
                "dispatch.extendAtOfferCap",
                "dispatch.intermittentProxyPrice",
                "dispatch.rucProxyPrice"
            )
            .OwnOutageRule()
            .CiteDayAhead()
            .Own("off, since the zonal market does not use it", NodalRuleKeys);
}
