using static PricingDashboard.Engine.Parameters.ParameterGroups;

namespace PricingDashboard.Engine.Parameters;

/// <summary>Parameters that change together when a price difference is attributed to its causes.</summary>
public static class ParameterGroups
{
    public const string Caps = "Transmission caps";
    public const string Cutoff = "Shift factor cutoff";
    public const string PenaltyCurve = "Penalty curve";
    public const string OfferLimits = "Offer cap and floor";
    public const string DispatchRules = "Dispatch rules";
    public const string ZonalMarket = "Zonal market";
    public const string OrdcRules = "ORDC rules";
    public const string Deployment = "Reliability deployment";
    public const string CoOptimization = "Co-optimization";
    public const string Voll = "VOLL";
    public const string MinimumContingency = "X";
    public const string Distributions = "Distributions";
    public const string Floors = "Floors";
    public const string DayAhead = "Day-ahead market";
}

/// <summary>
/// Every parameter, once. Validation, documents, differences, the editor and the table in docs/versions.md all follow
/// from this list: a new parameter is a member of <see cref="MarketParameters"/> and an entry here, after that of its
/// section.
/// </summary>
public static class ParameterCatalog
{
    public const double MostPrice = 10_000_000;
    public const double MostMw = 1_000_000;

    public static IReadOnlyList<Parameter> All { get; } =
    [
        new NumberParameter(
            p => p.TransmissionCaps.BaseCase,
            "Base-case cap",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a limit with every element in service."
        ),
        new NumberParameter(
            p => p.TransmissionCaps.Generic,
            "Generic cap",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a generic constraint, such as a stability limit on an interface."
        ),
        new NumberParameter(
            p => p.TransmissionCaps.Cascading,
            "Cascading cap",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a constraint whose violation could cascade."
        ),
        new NumberParameter(
            p => p.TransmissionCaps.ContingencyAbove200Kv,
            "N-1 cap above 200 kV",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a post-contingency limit on a 345 kV element."
        ),
        new NumberParameter(
            p => p.TransmissionCaps.Contingency100To200Kv,
            "N-1 cap, 100 to 200 kV",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a post-contingency limit on a 138 kV element."
        ),
        new NumberParameter(
            p => p.TransmissionCaps.ContingencyBelow100Kv,
            "N-1 cap below 100 kV",
            Caps,
            "$/MW",
            0.01,
            MostPrice,
            "The highest shadow price of a post-contingency limit on a 69 kV element."
        ),
        new NumberParameter(
            p => p.ShiftFactorCutoff,
            "Shift factor cutoff",
            Cutoff,
            "",
            0,
            1,
            "Shift factors smaller than this in size count as zero."
        ),
        new NumberParameter(
            p => p.OfferCap,
            "Offer cap",
            OfferLimits,
            "$/MWh",
            0,
            MostPrice,
            "SWCAP. Offers above it are lowered to it."
        ),
        new NumberParameter(
            p => p.OfferFloor,
            "Offer floor",
            OfferLimits,
            "$/MWh",
            -MostPrice,
            MostPrice,
            "Offers below it are raised to it."
        ),
        .. ScarcityCapCatalog.Entries(),
        new PenaltyCurveParameter(
            p => p.PowerBalance.UnderGeneration,
            "Under-generation penalty",
            PenaltyCurve,
            "The price at which SCED leaves load unserved, by the size of the shortage."
        ),
        new NumberParameter(
            p => p.PowerBalance.OverGenerationPrice,
            "Over-generation price",
            PenaltyCurve,
            "$/MWh",
            -MostPrice,
            0,
            "System lambda while generation cannot come down to load."
        ),
        .. DispatchCatalog.Entries(),
        new SectionParameter(
            p => p.Zonal,
            "Zonal balancing energy",
            ZonalMarket,
            () => new Zonal.ZonalRules(),
            "Whether portfolios' balancing bids are cleared by zone, in place of SCED. It needs a zonal case."
        ),
        new NumberParameter(
            p => p.Zonal!.RampMinutes,
            "Deployment ramp time",
            ZonalMarket,
            "min",
            1,
            60,
            "The time that a portfolio has to unwind its previous deployment and reach the next."
        ),
        new SectionParameter(
            p => p.Ordc,
            "ORDC adders",
            OrdcRules,
            () => BuiltInVersions.Ordc2015.Parameters.Ordc!,
            "Whether the operating reserve demand curve adds RTORPA to prices."
        ),
        new NumberParameter(
            p => p.Ordc!.Voll,
            "VOLL",
            Voll,
            "$/MWh",
            0,
            MostPrice,
            "The value of lost load. Lambda plus the adder rises to it as reserves fall to X."
        ),
        new NumberParameter(
            p => p.Ordc!.MinimumContingencyMw,
            "Minimum contingency level X",
            MinimumContingency,
            "MW",
            0,
            MostMw,
            "At or below these reserves, loss of load counts as certain."
        ),
        new NumberParameter(
            p => p.Ordc!.DiscountFactor,
            "Discount factor DF",
            OrdcRules,
            "",
            0,
            1,
            "The fraction of HSL, or under formula 3 of headroom, that does not count as reserve; 0.01 is 1%."
        ),
        new NumberParameter(
            p => p.Ordc!.Delta,
            "Delta",
            OrdcRules,
            "",
            0,
            1,
            "The fraction of the hour in which only on-line reserves can help."
        ),
        new ChoiceParameter(
            p => p.Ordc!.ReserveFormula,
            "Reserve formula",
            OrdcRules,
            [(1, "1, before NPRR555"), (2, "2, after NPRR555"), (3, "3, from 2016")],
            "Which resources count toward reserves, and how."
        ),
        new SwitchParameter(
            p => p.Ordc!.CountsSolar,
            "Count solar",
            OrdcRules,
            "Whether formula 3 counts the headroom of solar, as it does that of wind."
        ),
        new DistributionsParameter(
            p => p.Ordc!.Distributions,
            "Reserve error distributions",
            Distributions,
            "The mean and standard deviation of the hour-ahead reserve error, by season and four-hour block."
        ),
        new SectionParameter(
            p => p.Ordc!.SingleCurve,
            "Single curve",
            Distributions,
            () => BuiltInVersions.Ordc2023.Parameters.Ordc!.SingleCurve!,
            "Whether one distribution serves every hour, in place of the 24."
        ),
        new NumberParameter(
            p => p.Ordc!.SingleCurve!.Mu,
            "Single curve mu",
            Distributions,
            "MW",
            -MostMw,
            MostMw,
            "The mean of the hour-ahead reserve error."
        ),
        new NumberParameter(
            p => p.Ordc!.SingleCurve!.Sigma,
            "Single curve sigma",
            Distributions,
            "MW",
            0.001,
            MostMw,
            "Its standard deviation."
        ),
        new NumberParameter(
            p => p.Ordc!.SigmaShift,
            "Sigma shift S",
            Distributions,
            "",
            -5,
            5,
            "The curve is moved right by this many standard deviations."
        ),
        new NumberParameter(
            p => p.Ordc!.ShiftIncludedInMu,
            "Shift already in mu",
            Distributions,
            "",
            -5,
            5,
            "ERCOT's published mu includes the shift of its day. "
                + "Only the difference from S is applied, so it never counts twice."
        ),
        new NumberParameter(
            p => p.Ordc!.LowPrcMw,
            "Low-PRC level",
            OrdcRules,
            "MW",
            0,
            MostMw,
            "At or below this physical responsive capability, RTOFFCAP is zero. "
                + "RTOLCAP stands in where a case gives no PRC."
        ),
        new SwitchParameter(
            p => p.Ordc!.CapAtVoll,
            "Cap lambda plus adders at VOLL",
            Floors,
            "Whether adders are cut to fit under VOLL, even below their floors."
        ),
        new SectionParameter(
            p => p.Ordc!.Floors,
            "Adder floors",
            Floors,
            () => BuiltInVersions.Ordc2023.Parameters.Ordc!.Floors!,
            "Whether RTORPA has a least value while on-line reserves are low."
        ),
        new NumberParameter(
            p => p.Ordc!.Floors!.HighPrice,
            "Higher floor",
            Floors,
            "$/MWh",
            0,
            MostPrice,
            "The least RTORPA while RTOLCAP is at or below the level that follows."
        ),
        new NumberParameter(
            p => p.Ordc!.Floors!.HighUpToMw,
            "Higher floor up to",
            Floors,
            "MW",
            0,
            MostMw,
            "The RTOLCAP up to which the higher floor holds."
        ),
        new NumberParameter(
            p => p.Ordc!.Floors!.LowPrice,
            "Lower floor",
            Floors,
            "$/MWh",
            0,
            MostPrice,
            "The least RTORPA while RTOLCAP is at or below the level that follows."
        ),
        new NumberParameter(
            p => p.Ordc!.Floors!.LowUpToMw,
            "Lower floor up to",
            Floors,
            "MW",
            0,
            MostMw,
            "The RTOLCAP up to which the lower floor holds."
        ),
        .. DeploymentCatalog.Entries(),
        .. CoOptimizationCatalog.Entries(),
        new NumberParameter(
            p => p.SettlementFloor,
            "Settlement price floor",
            Floors,
            "$/MWh",
            -MostPrice,
            0,
            "The least 15-minute settlement point price, after adders. LMPs themselves have no floor."
        ),
        .. DayAheadCatalog.All,
    ];

    public static Parameter? Find(string key) => All.FirstOrDefault(parameter => parameter.Key == key);
}
