using static PricingDashboard.Engine.Parameters.Citations;
using static PricingDashboard.Engine.Parameters.PublishedTables;
using static PricingDashboard.Engine.Parameters.VersionWriting;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The years of the ORDC, 2014 to 2025.</summary>
internal static class OrdcVersions
{
    public static ParameterVersion Ordc2014 { get; } =
        NodalVersions
            .Nodal2010.Next(
                "ordc-2014",
                "ORDC, 2014",
                "From 1 June 2014: the ORDC adders begin, under a 7,000 $/MWh offer cap.",
                p =>
                    p with
                    {
                        OfferCap = 7000,
                        PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(7001) },
                        Ordc = new()
                        {
                            Voll = 9000,
                            MinimumContingencyMw = 2000,
                            DiscountFactor = 0.01,
                            Delta = 0.5,
                            ReserveFormula = 2,
                            Distributions = ReserveErrors,
                        },
                        SettlementFloor = -251,
                        Dispatch = p.Dispatch with { FloorRucOffers = true },
                        LowCap = new() { GasMultiple = 50 },
                    }
            )
            .Cite($"{OrdcMethod}, section 3: 7,000 from 1 June 2014", "offerCap")
            .Doubt(
                "The top of 7,001 is the offer cap plus 1; the steps are those of the 2017 curve, clipped there",
                "powerBalance.underGeneration"
            )
            .Doubt(
                "The cap of 2010, carried forward. It later rose to 9,251, at a date not found",
                "transmissionCaps.baseCase"
            )
            .Doubt("The same in 2010 and in 2022; no source for the years between was found", ContingencyCapKeys)
            .Cite($"{OrdcMethod}, section 5", "ordc")
            .Cite(
                $"{OrdcMethod}, Appendix 1",
                "ordc.voll",
                "ordc.minimumContingencyMw",
                "ordc.discountFactor",
                "ordc.delta"
            )
            .Cite($"{OrdcMethod}, section 5.2.1, version 2", "ordc.reserveFormula")
            .Doubt(
                $"{OrdcMethod}, Table 1, for 2011 and 2012. Those used from 2014 to 2018 were not found",
                "ordc.distributions"
            )
            .Cite($"{OrdcMethod}, section 5.2: 24 distributions, by season and time of day", "ordc.singleCurve")
            .Cite($"{OrdcReports}: no shift before March 2019", "ordc.sigmaShift", "ordc.shiftIncludedInMu")
            .Cite($"{OrdcMethod} has no such rule", "ordc.lowPrcMw")
            .Cite($"{OrdcMethod}, section 5.3, and {OrdcReports}", "ordc.capAtVoll")
            .Cite("ERCOT's biennial ORDC report of 2024: no floors before November 2023", "ordc.floors")
            .Doubt("ERCOT's page on NPRR385; its start date was not found", "settlementFloor")
            .Cite("RUC floors began on 1 March 2012, as a trade site reports it", "dispatch.floorRucOffers")
            .Doubt(
                "The floor of later years. From memory, it was 1,000 for about a year from June 2014",
                "dispatch.rucProxyPrice"
            )
            .Doubt($"The threshold of {Protocols}, section 4.4.11.1; when it began was not found", "lowCap.threshold")
            .Doubt(
                "The rule until June 2021, as a third party reports it. That it began in October 2012 is from memory",
                "lowCap",
                "lowCap.price",
                "lowCap.gasMultiple"
            )
            .Cite($"{OrdcMethod}, section 5.2.1, leaves out every intermittent unit", "ordc.countsSolar");

    public static ParameterVersion Ordc2015 { get; } =
        Ordc2014
            .Next("ordc-2015", "ORDC, 2015", "From 1 June 2015: the offer cap reaches VOLL, 9,000 $/MWh.", p =>
                p with
                {
                    OfferCap = 9000,
                    PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(9001) },
                    Dispatch = p.Dispatch with { ExtendAtOfferCap = false },
                }
            )
            .Cite($"{OrdcMethod}, section 3: 9,000 from 1 June 2015", "offerCap")
            .Cite("The curve in force in 2017, as a third party reports it", "powerBalance.underGeneration")
            .Cite(
                $"The price in force in 2017, as a third party reports it. It is the offer floor, by {CapsPractice}",
                "offerFloor",
                "powerBalance.overGenerationPrice"
            )
            .Doubt("From memory: NPRR662 took effect in about 2015", "dispatch.extendAtOfferCap")
            .Doubt(
                $"As in {OrdcMethod}. Its revision of 2016 differs, and may have applied from 2015",
                "ordc.reserveFormula",
                "ordc.discountFactor",
                "ordc.lowPrcMw"
            )
            .Own(
                "off. From memory, ERCOT's began on 25 June 2015; the versions from 2019 model it",
                "reliabilityDeployment"
            );

    public static ParameterVersion Ordc2019 { get; } =
        Ordc2015
            .Next(
                "ordc-2019",
                "ORDC, 2019",
                "From March 2019: one curve for every hour, shifted by a quarter of sigma. "
                    + "Reserves are counted as since 2016, and prices have RTORDPA.",
                p =>
                    p with
                    {
                        TransmissionCaps = Caps(9251, 4500, 3500, 2800),
                        Dispatch = p.Dispatch with
                        {
                            RegulationRampMinutes = 7,
                            NonSpinOfferFloor = 75,
                            MitigationMargin = 0.0001,
                            MitigationShiftFactor = 0.02,
                        },
                        Ordc = p.Ordc!.WithCurve(629, 1214, shift: 0.25) with { ReserveFormula = 3, LowPrcMw = 2300 },
                        ReliabilityDeployment = new() { ErsRestoreHours = 10, LoadShedAtVoll = false },
                    }
            )
            .Doubt(
                "ERCOT's page on OBDRR037 gives 9,251 until 2022; when it began was not found",
                "transmissionCaps.baseCase"
            )
            .Own("the base-case cap of 9,251", GenericCapKeys)
            .Doubt("From memory: the later form of the ramp held back for regulation", "dispatch.regulationRampMinutes")
            .Cite("ERCOT's page on NPRR662", "dispatch.extendAtOfferCap")
            .Cite("The floor before NPRR1092, as a third party reports it", "dispatch.rucProxyPrice")
            .Cite(
                "ERCOT's ORDC methodology of 2016, section 2.2.1. Loads' Non-Spin is inferred from "
                    + "a sample report of 2023",
                "ordc.reserveFormula"
            )
            .Doubt(
                $"Carried forward from {OrdcMethod}. ERCOT's has been seasonal since 2016, and its values were "
                    + "not found",
                "ordc.discountFactor"
            )
            .Doubt(
                "Left out in ERCOT's ORDC methodology of 2016. From memory, it was counted later",
                "ordc.countsSolar"
            )
            .Doubt(
                "The rule is in ERCOT's ORDC methodology of 2016; the level, that of EEA1, is from memory",
                "ordc.lowPrcMw"
            )
            .Cite($"{OrdcReports}: one curve from 2019", "ordc.singleCurve")
            .Cite(ReadOffChart(2019), CurveKeys)
            .Cite($"{OrdcReports}: 0.25 from March 2019", "ordc.sigmaShift")
            .Cite("The charted mu includes the shift of 0.25, as a third party reports it", "ordc.shiftIncludedInMu")
            .Cite("ERCOT's market notice M-A050214-01: 75 from 1 June 2014", "dispatch.nonSpinOfferFloor")
            .Own(
                "just above zero, so that a capped offer stays behind the marginal one. The protocols allow "
                    + "up to 0.01",
                "dispatch.mitigationMargin"
            )
            .Doubt(
                "The shift factor of ERCOT's test, as a third party reports it. Its test of owners' "
                    + "concentration is not run",
                "dispatch.mitigationShiftFactor"
            )
            .Doubt(
                $"{Protocols}, section 6.5.7.3.1, carried back. Its cap at VOLL less lambda and RTORPA is from "
                    + "memory",
                ["reliabilityDeployment", .. PricingRunKeys]
            )
            .Cite("ERCOT's page on NPRR1006: 10 hours at first", "reliabilityDeployment.ersRestoreHours")
            .Cite("ERCOT's page on NPRR1081, which brought the rule later", "reliabilityDeployment.loadShedAtVoll");

    public static ParameterVersion Ordc2020 { get; } =
        Ordc2019
            .Next("ordc-2020", "ORDC, 2020", "From March 2020: the shift doubles to half of sigma.", p =>
                p with
                {
                    Ordc = p.Ordc!.WithCurve(893, 1208, shift: 0.5),
                }
            )
            .Cite(ReadOffChart(2020), CurveKeys)
            .Cite($"{OrdcReports}: 0.5 from March 2020", "ordc.sigmaShift")
            .Cite("ERCOT's mu includes the shift of 0.5, as a third party reports it", "ordc.shiftIncludedInMu")
            .Cite(
                "The rule until June 2021, as a third party reports it",
                "lowCap",
                "lowCap.price",
                "lowCap.gasMultiple"
            )
            .Cite("The threshold that was passed in February 2021, as a third party reports it", "lowCap.threshold")
            .Doubt(
                "ERCOT's page on NPRR1006 gives 10 hours at first; when that ended was not found",
                "reliabilityDeployment.ersRestoreHours"
            );

    public static ParameterVersion Ordc2021 { get; } =
        Ordc2020
            .Next(
                "ordc-2021",
                "Low offer cap, 2021",
                "From 4 March to 31 December 2021: February's peaker net margin has brought the offer cap and "
                    + "VOLL down to 2,000 $/MWh.",
                p =>
                    p with
                    {
                        OfferCap = 2000,
                        PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(2001) },
                        Ordc = p.Ordc!.WithCurve(859, 1208, shift: 0.5) with { Voll = 2000 },
                        ReliabilityDeployment = p.ReliabilityDeployment! with { LoadShedAtVoll = true },
                        LowCap = new(),
                    }
            )
            .Cite($"{OrdcReports}: the low cap from 4 March 2021", "offerCap", "ordc.voll")
            .Cite(
                "The curve of 2017, clipped at the low cap plus 1, as a third party reports it",
                "powerBalance.underGeneration"
            )
            .Cite(ReadOffChart(2021), CurveKeys)
            .Doubt("ERCOT's page on NPRR1081: only from 1 July 2021", "reliabilityDeployment.loadShedAtVoll")
            .Doubt(
                "A flat 2,000 only since a rule of 24 June 2021, as a third party reports it",
                "lowCap",
                "lowCap.price",
                "lowCap.gasMultiple"
            );

    public static ParameterVersion Ordc2022 { get; } =
        Ordc2020
            .Next(
                "ordc-2022",
                "ORDC, 2022",
                "From 2022: VOLL and the offer cap fall to 5,000 $/MWh, and X rises to 3,000 MW.",
                p =>
                    p with
                    {
                        OfferCap = 5000,
                        TransmissionCaps = Caps(5251, 4500, 3500, 2800),
                        PowerBalance = p.PowerBalance with { UnderGeneration = PenaltyCurveTo(5001) },
                        Dispatch = p.Dispatch with { RucProxyPrice = 250 },
                        ReliabilityDeployment = new(),
                        LowCap = new(),
                        Ordc = p.Ordc!.WithCurve(881, 1270, shift: 0.5) with
                        {
                            Voll = 5000,
                            MinimumContingencyMw = 3000,
                        },
                    }
            )
            .Cite($"{OrdcReports}: from 1 January 2022", "offerCap", "ordc.voll", "ordc.minimumContingencyMw")
            .Cite("ERCOT's page on OBDRR037, approved on 31 March 2022", "transmissionCaps.baseCase")
            .Own("the base-case cap of 5,251", GenericCapKeys)
            .Cite("The protocols' Attachment P, 3.5, as a third party quotes it", ContingencyCapKeys)
            .Cite(
                "ERCOT's page on OBDRR037, with the steps as a third party reports them",
                "powerBalance.underGeneration"
            )
            .Doubt(
                "The protocols' value since NPRR1092, whose date of May 2022 is from memory",
                "dispatch.rucProxyPrice"
            )
            .Cite(ReadOffChart(2022), CurveKeys)
            .Cite("ERCOT's page on NPRR1081: from 1 July 2021", "reliabilityDeployment.loadShedAtVoll")
            .Doubt(
                $"The value of {Protocols}, section 6.5.7.3.1; when it replaced 10 hours was not found",
                "reliabilityDeployment.ersRestoreHours"
            )
            .Cite(
                "A flat 2,000 by a rule of 24 June 2021, as a third party reports it",
                "lowCap",
                "lowCap.price",
                "lowCap.gasMultiple"
            )
            .Doubt(
                "ERCOT's ORDC methodology of 2016, section 2.2.1. That loads' ECRS, from June 2023, counts as "
                    + "on-line reserve is from memory",
                "ordc.reserveFormula"
            );

    public static ParameterVersion Ordc2023 { get; } =
        Ordc2022
            .Next(
                "ordc-2023",
                "ORDC, 2023",
                "From November 2023 to 4 December 2025: RTORPA has floors of 20 and 10 $/MWh, "
                    + "and a long spell at the cap brings in emergency pricing.",
                p =>
                    p with
                    {
                        Ordc = p.Ordc!.WithCurve(904, 1333, shift: 0.5) with
                        {
                            Floors = new()
                            {
                                HighPrice = 20,
                                HighUpToMw = 6500,
                                LowPrice = 10,
                                LowUpToMw = 7000,
                            },
                            LowPrcMw = 2500,
                        },
                        EmergencyPricing = new() { RepaysCosts = true },
                    }
            )
            .Cite(
                "ERCOT's biennial ORDC report of 2024: from 1 November 2023",
                "ordc.floors",
                "ordc.floors.highPrice",
                "ordc.floors.highUpToMw",
                "ordc.floors.lowPrice",
                "ordc.floors.lowUpToMw"
            )
            .Doubt("From memory: the level of the first emergency alert from November 2023", "ordc.lowPrcMw")
            .Cite(
                "ERCOT's posting for summer 2025 (NP6-576-ER), "
                    + "the last under these rules, as a third party transcribed it",
                CurveKeys
            )
            .Cite("The floor from 2023 to 2025, as a third party reports it", "settlementFloor")
            .Cite(
                $"{Protocols}, section 4.4.11(1)(a)(i). Adopted in December 2023; RTORPA then counted, as a "
                    + "third party reports it",
                EmergencyKeys
            )
            .Doubt(
                "The rule as a third party reports it. Mitigated offer caps stand for the costs that owners attest",
                "emergencyPricing.repaysCosts"
            );

    private static OrdcParameters WithCurve(this OrdcParameters ordc, double publishedMu, double sigma, double shift) =>
        ordc with
        {
            SingleCurve = new() { Mu = publishedMu, Sigma = sigma },
            SigmaShift = shift,
            ShiftIncludedInMu = shift,
        };

    private static string ReadOffChart(int year) =>
        $"Summer {year}, read by a third party off a chart in {OrdcReports}, to about 15 MW";
}
