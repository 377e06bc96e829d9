namespace PricingDashboard.Engine.Parameters;

/// <summary>The sources, and the groups of keys, that several built-in versions cite.</summary>
internal static class Citations
{
    public const string CapsPractice = "ERCOT's business practice on shadow price caps (2010)";
    public const string OrdcMethod = "ERCOT's ORDC methodology (2013)";
    public const string Proposal = "ERCOT's Maximum Shadow Price Methodology, a proposal";
    public const string Bulletin = "ERCOT's Market Operations Bulletin 21 (December 2004)";
    public const string OrdcReports = "ERCOT's biennial ORDC reports of 2022 and 2024";
    public const string Protocols = "ERCOT's Nodal Protocols (2026)";
    public const string AttachmentP = "ERCOT's Nodal Protocols, Section 22, Attachment P (December 2025)";

    public static readonly string[] GenericCapKeys = ["transmissionCaps.generic", "transmissionCaps.cascading"];

    public static readonly string[] ContingencyCapKeys =
    [
        "transmissionCaps.contingencyAbove200Kv",
        "transmissionCaps.contingency100To200Kv",
        "transmissionCaps.contingencyBelow100Kv",
    ];

    public static readonly string[] CapKeys = ["transmissionCaps.baseCase", .. GenericCapKeys, .. ContingencyCapKeys];
    public static readonly string[] CurveKeys = ["ordc.singleCurve.mu", "ordc.singleCurve.sigma"];

    public static readonly string[] ServicePenaltyKeys =
    [
        "dayAhead.regDown",
        "dayAhead.regUp",
        "dayAhead.rrs",
        "dayAhead.nonSpin",
    ];

    public static readonly string[] NetworkPenaltyKeys =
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

    public static readonly string[] LowCapKeys = ["lowCap.threshold", "lowCap.price", "lowCap.gasMultiple"];

    public static readonly string[] EmergencyKeys =
    [
        "emergencyPricing",
        "emergencyPricing.price",
        "emergencyPricing.triggerHours",
        "emergencyPricing.windowHours",
        "emergencyPricing.durationHours",
    ];

    public static readonly string[] PricingRunKeys =
    [
        "reliabilityDeployment.rampMinutes",
        "reliabilityDeployment.firstLoadPrice",
        "reliabilityDeployment.lastLoadPrice",
        "reliabilityDeployment.loadRampMinutes",
        "reliabilityDeployment.nonSpinLoadRampMinutes",
        "reliabilityDeployment.importLimitMw",
    ];

    public static ParameterVersion OwnOutageRule(this ParameterVersion version) =>
        version.Own("our own rule for making up lost supply, not ERCOT's, so it is off", "dispatch.secureLostSupply");

    public static ParameterVersion CiteDayAhead(this ParameterVersion version) =>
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
}
