using static PricingDashboard.Engine.Parameters.Citations;
using static PricingDashboard.Engine.Parameters.PublishedTables;
using static PricingDashboard.Engine.Parameters.VersionWriting;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The nodal market before the ORDC.</summary>
internal static class NodalVersions
{
    public static ParameterVersion Nodal2010 { get; } =
        new ParameterVersion(
            "nodal-2010",
            "Nodal market, 2010",
            new MarketParameters
            {
                ShiftFactorCutoff = 0.0001,
                OfferCap = 3000,
                OfferFloor = -250,
                TransmissionCaps = Caps(5000, 4500, 3500, 2800),
                PowerBalance = new() { UnderGeneration = PenaltyCurveTo(3001), OverGenerationPrice = -250 },
                Dispatch = new() { ExtendAtOfferCap = true, LeastRampMinutes = 5 },
                DayAhead = new() { MakeWhole = true },
                LowCap = new()
                {
                    Threshold = 175_000,
                    Price = 500,
                    GasMultiple = 50,
                },
            }
        )
        {
            Note =
                "The nodal market's early rules: shadow price caps by voltage, a 3,000 $/MWh offer cap and no adder.",
        }
            .Cite($"{CapsPractice}, section 3.5", ["transmissionCaps.baseCase", .. ContingencyCapKeys])
            .Own("the base-case cap of 5,000, since the business practice lists none for these", GenericCapKeys)
            .Cite($"{CapsPractice}, section 3.3", "shiftFactorCutoff")
            .Cite($"{CapsPractice}, section 3.5.1. A third party reports 2,250 at the market's opening", "offerCap")
            .Doubt(
                $"{CapsPractice}, section 4.3, prices over-generation at the offer floor. "
                    + "The figure is confirmed only for 2017 and later",
                "offerFloor",
                "powerBalance.overGenerationPrice"
            )
            .Doubt(
                "The top of 3,001 is from a proposal of ERCOT's; the steps below it are those of the 2017 curve",
                "powerBalance.underGeneration"
            )
            .Cite($"{CapsPractice}, section 4.2", "dispatch.mitigation")
            .Own("the protocols allow up to 0.01 and do not state the value in use", "dispatch.mitigationMargin")
            .Doubt(
                "From memory: the protocols from before co-optimization were not found",
                "dispatch.regulationRampMinutes"
            )
            .Cite("ERCOT's page on NPRR662, which ended this rule", "dispatch.extendAtOfferCap")
            .Doubt(
                "The protocols' value of 2026. From memory, this curve once ended at the offer cap",
                "dispatch.intermittentProxyPrice"
            )
            .Doubt(
                "The floor of later years. A third party dates RUC floors from March 2012; "
                    + "from memory, they were at other levels until 2015",
                "dispatch.rucProxyPrice"
            )
            .Cite($"{CapsPractice}, section 3.1: each bus has its own price", "zonal")
            .Cite("ERCOT's slides of 2014: the ORDC began on 1 June of that year", "ordc")
            .Cite(
                $"{Protocols}, and ERCOT's filing in PUCT Project 59550: it began on 5 December 2025",
                "coOptimization"
            )
            .Cite("ERCOT's page on NPRR385, which brought the floor later", "settlementFloor")
            .OwnOutageRule()
            .CiteDayAhead()
            .Cite($"{CapsPractice}, section 4.2", "dispatch.leastRampMinutes")
            .Cite("A trade site dates RUC floors from 1 March 2012", "dispatch.floorRucOffers")
            .Own(
                "held back. ERCOT opened on-line Non-Spin to SCED on 5 January 2012, which the versions from "
                    + "2019 model",
                "dispatch.nonSpinOfferFloor"
            )
            .Cite(
                $"{Protocols}, section 6.5.7.3(6): storage has had its own curves since co-optimization",
                "dispatch.storageCurves"
            )
            .Own(
                "every unit is capped. From memory, ERCOT's test began in 2013; the versions from 2019 model it",
                "dispatch.mitigationShiftFactor"
            )
            .Own("off, so that a blank mitigated floor means none", "dispatch.floorsByFuel")
            .Cite("ERCOT's page on NPRR626, which created the adder in August 2014", "reliabilityDeployment")
            .Doubt("From memory: the scarcity pricing mechanism until October 2012", ["lowCap", .. LowCapKeys])
            .Cite("ERCOT's filing in PUCT Project 59550: it was adopted in December 2023", "emergencyPricing")
            .Cite(
                $"{Protocols}, section 4.4.11: the day-ahead cap is its own only since co-optimization",
                "dayAhead.offerCap"
            )
            .Cite($"{CapsPractice}, section 2: penalties rank the services", "dayAhead.demandCurves")
            .Own("off, since the shares of these years were not found", "dayAhead.providerLimits")
            .Doubt(
                $"{Protocols}, section 4.6.2.3, carried back. How it is charged is from memory",
                "dayAhead.makeWhole"
            );

    public static ParameterVersion NodalOpening { get; } =
        Nodal2010
            .Next(
                "nodal-opening",
                "Nodal market's opening, 2010",
                "From 1 December 2010: the nodal market opens under a 2,250 $/MWh offer cap.",
                p =>
                    p with
                    {
                        OfferCap = 2250,
                        PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(2251) },
                    }
            )
            .Cite("The cap at the market's opening, as a third party reports it", "offerCap")
            .Doubt(
                $"The top of 2,251 is from {CapsPractice}; the steps below it are those of the 2017 curve",
                "powerBalance.underGeneration"
            );

    public static ParameterVersion MaxSpProposal { get; } =
        Nodal2010
            .Next(
                "max-sp-proposal",
                "Maximum shadow price proposal",
                "Caps proposed before the nodal market opened, and never in force.",
                p =>
                    p with
                    {
                        OfferCap = null,
                        LowCap = null,
                        TransmissionCaps = Caps(5680, 4733, 3550, 2840),
                        PowerBalance = p.PowerBalance with { UnderGeneration = [new(null, 100_000)] },
                    }
            )
            .Cite($"{Proposal}: its table of caps", ["transmissionCaps.cascading", .. ContingencyCapKeys])
            .Cite(
                $"{Proposal}, which ranks these with cascading constraints",
                "transmissionCaps.baseCase",
                "transmissionCaps.generic"
            )
            .Cite($"{Proposal}: its cap for power balance", "powerBalance.underGeneration")
            .Own("the proposal sets none", "offerCap", "lowCap")
            .Own(
                "as in the nodal market of 2010, since the proposal does not say",
                "shiftFactorCutoff",
                "offerFloor",
                "powerBalance.overGenerationPrice"
            );

    public static ParameterVersion Nodal2012 { get; } =
        Nodal2010
            .Next(
                "nodal-2012",
                "Nodal market, 2012",
                "From 1 August 2012: the offer cap rises to 4,500 $/MWh, and RUC offers have a floor.",
                p =>
                    p with
                    {
                        OfferCap = 4500,
                        PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(4501) },
                        Dispatch = p.Dispatch with { FloorRucOffers = true, RucProxyPrice = 4500 },
                    }
            )
            .Cite("From 1 August 2012, as a third party reports it", "offerCap")
            .Doubt(
                "The top of 4,501 is the offer cap plus 1; the steps are those of the 2017 curve, clipped there",
                "powerBalance.underGeneration"
            )
            .Cite("RUC floors began on 1 March 2012, as a trade site reports it", "dispatch.floorRucOffers")
            .Doubt("From memory: the RUC floor was the offer cap of 4,500", "dispatch.rucProxyPrice")
            .Doubt("The cap of 2010, carried forward", ["transmissionCaps.baseCase", .. ContingencyCapKeys]);

    public static ParameterVersion Nodal2013 { get; } =
        Nodal2012
            .Next("nodal-2013", "Nodal market, 2013", "From 1 June 2013: the offer cap rises to 5,000 $/MWh.", p =>
                p with
                {
                    OfferCap = 5000,
                    PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(5001) },
                    Dispatch = p.Dispatch with { RucProxyPrice = 5000 },
                    LowCap = new()
                    {
                        Threshold = 300_000,
                        Price = 2000,
                        GasMultiple = 50,
                    },
                }
            )
            .Cite($"{OrdcMethod}, section 3: 5,000 from 1 June 2013", "offerCap")
            .Doubt(
                "The top of 5,001 is the offer cap plus 1; the steps are those of the 2017 curve, clipped there",
                "powerBalance.underGeneration"
            )
            .Doubt("From memory: the RUC floor was the offer cap until June 2014", "dispatch.rucProxyPrice")
            .Doubt("From memory: the regulator's order of October 2012", ["lowCap", .. LowCapKeys]);
}
