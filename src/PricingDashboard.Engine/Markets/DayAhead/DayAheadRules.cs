using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

public static class DayAheadRules
{
    /// <summary>An element of unknown voltage is in the highest class.</summary>
    public static double PenaltyOf(this DayAheadParameters p, ConstraintLabel constraint)
    {
        var (baseCase, contingency) = constraint.Kv switch
        {
            <= 10 => (p.BaseTo10Kv, p.ContingencyTo10Kv),
            <= 20 => (p.BaseTo20Kv, p.ContingencyTo20Kv),
            <= 30 => (p.BaseTo30Kv, p.ContingencyTo30Kv),
            <= 50 => (p.BaseTo50Kv, p.ContingencyTo50Kv),
            <= 100 => (p.BaseTo100Kv, p.ContingencyTo100Kv),
            <= 120 => (p.BaseTo120Kv, p.ContingencyTo120Kv),
            <= 150 => (p.BaseTo150Kv, p.ContingencyTo150Kv),
            _ => (p.BaseAbove150Kv, p.ContingencyAbove150Kv),
        };
        return constraint.Kind switch
        {
            ConstraintKind.Base => baseCase,
            ConstraintKind.Contingency => contingency,
            _ => p.NonThermal,
        };
    }

    public static double PenaltyOf(this DayAheadParameters p, AncillaryService service) =>
        service switch
        {
            AncillaryService.RegUp => p.RegUp,
            AncillaryService.RegDown => p.RegDown,
            AncillaryService.Rrs => p.Rrs,
            AncillaryService.Ecrs => p.Ecrs,
            _ => p.NonSpin,
        };

    /// <summary>
    /// Whether a unit with this status may be started. Those on outage or kept for emergencies may not.
    /// </summary>
    public static bool IsAvailable(this ResourceStatus status) =>
        status.IsOnLine() || status is ResourceStatus.Off or ResourceStatus.OffNs;

    /// <summary>
    /// The version as the day-ahead market applies it, so that whatever reads a market's parameters sees no adder, and
    /// its offer cap and penalties.
    /// </summary>
    internal static MarketParameters InForce(MarketParameters version) =>
        version with
        {
            OfferCap = version.DayAhead.OfferCap ?? version.OfferCap,
            Ordc = null,
            CoOptimization = null,
            DayAhead = version.CoOptimization is { } rules
                ? version.DayAhead with
                {
                    Durations = rules,
                }
                : version.DayAhead,
            SettlementFloor = null,
            Dispatch = version.Dispatch with { Mitigation = false, FloorRucOffers = false },
            ReliabilityDeployment = null,
            PowerBalance = new()
            {
                UnderGeneration = [new(null, version.DayAhead.UnderGeneration)],
                OverGenerationPrice = -version.DayAhead.OverGeneration,
            },
        };
}
