using static PricingDashboard.Engine.Parameters.PublishedTables;

namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// The read-only versions. Each is an earlier one with what changed, and every change names its source.
/// </summary>
public static class BuiltInVersions
{
    private const string CapsPractice =
        "ERCOT's business practice on shadow price caps and power balance penalties (2010)";
    private const string OrdcMethod = "ERCOT's ORDC methodology";
    private const string Proposal = "ERCOT's Maximum Shadow Price Methodology, a proposal";
    private const string OrdcReports = "ERCOT's biennial ORDC reports of 2022 and 2024";
    private const string NoLimit = "Chosen so that prices are those of a plain DC optimal power flow";
    private const double Prohibitive = 1_000_000;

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
            .Cite(NoLimit, "")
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
            .Cite("Not part of the model in ERCOT's Market Operations Bulletin 21 (December 2004)", "")
            .Cite("ERCOT's Market Operations Bulletin 21 (December 2004), equations 1 to 8", "zonal")
            .Doubt(
                "The cap until June 2008, by ERCOT's release of that month; when it began was not found",
                "transmissionCaps"
            )
            .Doubt(
                "The bulletin gives no bid limits, and no source for those of 2005 was found",
                "offerCap",
                "offerFloor"
            )
            .Doubt(
                "The bulletin has no penalties. "
                    + "Chosen above the CSC cap, so that an infeasible interval still has a price",
                "powerBalance"
            );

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
            .Cite(CapsPractice, "")
            .CiteDayAhead()
            .Cite($"{CapsPractice}. In the market's first two months the cap was 2,250", "offerCap")
            .Cite(
                "ERCOT's Nodal Protocols. Over-generation is priced at the offer floor",
                "offerFloor",
                "powerBalance.overGenerationPrice"
            )
            .Doubt(
                "Taken to be the base-case cap; the business practice lists none of its own",
                "transmissionCaps.generic",
                "transmissionCaps.cascading"
            )
            .Doubt(
                "The top of 3,001 is sourced; the steps below it are those of the 2017 curve",
                "powerBalance.underGeneration"
            )
            .Cite("Nodal Protocols 6.5.7.3, and NPRR662 for the earlier extension", "dispatch")
            .Doubt(
                "The formula before co-optimization was not confirmed; later years divided by 7",
                "dispatch.regulationRampMinutes"
            )
            .Doubt("The protocols allow up to 0.01 and do not state the value in use", "dispatch.mitigationMargin")
            .Doubt(
                "Today's value; this curve once ended at the offer cap, until a date not found",
                "dispatch.intermittentProxyPrice"
            )
            .Cite("The floor before NPRR1092, as a third party reports it", "dispatch.rucProxyPrice")
            .Cite("The ORDC began on 1 June 2014", "ordc")
            .Cite("The floor came later, with NPRR385", "settlementFloor");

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
            .Cite(Proposal, "transmissionCaps", "powerBalance.underGeneration")
            .Cite("The proposal sets none", "offerCap")
            .Doubt(
                "Not in the proposal; as in the nodal market of 2010",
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
            .Cite(OrdcMethod, "offerCap", "ordc")
            .Cite($"{OrdcMethod}, Table 1 (2011 and 2012)", "ordc.distributions")
            .Doubt("NPRR385; its start date was not found", "settlementFloor")
            .Doubt(
                "The caps of 2010, carried forward. The base-case cap later rose to 9,251, at a date not found",
                "transmissionCaps"
            )
            .Doubt(
                "The top is the offer cap plus 1; the steps are those of the 2017 curve, clipped there",
                "powerBalance.underGeneration"
            );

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
            .Doubt("NPRR662 took effect in about 2015", "dispatch.extendAtOfferCap")
            .Cite(OrdcMethod, "offerCap")
            .Cite("The curve in force in 2017, as a third party reports it", "powerBalance.underGeneration")
            .Doubt(
                $"{OrdcMethod}, Table 1 (2011 and 2012). The values used in 2015 were not found",
                "ordc.distributions"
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
            .Doubt("The base-case cap was 9,251 until 2022, from a date not found", "transmissionCaps")
            .Doubt(
                "The later form of the ramp held back for regulation; its date was not found",
                "dispatch.regulationRampMinutes"
            )
            .Doubt(
                "The rule is in ERCOT's ORDC methodology of 2016; the level is that of the first emergency alert",
                "ordc.lowPrcMw"
            )
            .Cite(OrdcReports, "ordc.sigmaShift", "ordc.shiftIncludedInMu", "ordc.capAtVoll")
            .Cite(ReadOffChart(2019), "ordc.singleCurve");

    public static ParameterVersion Ordc2020 { get; } =
        Ordc2019
            .Next("ordc-2020", "ORDC, 2020", "From March 2020: the shift doubles to half of sigma.", p =>
                p with
                {
                    Ordc = p.Ordc!.WithCurve(893, 1208, shift: 0.5),
                }
            )
            .Cite(OrdcReports, "ordc.sigmaShift", "ordc.shiftIncludedInMu")
            .Cite(ReadOffChart(2020), "ordc.singleCurve");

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
            .Cite(OrdcReports, "offerCap", "ordc.voll", "ordc.minimumContingencyMw")
            .Cite(
                "OBDRR037, approved on 31 March 2022, and a third party's copy of Attachment P",
                "transmissionCaps",
                "powerBalance.underGeneration"
            )
            .Doubt("Taken to be the base-case cap", "transmissionCaps.generic", "transmissionCaps.cascading")
            .Doubt("NPRR1092; the date of May 2022 was not confirmed", "dispatch.rucProxyPrice")
            .Cite(ReadOffChart(2022), "ordc.singleCurve");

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
            .Cite("ERCOT's biennial ORDC report of 2024", "ordc.floors")
            .Doubt("The level of the first emergency alert from November 2023", "ordc.lowPrcMw")
            .Cite(
                "ERCOT's posting for summer 2025 (NP6-576-ER), "
                    + "the last under these rules, as a third party transcribed it",
                "ordc.singleCurve"
            );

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
            .Cite("Nodal Protocols 4.4.11 and 4.4.12", "offerCap", "ordc", "coOptimization")
            .Cite(
                "Protocols Section 22, Attachment P: VOLL plus the offer cap plus 4,052.01",
                "powerBalance.underGeneration"
            )
            .Cite(
                "A third party's fit to ERCOT's posted curves of December 2025 to March 2026",
                "coOptimization.mu",
                "coOptimization.sigma"
            )
            .Cite("Nodal Protocols 6.5.7.3", "coOptimization.regulationRampShare", "coOptimization.proxyOffers")
            .Cite(
                "As a third party reports it",
                "coOptimization.rrsLoadShare",
                "coOptimization.ecrsLoadShare",
                "coOptimization.proxyOfferCap"
            )
            .Cite("As a third party reports it", "coOptimization.ecrsHours", "coOptimization.nonSpinHours")
            .Doubt(
                "As one third party reports it; another infers 0.25 h for Reg-Down and RRS from awards",
                "coOptimization.regulationHours",
                "coOptimization.rrsHours"
            )
            .Doubt(
                "Not an ERCOT figure: chosen so that a case without a plan can be priced",
                "coOptimization.defaultPlan",
                "coOptimization.scale"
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

    private static ParameterVersion CiteDayAhead(this ParameterVersion version) =>
        version
            .Cite("This product's own choice, not a market rule", "dayAhead")
            .Cite(
                $"{CapsPractice}, Table 2-1",
                [
                    .. DayAheadCatalog
                        .All.Where(parameter => parameter.Unit == "$/MWh")
                        .Select(parameter => parameter.Key),
                ]
            )
            .Doubt("ECRS is younger than Table 2-1; ranked between RRS and Non-Spin", "dayAhead.ecrs");

    private static string ReadOffChart(int year) =>
        $"Summer {year}, read by a third party off a chart in {OrdcReports}, to about 15 MW";

    private static ParameterVersion Next(
        this ParameterVersion parent,
        string id,
        string name,
        string note,
        Func<MarketParameters, MarketParameters> change
    ) => parent.Derive(id, name, change(parent.Parameters)) with { Note = note };

    private static ParameterVersion Cite(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text), keys);

    private static ParameterVersion Doubt(this ParameterVersion version, string text, params string[] keys) =>
        version.WithSource(new(text, true), keys);

    /// <summary>A key stands for everything below it too, and the empty key for all.</summary>
    private static ParameterVersion WithSource(this ParameterVersion version, ParameterSource source, string[] keys)
    {
        var sources = version.Sources.ToDictionary();
        foreach (var parameter in ParameterCatalog.All.Where(parameter => parameter.AppliesTo(version.Parameters)))
        {
            if (keys.Any(key => key.Length == 0 || $"{parameter.Key}.".StartsWith($"{key}.", StringComparison.Ordinal)))
            {
                sources[parameter.Key] = source;
            }
        }

        return version with
        {
            Sources = sources,
        };
    }
}
