using static PricingDashboard.Engine.Parameters.PublishedTables;

namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// The read-only versions. Each is an earlier one with what changed. Every value is cited by its own key, so a new
/// parameter has no source, and fails the tests, until it is given one here.
/// </summary>
public static class BuiltInVersions
{
    private const string CapsPractice = "ERCOT's business practice on shadow price caps (2010)";
    private const string OrdcMethod = "ERCOT's ORDC methodology (2013)";
    private const string Proposal = "ERCOT's Maximum Shadow Price Methodology, a proposal";
    private const string Bulletin = "ERCOT's Market Operations Bulletin 21 (December 2004)";
    private const string OrdcReports = "ERCOT's biennial ORDC reports of 2022 and 2024";
    private const string Protocols = "ERCOT's Nodal Protocols (2026)";
    private const string AttachmentP = "ERCOT's Nodal Protocols, Section 22, Attachment P (December 2025)";
    private const double Prohibitive = 1_000_000;

    private static readonly string[] GenericCapKeys = ["transmissionCaps.generic", "transmissionCaps.cascading"];

    private static readonly string[] ContingencyCapKeys =
    [
        "transmissionCaps.contingencyAbove200Kv",
        "transmissionCaps.contingency100To200Kv",
        "transmissionCaps.contingencyBelow100Kv",
    ];

    private static readonly string[] CapKeys = ["transmissionCaps.baseCase", .. GenericCapKeys, .. ContingencyCapKeys];
    private static readonly string[] CurveKeys = ["ordc.singleCurve.mu", "ordc.singleCurve.sigma"];

    private static readonly string[] ServicePenaltyKeys =
    [
        "dayAhead.regDown",
        "dayAhead.regUp",
        "dayAhead.rrs",
        "dayAhead.nonSpin",
    ];

    private static readonly string[] NetworkPenaltyKeys =
    [
        "dayAhead.baseTo10Kv",
        "dayAhead.baseTo20Kv",
        "dayAhead.baseTo30Kv",
        "dayAhead.baseTo50Kv",
        "dayAhead.baseTo100Kv",
        "dayAhead.baseTo120Kv",
        "dayAhead.baseTo150Kv",
        "dayAhead.baseAbove150Kv",
        "dayAhead.contingencyTo10Kv",
        "dayAhead.contingencyTo20Kv",
        "dayAhead.contingencyTo30Kv",
        "dayAhead.contingencyTo50Kv",
        "dayAhead.contingencyTo100Kv",
        "dayAhead.contingencyTo120Kv",
        "dayAhead.contingencyTo150Kv",
        "dayAhead.contingencyAbove150Kv",
        "dayAhead.nonThermal",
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
            .CiteDayAhead();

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
            .CiteDayAhead();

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
                Dispatch = new() { ExtendAtOfferCap = true },
            }
        )
        {
            Note =
                "The nodal market's first rules: shadow price caps by voltage, a 3,000 $/MWh offer cap and no adder.",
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
            .CiteDayAhead();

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
            .Own("the proposal sets none", "offerCap")
            .Own(
                "as in the nodal market of 2010, since the proposal does not say",
                "shiftFactorCutoff",
                "offerFloor",
                "powerBalance.overGenerationPrice"
            );

    public static ParameterVersion Ordc2014 { get; } =
        Nodal2010
            .Next(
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
            .Doubt("ERCOT's page on NPRR385; its start date was not found", "settlementFloor");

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
            );

    public static ParameterVersion Ordc2019 { get; } =
        Ordc2015
            .Next(
                "ordc-2019",
                "ORDC, 2019",
                "From March 2019: one curve for every hour, shifted by a quarter of sigma.",
                p =>
                    p with
                    {
                        TransmissionCaps = Caps(9251, 4500, 3500, 2800),
                        Dispatch = p.Dispatch with { RegulationRampMinutes = 7 },
                        Ordc = p.Ordc!.WithCurve(629, 1214, shift: 0.25) with { LowPrcMw = 2300 },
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
            .Doubt(
                $"Carried forward from {OrdcMethod}. ERCOT's own has differed since 2016",
                "ordc.reserveFormula",
                "ordc.discountFactor"
            )
            .Doubt(
                "The rule is in ERCOT's ORDC methodology of 2016; the level, that of EEA1, is from memory",
                "ordc.lowPrcMw"
            )
            .Cite($"{OrdcReports}: one curve from 2019", "ordc.singleCurve")
            .Cite(ReadOffChart(2019), CurveKeys)
            .Cite($"{OrdcReports}: 0.25 from March 2019", "ordc.sigmaShift")
            .Cite("The charted mu includes the shift of 0.25, as a third party reports it", "ordc.shiftIncludedInMu");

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
            .Cite("ERCOT's mu includes the shift of 0.5, as a third party reports it", "ordc.shiftIncludedInMu");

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
            .Cite(ReadOffChart(2022), CurveKeys);

    public static ParameterVersion Ordc2023 { get; } =
        Ordc2022
            .Next(
                "ordc-2023",
                "ORDC, 2023",
                "From November 2023 to 4 December 2025: RTORPA has floors of 20 and 10 $/MWh.",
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
            .Cite("The floor from 2023 to 2025, as a third party reports it", "settlementFloor");

    public static ParameterVersion Rtc2025 { get; } =
        Ordc2023
            .Next(
                "rtc-2025",
                "Real-time co-optimization, 2025",
                "From 5 December 2025: SCED buys energy and five services together, with no adder.",
                p =>
                    p with
                    {
                        OfferCap = 2000,
                        PowerBalance = p.PowerBalance with { UnderGeneration = [new(null, 11_052.01)] },
                        Ordc = null,
                        CoOptimization = new(),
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
                "The penalty of 2010, carried forward. ERCOT now buys day-ahead services on demand curves",
                ServicePenaltyKeys
            );

    public static IReadOnlyList<ParameterVersion> All { get; } =
    [PlainDc, Zonal2005, MaxSpProposal, Nodal2010, Ordc2014, Ordc2015, Ordc2019, Ordc2020, Ordc2022, Ordc2023, Rtc2025];

    public static ParameterVersion Default => Ordc2015;

    public static ParameterVersion? Find(string? id) => All.FirstOrDefault(version => version.Id == id);

    private static TransmissionCaps Caps(double baseCase, double above200Kv, double from100Kv, double below100Kv) =>
        new()
        {
            BaseCase = baseCase,
            Generic = baseCase,
            Cascading = baseCase,
            ContingencyAbove200Kv = above200Kv,
            Contingency100To200Kv = from100Kv,
            ContingencyBelow100Kv = below100Kv,
        };

    private static OrdcParameters WithCurve(this OrdcParameters ordc, double publishedMu, double sigma, double shift) =>
        ordc with
        {
            SingleCurve = new() { Mu = publishedMu, Sigma = sigma },
            SigmaShift = shift,
            ShiftIncludedInMu = shift,
        };

    private static ParameterVersion OwnOutageRule(this ParameterVersion version) =>
        version.Own("our own rule for making up lost supply, not ERCOT's, so it is off", "dispatch.secureLostSupply");

    private static ParameterVersion CiteDayAhead(this ParameterVersion version) =>
        version
            .Cite(
                $"{CapsPractice}, Table 2-1",
                ["dayAhead.overGeneration", "dayAhead.underGeneration", .. ServicePenaltyKeys, .. NetworkPenaltyKeys]
            )
            .Own("ECRS is younger than Table 2-1, and is ranked between RRS and Non-Spin", "dayAhead.ecrs")
            .Own("a limit on the search, not a market rule", "dayAhead.gap", "dayAhead.timeLimitSeconds")
            .Own(
                "for cases without commitment data, not a market rule",
                "dayAhead.defaultCommitment",
                "dayAhead.defaultStartupCostPerMw",
                "dayAhead.defaultMinUpHours",
                "dayAhead.defaultMinDownHours"
            );

    private static string ReadOffChart(int year) =>
        $"Summer {year}, read by a third party off a chart in {OrdcReports}, to about 15 MW";

    /// <summary>A child in which a changed value has no source until it is cited.</summary>
    private static ParameterVersion Next(
        this ParameterVersion parent,
        string id,
        string name,
        string note,
        Func<MarketParameters, MarketParameters> change
    )
    {
        var parameters = change(parent.Parameters);
        return new(id, name, parameters)
        {
            ParentId = parent.Id,
            Note = note,
            Sources = parent.SourcesKeptBy(parameters),
        };
    }

    private static ParameterVersion Cite(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text), keys);

    /// <summary>No source confirms the value for this version's time.</summary>
    private static ParameterVersion Doubt(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text, Unverified: true), keys);

    private static ParameterVersion Own(this ParameterVersion version, string reason, params string[] keys) =>
        version.Doubt($"This product's own choice: {reason}", keys);

    private static ParameterVersion WithSource(this ParameterVersion version, ParameterSource source, string[] keys)
    {
        var sources = version.Sources.ToDictionary();
        foreach (var key in keys)
        {
            sources[key] = source;
        }

        return version with
        {
            Sources = sources,
        };
    }
}
