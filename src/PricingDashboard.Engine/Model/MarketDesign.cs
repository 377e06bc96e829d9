using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine;

/// <summary>Which market clears a run, and so which results it has and what they are called.</summary>
public sealed class MarketDesign
{
    private MarketDesign(string name) => Name = name;

    /// <summary>Nodal real time before the ORDC: SCED buys energy, and nothing is added to its prices.</summary>
    public static MarketDesign EnergyOnly { get; } = new("Energy only");

    public static MarketDesign WithOrdc { get; } = new("ORDC") { HasOrdc = true };
    public static MarketDesign CoOptimized { get; } = new("Co-optimized") { BuysServices = true, CapsAtVoll = true };
    public static MarketDesign DayAhead { get; } = new("Day-ahead") { BuysServices = true, Commits = true };
    public static MarketDesign Zonal { get; } = new("Zonal") { IsZonal = true };

    public string Name { get; }

    /// <summary>Whether reserves are priced after the dispatch, by adders.</summary>
    public bool HasOrdc { get; private init; }

    /// <summary>Whether ancillary services are cleared with energy. A case may still ask for none.</summary>
    public bool BuysServices { get; private init; }

    /// <summary>Whether lambda and the MCPCs are capped after the solve.</summary>
    public bool CapsAtVoll { get; private init; }

    /// <summary>Whether it starts and stops units, an operating day at a time.</summary>
    public bool Commits { get; private init; }

    /// <summary>Whether buses are zones and resources are portfolios.</summary>
    public bool IsZonal { get; private init; }

    /// <summary>What it calls the price at a bus.</summary>
    public string PriceName => IsZonal ? "MCPE" : "LMP";

    public string LambdaName => IsZonal ? "System MCPE" : "System lambda";

    public static MarketDesign Of(MarketParameters parameters, MarketKind market = MarketKind.RealTime) =>
        parameters switch
        {
            { Zonal: not null } => Zonal,
            _ when market == MarketKind.DayAhead => DayAhead,
            { CoOptimization: not null } => CoOptimized,
            { Ordc: not null } => WithOrdc,
            _ => EnergyOnly,
        };

    public override string ToString() => Name;
}
