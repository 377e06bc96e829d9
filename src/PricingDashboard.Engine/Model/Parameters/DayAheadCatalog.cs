using System.Linq.Expressions;
using static PricingDashboard.Engine.Parameters.ParameterCatalog;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The day-ahead part of the <see cref="ParameterCatalog"/>.</summary>
internal static class DayAheadCatalog
{
    public static IEnumerable<Parameter> All =>
        [
            new NumberParameter(
                p => p.DayAhead.OfferCap,
                "Day-ahead offer cap",
                ParameterGroups.DayAhead,
                "$/MWh",
                0,
                MostPrice,
                "With none, the offer cap of real time."
            ),
            new SwitchParameter(
                p => p.DayAhead.DemandCurves,
                "Day-ahead demand curves",
                ParameterGroups.DayAhead,
                "Whether a co-optimizing version buys day-ahead services on its demand curves, and not under "
                    + "penalties."
            ),
            new SwitchParameter(
                p => p.DayAhead.ProviderLimits,
                "Day-ahead provider limits",
                ParameterGroups.DayAhead,
                "Whether a co-optimizing version's limits on loads and on fast frequency response hold a day ahead."
            ),
            new SwitchParameter(
                p => p.DayAhead.MakeWhole,
                "Day-ahead make-whole",
                ParameterGroups.DayAhead,
                "Whether a committed unit is paid the costs that its revenue leaves uncovered."
            ),
            Penalty(p => p.DayAhead.OverGeneration, "Over-generation", "generation above load"),
            Penalty(p => p.DayAhead.UnderGeneration, "Under-generation", "load not served"),
            Penalty(p => p.DayAhead.RegDown, "Reg-Down", "Reg-Down not bought"),
            Penalty(p => p.DayAhead.RegUp, "Reg-Up", "Reg-Up not bought"),
            Penalty(p => p.DayAhead.Rrs, "RRS", "RRS not bought"),
            Penalty(p => p.DayAhead.Ecrs, "ECRS", "ECRS not bought"),
            Penalty(p => p.DayAhead.NonSpin, "Non-Spin", "Non-Spin not bought"),
            Penalty(p => p.DayAhead.BaseTo10Kv, "Base case to 10 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo20Kv, "Base case to 20 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo30Kv, "Base case to 30 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo50Kv, "Base case to 50 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo100Kv, "Base case to 100 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo120Kv, "Base case to 120 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseTo150Kv, "Base case to 150 kV", "base-case overload"),
            Penalty(p => p.DayAhead.BaseAbove150Kv, "Base case above 150 kV", "base-case overload"),
            Penalty(p => p.DayAhead.ContingencyTo10Kv, "Contingency to 10 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo20Kv, "Contingency to 20 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo30Kv, "Contingency to 30 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo50Kv, "Contingency to 50 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo100Kv, "Contingency to 100 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo120Kv, "Contingency to 120 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyTo150Kv, "Contingency to 150 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.ContingencyAbove150Kv, "Contingency above 150 kV", "overload after an outage"),
            Penalty(p => p.DayAhead.NonThermal, "Non-thermal", "flow above a generic or cascading limit"),
            new NumberParameter(
                p => p.DayAhead.Gap,
                "Commitment gap",
                ParameterGroups.DayAhead,
                "",
                0,
                0.5,
                "The search ends when no commitment can be cheaper by more than this fraction; 0.005 is 0.5%."
            ),
            new NumberParameter(
                p => p.DayAhead.TimeLimitSeconds,
                "Commitment time limit",
                ParameterGroups.DayAhead,
                "s",
                0,
                3600,
                "For each operating day. The best commitment found by then is priced."
            ),
            new SwitchParameter(
                p => p.DayAhead.DefaultCommitment,
                "Default commitment data",
                ParameterGroups.DayAhead,
                "Whether the day-ahead market may start and stop thermal units "
                    + "that have no commitment data, on the three values that follow."
            ),
            new NumberParameter(
                p => p.DayAhead.DefaultStartupCostPerMw,
                "Default start-up cost",
                ParameterGroups.DayAhead,
                "$/MW",
                0,
                100_000,
                "For each start and MW of HSL."
            ),
            new NumberParameter(
                p => p.DayAhead.DefaultMinUpHours,
                "Default minimum up time",
                ParameterGroups.DayAhead,
                "h",
                0,
                168,
                "Rounded up to whole hours."
            ),
            new NumberParameter(
                p => p.DayAhead.DefaultMinDownHours,
                "Default minimum down time",
                ParameterGroups.DayAhead,
                "h",
                0,
                168,
                "Rounded up to whole hours."
            ),
        ];

    private static NumberParameter Penalty(
        Expression<Func<MarketParameters, object?>> member,
        string label,
        string what
    ) =>
        new(
            member,
            $"{label}, day-ahead",
            ParameterGroups.DayAhead,
            "$/MWh",
            0.01,
            MostPrice,
            $"The day-ahead penalty for each MW of {what}."
        );
}
