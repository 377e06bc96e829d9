using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>Fuels, as MATPOWER, PGLib and ERCOT spell them, to resource kinds.</summary>
internal static class Fuels
{
    /// <summary>Any other word is a kind of its own.</summary>
    public static string Kind(string fuel) => Known(fuel) ?? fuel.Trim().ToLowerInvariant();

    public static string? Known(string fuel) =>
        Names.Plain(fuel) switch
        {
            "gas" or "ng" or "naturalgas" => "gas",
            "coal" or "cow" or "lignite" => "coal",
            "nuclear" or "nuc" => "nuclear",
            "hydro" or "hyc" or "water" => "hydro",
            "oil" or "pel" or "dfo" or "rfo" => "oil",
            "wind" or "wnd" => ResourceKinds.Wind,
            "solar" or "sun" or "pv" or "pvgr" => ResourceKinds.Solar,
            "storage" or "ess" or "esr" or "battery" or "hydrops" or "pwrstr" => ResourceKinds.Storage,
            "" or "unknown" => ResourceKinds.Other,
            _ => null,
        };
}
